namespace Benchmarks.Extensions;

/// <summary>One grammar with trivial rules, in the parts that it can be split into.</summary>
internal static class ExtensionSources
{
    public const string Extension = """
        [Production]
        public sealed partial class Subtract(Expr left, Expr right) : Expr
        {
            public Expr Left { get; } = left;
            public Expr Right { get; } = right;

            void Semantics(Rules r)
            {
                r.Define(Right.Depth, () => Depth + 1);
                r.Define(Value, () => Left.Value - Right.Value);
            }
        }

        [Production]
        public sealed partial class Increment([Terminal] Expr operand) : Expr
        {
            [Synthesized(Forward = true)] public partial Expr Meaning { get; }

            void Semantics(Rules r) => r.Define(Meaning, () => new Add(operand, new Number(1)));
        }
        """;

    public const string CostsAsAspect = """
        [Aspect]
        public static partial class Costs
        {
            [Synthesized] public static partial int Cost(this Expr node);
            [Inherited(Copy = true)] public static partial int Nesting(this Expr node);

            static void Semantics(Root root, Rules r) => r.Define(root.Body.Nesting(), () => 0);
            static void Semantics(Expr other, Rules r) => r.Define(other.Cost(), () => other.Nesting());
            static void Semantics(Subtract node, Rules r) => r.Define(node.Cost(), () => node.Left.Cost() + node.Right.Cost());

            static void Semantics(Add add, Rules r)
            {
                r.Define(add.Cost(), () => add.Left.Cost() + add.Right.Cost() + 1);
                r.Define(add.Left.Nesting(), () => add.Nesting() + 1);
            }
        }
        """;

    public const string CostsInNodes = """
        partial class Expr
        {
            [Synthesized] public partial int Cost { get; }
            [Inherited(Copy = true)] public partial int Nesting { get; }

            void Costs(Rules r) => r.Define(Cost, () => Nesting);
        }

        partial class Root
        {
            void Costs(Rules r) => r.Define(Body.Nesting, () => 0);
        }

        partial class Subtract
        {
            void Costs(Rules r) => r.Define(Cost, () => Left.Cost + Right.Cost);
        }

        partial class Add
        {
            void Costs(Rules r)
            {
                r.Define(Cost, () => Left.Cost + Right.Cost + 1);
                r.Define(Left.Nesting, () => Nesting + 1);
            }
        }
        """;

    public static string Host(string options) => $$"""
        [Production, Grammar({{options}})]
        public sealed partial class Root(Expr body)
        {
            public Expr Body { get; } = body;

            void Semantics(Rules r) => r.Define(Body.Depth, () => 0);
        }

        [Nonterminal]
        public abstract partial class Expr
        {
            [Inherited(Copy = true)] public partial int Depth { get; }
            [Synthesized] public partial int Value { get; }
        }

        [Production]
        public sealed partial class Number(int digits) : Expr
        {
            void Semantics(Rules r) => r.Define(Value, () => digits + Depth);
        }

        [Production]
        public sealed partial class Add(Expr left, Expr right) : Expr
        {
            public Expr Left { get; } = left;
            public Expr Right { get; } = right;

            void Semantics(Rules r) => r.Define(Value, () => Left.Value + Right.Value);
        }
        """;

    /// <summary>A third of the forks are the extension's, and so many in a hundred leaves forward.</summary>
    /// <param name="read">What is asked of the tree's top.</param>
    public static string Trees(string read) => $$"""
        public static class Trees
        {
            public static System.Func<int> Prepare(int nodes, int forwards)
            {
                var random = new System.Random(1);
                var root = new Root(Grow((nodes + 1) / 2));
                return () =>
                {
                    root.Evaluate();
                    return {{read}};
                };

                Expr Leaf() => random.Next(100) < forwards ? new Increment(new Number(2)) : new Number(3);
                Expr Fork(Expr left, Expr right) => random.Next(3) == 0 ? new Subtract(left, right) : new Add(left, right);
                Expr Grow(int leaves) => leaves == 1 ? Leaf() : Split(leaves, random.Next(1, leaves));
                Expr Split(int leaves, int left) => Fork(Grow(left), Grow(leaves - left));
            }
        }
        """;
}
