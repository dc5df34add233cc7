namespace AttributeGrammars.Tests.Snapshots;

/// <summary>Small grammars that between them have every kind of generated code. <c>OPTIONS</c> stands for those of <c>[Grammar]</c>.</summary>
internal static class Grammars
{
    public const string TwoVisits = """
        [Nonterminal]
        public abstract partial record Tree
        {
            [Inherited(Copy = true)] public partial int Least { get; }
            [Synthesized] public partial int Min { get; }
            [Synthesized] public partial string Text { get; }
        }

        [Production]
        public sealed partial record Leaf(int Number) : Tree
        {
            void Semantics(Rules r)
            {
                r.Define(Min, () => Number);
                r.Define(Text, () => $"{Number - Least}");
            }
        }

        [Production]
        public sealed partial record Pair(Tree Left, Tree Right) : Tree
        {
            void Semantics(Rules r)
            {
                r.Define(Min, () => Math.Min(Left.Min, Right.Min));
                r.Define(Text, () => Left.Text + Right.Text);
            }
        }

        [Production, Grammar(OPTIONS)]
        public sealed partial record Root(Tree Tree)
        {
            [Synthesized] public partial string Text { get; }

            void Semantics(Rules r)
            {
                r.Define(Tree.Least, () => Tree.Min);
                r.Define(Text, () => Tree.Text);
            }
        }
        """;

    public const string Lists = """
        [Nonterminal]
        public abstract partial class Item
        {
            [Inherited(Chain = nameof(After))] public partial int Before { get; }
            [Synthesized] public partial int After { get; }
            [Inherited(Keep = false)] public partial int Number { get; }
        }

        [Production("Text")]
        public sealed partial class Word([Token("[a-z]+")] string Text) : Item
        {
            void Semantics(Rules r)
            {
                r.Define(After, () => Before + Text.Length);
                r.Contribute((Line line) => line.Long, () => $"{Number}: {Text}", when: () => Text.Length > 8);
            }
        }

        [Production("{Items} ['.' Last]"), Grammar(OPTIONS)]
        public sealed partial class Line(Item[] Items, Item? Last)
        {
            [Inherited(Chain = nameof(After))] public partial int Before { get; }
            [Synthesized] public partial int After { get; }
            [Collected] public partial IReadOnlyList<string> Long { get; }

            void Semantics(Rules r)
            {
                r.DefineEach(Items, item => item.Number, index => index + 1);
                r.Define(Last?.Number, () => 0);
                r.Do(() => Console.WriteLine(After));
            }
        }
        """;

    public const string Cases = """
        [Nonterminal]
        public abstract partial class Either
        {
            [Inherited] public partial int In { get; }
            [Inherited] public partial int Back { get; }
            [Synthesized] public partial int Out { get; }
            [Synthesized] public partial int Echo { get; }
        }

        [Production]
        public sealed partial class First : Either
        {
            void Semantics(Rules r) { r.Define(Out, () => In + 1); r.Define(Echo, () => 10); }
        }

        [Production]
        public sealed partial class Second : Either
        {
            void Semantics(Rules r) { r.Define(Out, () => 20); r.Define(Echo, () => Back + 2); }
        }

        [Production, Grammar(Require = GrammarClass.NonCircular)]
        public sealed partial class Head(List<Either> Items)
        {
            [Synthesized(HigherOrder = true)] public partial Either Extra { get; }
            [Synthesized] public partial int Sum { get; }

            void Semantics(Rules r)
            {
                r.Chain(Items, item => item.In, first: () => Items[0].Echo, next: previous => 0);
                r.Chain(Items, item => item.Back, first: () => Items[0].Out, next: previous => 5);
                r.Define(Extra, () => new First());
                r.Define(Extra.In, () => 1);
                r.Define(Extra.Back, () => 2);
                r.Define(Sum, () => Extra.Out + Items.Sum(item => item.Out));
            }
        }
        """;

    public const string Fixpoints = """
        [Production, Grammar(Evaluation = Evaluation.OnDemand)]
        public sealed partial record Counter(int Limit)
        {
            [Synthesized] public partial int Count { get; }
            [Synthesized] public partial bool IsAbove(int other);

            void Semantics(Rules r)
            {
                r.Fixpoint(Count, bottom: () => 0);
                r.Define(Count, () => Math.Min(Count + 1, Limit));
                r.Define(IsAbove, (int other) => Count > other);
            }
        }
        """;

    public const string Lazy = """
        [Nonterminal, Grammar]
        public abstract partial class Expr
        {
            [Inherited(Copy = true)] public partial int Scale { get; }
            [Synthesized(Compute = ComputeMode.OnFirstRead)] public partial string Text { get; }
            [Synthesized(Compute = ComputeMode.OnEveryRead)] public partial int At(int x);

            void Defaults(Rules r) => r.Define(Text, () => $"{Scale}");
        }

        [Production]
        public sealed partial class Variable : Expr
        {
            void Semantics(Rules r) { r.Define(At, (int x) => x * Scale); r.Define(Text, () => base.Text + "x"); }
        }

        [Production]
        public sealed partial class Alias : Expr
        {
            [Synthesized(Forward = true)] public partial Expr Meaning { get; }

            void Semantics(Rules r) => r.Define(Meaning, () => new Variable());
        }
        """;

    public const string Addresses = """
        [Production, Grammar(Evaluation = Evaluation.OnDemand)]
        public sealed partial class Item(Item? next)
        {
            [Collected] public partial IReadOnlyList<Item> Users { get; }

            void Semantics(Rules r) => r.Contribute((Item item) => item.Users, () => this, to: () => next);
        }
        """;
}
