namespace AttributeGrammars.Tests.Projects;

/// <summary>A library that makes the generator write every kind of code it has, and a program that uses it.</summary>
internal static class Showcase
{
    public const string Output = "22 22 22 IıI 3 Wrapped.cs:45 True 4 (1,5) 4 (1,5) 7 2 2";

    public const string Scheduled = """
        using AttributeGrammars;

        [assembly: CLSCompliant(false)]
        [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]

        namespace Showcase;

        /// <summary>A start symbol.</summary>
        /// <param name="Terms">A list of children.</param>
        [Production("{Terms / '+'}+"), Grammar(Parallel = true, IgnoreCase = true)]
        public sealed partial record Sum(IReadOnlyList<Term> Terms)
        {
            /// <summary>The sum.</summary>
            [Synthesized] public partial int Value { get; }

            /// <summary>A collection.</summary>
            [Collected] public partial IReadOnlyList<string> Notes { get; }

            private void Semantics(Rules r)
            {
                r.Define(Value, () => Terms.Sum(term => term.Value));
                r.DefineEach(Terms, term => term.Index, i => i);
            }
        }

        /// <summary>A nonterminal.</summary>
        [Nonterminal]
        public abstract partial record Term
        {
            /// <summary>Its position.</summary>
            [Inherited(Copy = true)] public partial int Index { get; }

            /// <summary>Its value.</summary>
            [Synthesized] public partial int Value { get; }

            /// <summary>Its place.</summary>
            [Location] public partial SourceSpan Span { get; }
        }

        [Production("Digits")]
        internal sealed partial record Number([Token("[0-9]+")] int Digits) : Term
        {
            private void Semantics(Rules r)
            {
                r.Define(Value, () => Digits + Index);
                r.Contribute((Sum sum) => sum.Notes, () => "IıI", when: () => Index == 0);
            }
        }

        [Production("'twice' Inner")]
        internal sealed partial record Twice(Term Inner) : Term
        {
            private void Semantics(Rules r) => r.Define(Value, () => 2 * Inner.Value);
        }
        """;

    public const string OnDemand = """
        using AttributeGrammars;

        namespace Showcase;

        [Production, Grammar(Evaluation = Evaluation.OnDemand)]
        internal sealed partial class Counter(int limit, string unread, Counter? spare)
        {
            [Synthesized] public partial int Count { get; }

            [Synthesized] public partial int Capped(int wanted);

            [Synthesized(HigherOrder = true)] public partial Counter? Next { get; }

            private void Semantics(Rules r)
            {
                r.Define(Next, () => null);
                r.Define(Capped, (int wanted) => Math.Min(wanted, limit));
                r.Define(Count, () => Capped(Count + 1));
                r.Fixpoint(Count, () => 0);
            }

            private void Nothing(Rules r) => r.Do(() => GC.KeepAlive(null));
        }

        internal abstract class Box<T>(T item)
        {
            public T Item { get; } = item;
        }

        // A copy must set fields that have no name in C#: its own, and one of a generic base.
        [Production, Grammar(Evaluation = Evaluation.OnDemand)]
        internal sealed partial class Pair(Counter first, Counter second) : Box<Counter>(first)
        {
            public Counter First { get; } = first;

            public Counter Second { get; } = second;

            public int Changes { get; set; }

            public bool IsCopyOf(Pair other) => Changes == other.Changes && Item == First && First != other.First && Second != other.Second;
        }
        """;

    private const string Edited = """
        namespace Showcase.MODE
        {
            internal sealed record Found(double Weight, (int Count, string? Name)? Detail);

            [Production("{Words}"), Grammar(Incremental = true, Evaluation = Evaluation.MODE, Trace = true)]
            internal sealed partial record Line(IReadOnlyList<Word> Words)
            {
                [Collected] public partial IReadOnlyList<Found> All { get; }

                public static string AfterEdit()
                {
                    var document = Open("a bc");
                    _ = document.Root.All;
                    document.Edit(0, 1, "aaa");
                    return $"{document.Root.All[1].Weight} {document.Root.All[1].Detail!.Value.Name}";
                }

                private void Semantics(Rules r) => r.Chain(Words, word => word.Before, first: () => 1, next: word => word.Before + word.Text.Length);
            }

            [Production("Text")]
            internal sealed partial record Word([Token("[a-z]+")] string Text)
            {
                [Inherited] public partial int Before { get; }

                [Location] public partial SourceSpan Span { get; }

                private void Semantics(Rules r) => r.Contribute((Line line) => line.All, () => new Found(Before, (1, Span.ToString())));
            }
        }

        """;

