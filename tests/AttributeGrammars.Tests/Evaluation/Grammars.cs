namespace AttributeGrammars.Tests.Evaluation;

/// <summary>Grammars that several tests run programs against.</summary>
internal static class Grammars
{
    /// <summary>Two visits: the width goes up, then each leaf's offset goes down. Rules count their runs, and a leaf of width 13 throws.</summary>
    public const string Layout = """
        static class Runs { public static int Count; public static int Of(int value) { Interlocked.Increment(ref Count); return value; } }

        [Production]
        sealed partial record Page(Box Content)
        {
            [Synthesized] public partial long Checksum { get; }
            void Semantics(Rules r)
            {
                r.Define(Content.Offset, () => Runs.Of(-Content.Width));
                r.Define(Checksum, () => Content.Checksum);
            }
        }

        [Nonterminal]
        abstract partial record Box
        {
            [Synthesized] public partial int Width { get; }
            [Inherited] public partial int Offset { get; }
            [Synthesized] public partial long Checksum { get; }
        }

        [Production]
        sealed partial record Beside(Box Left, Box Right) : Box
        {
            void Semantics(Rules r)
            {
                r.Define(Width, () => Runs.Of(Left.Width + Right.Width));
                r.Define(Left.Offset, () => Offset);
                r.Define(Right.Offset, () => Offset + Left.Width);
                r.Define(Checksum, () => Left.Checksum + Right.Checksum);
            }
        }

        [Production]
        sealed partial record Row(List<Box> Cells) : Box
        {
            void Semantics(Rules r)
            {
                r.Define(Width, () => Cells.Sum(cell => cell.Width));
                r.Chain(Cells, cell => cell.Offset, first: () => Offset, next: previous => previous.Offset + previous.Width);
                r.Define(Checksum, () => Cells.Sum(cell => cell.Checksum));
            }
        }

        [Production]
        sealed partial record Glyph(int Size) : Box
        {
            void Semantics(Rules r)
            {
                r.Define(Width, () => Runs.Of(Size));
                r.Define(Checksum, () => Size == 13 ? throw new FormatException("unlucky") : Offset); // throws
            }
        }
        """;

    /// <summary>Synthesized attributes alone, so any node may be shared.</summary>
    public const string Sums = """
        static class Runs { public static int Count; public static long Of(long value) { Interlocked.Increment(ref Count); return value; } }

        [Nonterminal]
        abstract partial class Expr
        {
            [Synthesized] public partial long Value { get; }
        }

        [Production]
        sealed partial class Add(Expr left, Expr right) : Expr
        {
            void Semantics(Rules r) => r.Define(Value, () => Runs.Of(left.Value + right.Value));
        }

        [Production]
        sealed partial class Sum(List<Expr> terms) : Expr
        {
            void Semantics(Rules r) => r.Define(Value, () => Runs.Of(terms.Sum(term => term.Value)));
        }

        [Production]
        sealed partial class Constant(int number) : Expr
        {
            void Semantics(Rules r) => r.Define(Value, () => Runs.Of(number));
        }
        """;

    /// <summary>What test programs use to show an exception, and to run on a small stack.</summary>
    public const string Helpers = """
        static class Try
        {
            public static string To(Action action)
            {
                try { action(); return "no exception"; }
                catch (Exception e) { return $"{e.GetType().Name}: {e.Message}"; }
            }

            public static string To<T>(Func<T> read)
            {
                var value = "";
                return To(() => { value = $"{read()}"; }) is var outcome && outcome == "no exception" ? value : outcome;
            }

            public static string OnSmallStack<T>(Func<T> read)
            {
                var outcome = "";
                var thread = new Thread(() => outcome = To(read), 256 * 1024);
                thread.Start();
                thread.Join();
                return outcome;
            }
        }
        """;

    /// <summary>The lines that a program prints.</summary>
    public static string[] Run(string program, params string[] grammar) => Harness.Compiled.From([program, Helpers, .. grammar]).Run().Split('\n');
}
