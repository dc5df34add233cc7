namespace AttributeGrammars.Tests.OnDemand;

/// <summary>The grammars that several test classes use.</summary>
internal static class Grammars
{
    /// <summary>Expressions that inherit a scale. A probe runs the caller's code as its rule.</summary>
    public static SharedGrammar Scaled { get; } = new("""
        [Production, Grammar(Evaluation = Evaluation.OnDemand)]
        public sealed partial record Top(int Factor, Expr Body)
        {
            [Synthesized] public partial long Value { get; }
            [Synthesized] public partial long Twice { get; }
            void Semantics(Rules r)
            {
                r.Define(Body.Scale, () => Factor);
                r.Define(Value, () => Body.Value);
                r.Define(Twice, () => 2 * Body.Value);
            }
        }

        [Nonterminal]
        public abstract partial record Expr
        {
            [Inherited(Copy = true)] public partial int Scale { get; }
            [Synthesized] public partial long Value { get; }
        }

        [Production]
        public sealed partial record Num(int N) : Expr
        {
            [Synthesized] public partial int Local { get; }
            void Semantics(Rules r)
            {
                r.Define(Value, () => N * Scale);
                r.Define(Local, () => N + Scale);
            }
        }

        [Production]
        public sealed partial record Add(Expr Left, Expr Right) : Expr
        {
            void Semantics(Rules r) => r.Define(Value, () => Left.Value + Right.Value);
        }

        [Production]
        public sealed partial record If(Expr Test, Expr Then, Expr? Else) : Expr
        {
            void Semantics(Rules r) => r.Define(Value, () => Test.Value != 0 ? Then.Value : Else?.Value ?? 0);
        }

        [Production]
        public sealed partial record All(List<Expr> Items) : Expr
        {
            void Semantics(Rules r)
            {
                r.DefineEach(Items, item => item.Scale, i => Scale + i);
                r.Define(Value, () => Items.Sum(item => item.Value));
            }
        }

        [Production]
        public sealed partial record Nested(Top Inner) : Expr
        {
            void Semantics(Rules r) => r.Define(Value, () => Inner.Value);
        }

        [Production]
        public sealed partial record Probe(Func<long> Rule) : Expr
        {
            void Semantics(Rules r) => r.Define(Value, () => Rule());
        }
        """);

    /// <summary>A graph whose edges are references. Reach is a fixed point through the plain attribute Onward.</summary>
    public static SharedGrammar Graphs { get; } = new("""
        [Production, Grammar(Evaluation = Evaluation.OnDemand, MaxIterations = 500)]
        public sealed partial class Graph(IReadOnlyList<Vertex> vertices)
        {
            public IReadOnlyList<Vertex> Vertices => vertices;

            public static Graph Of(params int[][] edges)
            {
                var graph = new Graph([.. edges.Select((targets, i) => new Vertex(i, targets))]);
                graph.Evaluate();
                return graph;
            }

            void Semantics(Rules r) => r.DefineEach(vertices, vertex => vertex.At, (int number) => vertices[number]);
        }

        [Production]
        public sealed partial class Vertex(int number, int[] targets)
        {
            public Action? OnOnward { get; set; }
            public int Runs { get; private set; }

            [Inherited] public partial Vertex At(int number);
            [Synthesized] public partial Vertex[] Targets { get; }
            [Synthesized] public partial ulong Reach { get; }
            [Synthesized] public partial ulong Onward { get; }
            [Synthesized] public partial ulong Via(int edge);
            [Synthesized] public partial int Height { get; }
            [Synthesized] public partial int Longest { get; }
            [Synthesized] public partial int Distance { get; }
            [Synthesized] public partial int Endless(string why);
            [Synthesized] public partial bool Is(Vertex other, string? note, int salt);
            [Synthesized] public partial ImmutableHashSet<int> Sinks { get; }

            void Semantics(Rules r)
            {
                r.Define(Targets, () => [.. targets.Select(At)]);
                r.Define(Reach, () => { Runs++; return (1UL << number) | Onward; });
                r.Fixpoint(Reach, bottom: () => 0UL);
                r.Define(Via, (int edge) => Targets[edge].Reach);
                r.Define(Onward, () =>
                {
                    OnOnward?.Invoke();
                    var all = 0UL;
                    for (var edge = 0; edge < Targets.Length; edge++) all |= Via(edge);
                    return all;
                });

                r.Define(Height, () => Targets.Length == 0 ? 0 : 1 + Targets.Max(target => target.Height));
                r.Define(Longest, () => Targets.Length == 0 ? 0 : 1 + Targets.Max(target => target.Longest));
                r.Fixpoint(Longest, bottom: () => 0);

                // What it reads depends on the values so far: it stops at a sink next door.
                r.Define(Distance, () =>
                {
                    var best = Targets.Length == 0 ? 0 : 99;
                    foreach (var target in Targets) if (best > 1) best = Math.Min(best, 1 + target.Distance);
                    return best;
                });
                r.Fixpoint(Distance, bottom: () => 99);

                r.Define(Endless, (string why) => Targets[0].Endless(why));
                r.Define(Is, (Vertex other, string? note, int salt) => { Runs++; return other == this; });
                r.Define(Sinks, () => Targets.Length == 0 ? [number] : [.. Targets.SelectMany(target => target.Sinks)]);
                r.Fixpoint(Sinks, bottom: () => [], equal: (one, other) => one.SetEquals(other));
            }
        }
        """, "ATG0010");

    /// <summary>Figures are numbered by a chain and collected, through parts that declare neither.</summary>
    public static SharedGrammar Outline { get; } = new("""
        [Production, Grammar(Evaluation = Evaluation.OnDemand, MaxExpansionDepth = 20_000)]
        public sealed partial class Book(Part body)
        {
            [Inherited(Chain = nameof(Next))] public partial int Number { get; }
            [Synthesized] public partial int Next { get; }
            [Collected] public partial IReadOnlyList<int> Numbers { get; }
            public Part Body => body;
        }

        [Nonterminal] public abstract partial class Part;

        [Production] public sealed partial class Blank : Part;

        [Production] public sealed partial class Section(Part? intro, ImmutableArray<Part> parts, Part end) : Part;

        [Production]
        public sealed partial class Figure : Part
        {
            [Inherited(Chain = nameof(Next))] public partial int Number { get; }
            [Synthesized] public partial int Next { get; }
            void Semantics(Rules r)
            {
                r.Define(Next, () => Number + 1);
                r.Contribute((Book book) => book.Numbers, () => Number);
            }
        }

        [Production]
        public sealed partial class Repeat(int times, [Terminal] Part last) : Part
        {
            [Synthesized(HigherOrder = true)] public partial Part Expansion { get; }
            void Semantics(Rules r) => r.Define(Expansion, () => times == 0 ? last : new Section(null, [new Figure()], new Repeat(times - 1, last)));
        }
        """);
}
