namespace AttributeGrammars.Tests.Inspection;

/// <summary>Grammars to look at. Each is the first file of its program, so that its lines are known.</summary>
internal static class Grammars
{
    public static TheoryData<string> Evaluators => ["Static", "OnDemand"];

    /// <summary>Runs a program beside a grammar, in which OPTIONS stands for the arguments of [Grammar].</summary>
    public static string Run(string grammar, string evaluation, string program, string options = "") =>
        Compiled.From(grammar.Replace("OPTIONS", $"Evaluation = Evaluation.{evaluation}{options}", StringComparison.Ordinal), program).Run().ReplaceLineEndings("\n");

    public const string Binary = """
        [Production, Grammar(OPTIONS)] public sealed partial class Fraction(Bits whole, Bits part)
        {
            [Synthesized] public partial double Value { get; }
            void Semantics(Rules r)
            {
                r.Define(Value, () => whole.Value + part.Value);
                r.Define(whole.Position, () => 0);
                r.Define(part.Position, () => -part.Length);
            }
        }
        [Nonterminal] public abstract partial record Bits
        {
            [Inherited] public partial int Position { get; }
            [Synthesized] public partial int Length { get; }
            [Synthesized] public partial double Value { get; }
        }
        [Production] public sealed partial record More(Bits Rest, int Digit) : Bits
        {
            void Semantics(Rules r)
            {
                r.Define(Rest.Position, () => Position + 1);
                r.Define(Length, () => Rest.Length + 1);
                r.Define(Value, () => Rest.Value + Digit * Math.Pow(2, Position));
            }
        }
        [Production] public sealed partial record Bit(int Digit) : Bits
        {
            void Semantics(Rules r)
            {
                r.Define(Length, () => 1);
                r.Define(Value, () => Digit > 1 ? throw new FormatException() : Digit * Math.Pow(2, Position));
            }
        }
        """;

    /// <summary>A copy and contributions only pass through Group, and its chain is implied.</summary>
    public const string Items = """
        [Production, Grammar(OPTIONS)] public sealed partial class Page(Item[] items, Item? footer)
        {
            [Collected] public partial IReadOnlyList<string> Late { get; }
            [Synthesized] public partial int Total { get; }
            void Semantics(Rules r)
            {
                r.Define(Total, () => 2);
                r.Chain(items, item => item.Width, first: () => Total,
                    next: previous => previous.Width + 1);
                r.Define(footer?.Width, () => 0);
            }
        }
        [Nonterminal] public abstract partial class Item
        {
            [Inherited] public partial int Width { get; }
        }
        [Production] public sealed partial class Text(Group words) : Item
        {
            [Synthesized] public partial int End { get; }
            void Semantics(Rules r)
            {
                r.Define(words.At, () => Width);
                r.Define(End, () => words.Next);
            }
        }
        [Production] public sealed partial class Group(List<Word> words)
        {
            [Inherited(Chain = nameof(Next))] public partial int At { get; }
            [Synthesized] public partial int Next { get; }
        }
        [Production] public sealed partial class Word(string text)
        {
            [Inherited(Copy = true)] public partial int Width { get; }
            [Inherited(Chain = nameof(Next))] public partial int At { get; }
            [Synthesized] public partial int Next { get; }
            void Semantics(Rules r)
            {
                r.Define(Next, () => At + text.Length);
                r.Contribute((Page p) => p.Late, () => text, when: () => At > Width);
            }
        }
        """;

    public const string Sugar = """
        [Nonterminal, Grammar(OPTIONS)] public abstract partial class Expr
        {
            [Synthesized] public partial int Value { get; }
        }
        [Production] public sealed partial class Number(int n) : Expr
        {
            void Semantics(Rules r) => r.Define(Value, () => n);
        }
        [Production] public sealed partial class Sum(List<Expr> terms) : Expr
        {
            void Semantics(Rules r) => r.Define(Value, () => terms.Sum(term => term.Value));
        }
        [Production] public sealed partial class Twice([Terminal] Expr operand) : Expr
        {
            [Synthesized(HigherOrder = true)] public partial Expr Plain { get; }
            void Semantics(Rules r)
            {
                r.Define(Plain, () => new Sum([operand, operand]));
                r.Define(Value, () => Plain.Value);
            }
        }
        """;
}