    public static string Incremental { get; } = $"using AttributeGrammars;\n{Edited.Replace("MODE", "Static")}{Edited.Replace("MODE", "OnDemand")}";

    public const string Extensible = """
        using AttributeGrammars;

        namespace Shapes;

        /// <summary>A host.</summary>
        [Nonterminal, Grammar(Extensible = true)]
        public abstract partial record Shape
        {
            /// <summary>How many it has.</summary>
            [Synthesized] public partial int Corners { get; }
        }

        /// <summary>A production of the host.</summary>
        [Production("'square'")]
        public sealed partial record Square : Shape
        {
            private void Semantics(Rules r) => r.Define(Corners, () => 4);
        }

        /// <summary>An aspect beside it.</summary>
        [Aspect]
        public static partial class Diagonals
        {
            /// <summary>How many it has.</summary>
            [Synthesized] public static partial int DiagonalCount(this Shape shape);

            private static void Semantics(Shape shape, Rules r) => r.Define(shape.DiagonalCount(), () => shape.Corners * (shape.Corners - 3) / 2);
        }
        """;

    public const string Polyfill = """
        #if !NET
        namespace System.Runtime.CompilerServices;

        internal static class IsExternalInit;
        #endif
        """;

    public const string Program = """
        using AttributeGrammars;
        using Shapes;
        using Showcase;

        var parallel = Sum.Parse("1 + TWICE 9");
        parallel.EvaluateInParallel();
        var tree = new Wrapped(Tree.Copy(parallel));
        var pair = new Pair(new Counter(3, "", null), new Counter(4, "", null)) { Changes = 1 };
        Console.OutputEncoding = System.Text.Encoding.UTF8;
        Console.Write($"{tree.Value} {parallel.Value + 1} {Sum.Translate("1 + twice 9").Value + 1} {parallel.Notes[0]} ");
        Console.Write($"{pair.First.Count} {tree.Where} {Tree.Copy(pair).IsCopyOf(pair)} ");
        Console.Write($"{Showcase.Static.Line.AfterEdit()} {Showcase.OnDemand.Line.AfterEdit()}");
        var drawing = Drawing.Parse("square triangle");
        drawing.Evaluate();
        Console.Write($" {drawing.Left.Corners + drawing.Right.Corners} {drawing.Left.DiagonalCount()} {drawing.Right.Rank()}");

        [Production("Left Right"), Grammar]
        internal sealed partial record Drawing(Shape Left, Shape Right);

        [Production("'triangle'")]
        internal sealed partial record Triangle : Shape
        {
            private void Semantics(Rules r) => r.Define(Corners, () => 3);
        }

        [Aspect]
        internal static partial class Ranks
        {
            [Inherited] public static partial int Rank(this Shape shape);

            private static void Semantics(Drawing drawing, Rules r)
            {
                r.Define(drawing.Left.Rank(), () => 1);
                r.Define(drawing.Right.Rank(), () => drawing.Left.Rank() + 1);
            }
        }

        [Production]
        internal sealed partial class Wrapped(Sum sum)
        {
            [Synthesized] public partial int Value { get; }

            [Synthesized] public partial string Where { get; }

            private void Place(Rules r) => r.Define(Where, () => Here());

            private void Semantics(Rules r) => r.Define(Value, () => sum.Value + 1);

            private static string Here([System.Runtime.CompilerServices.CallerFilePath] string file = "", [System.Runtime.CompilerServices.CallerLineNumber] int line = 0) =>
                $"{Path.GetFileName(file)}:{line}";
        }
        """;
}
