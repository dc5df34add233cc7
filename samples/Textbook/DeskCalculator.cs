using AttributeGrammars;

// Synthesized attributes alone, and an effect that prints the result.
namespace Textbook.DeskCalculator;

internal static class Example
{
    public static void Run() => Line.Parse("(3 + 4) * 5 + 7 =").Evaluate();
}

[Production("Sum '='"), Grammar]
internal sealed partial record Line(Expr Sum)
{
    void Semantics(Rules r) => r.Do(() => Console.WriteLine($"The calculator prints {Sum.Value}"));
}

[Nonterminal]
internal abstract partial record Expr
{
    [Synthesized] public partial int Value { get; }
}

[Production("Left '+' Right", Precedence = 1)]
internal sealed partial record Add(Expr Left, Expr Right) : Expr
{
    void Semantics(Rules r) => r.Define(Value, () => Left.Value + Right.Value);
}

[Production("Left '*' Right", Precedence = 2)]
internal sealed partial record Multiply(Expr Left, Expr Right) : Expr
{
    void Semantics(Rules r) => r.Define(Value, () => Left.Value * Right.Value);
}

[Production("'(' Inner ')'")]
internal sealed partial record Parenthesized(Expr Inner) : Expr
{
    void Semantics(Rules r) => r.Define(Value, () => Inner.Value);
}

[Production("Digits")]
internal sealed partial record Number([Token("[0-9]+")] int Digits) : Expr
{
    void Semantics(Rules r) => r.Define(Value, () => Digits);
}
