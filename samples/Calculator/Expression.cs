using System.Collections.Immutable;

namespace Calculator;

[Nonterminal, Grammar]
public abstract partial record Expression
{
    [Inherited(Copy = true)] public partial ImmutableDictionary<string, double> Variables { get; }

    [Synthesized(Copy = true)] public partial double Value { get; }
}

[Production("'let' Name '=' Definition 'in' Body", Precedence = 0)]
public sealed partial record Let([Token(Variable.Pattern)] string Name, Expression Definition, Expression Body) : Expression
{
    private void Semantics(Rules r)
    {
        r.Define(Body.Variables, () => Variables.SetItem(Name, Definition.Value));
        r.Define(Value, () => Body.Value);
    }
}

[Production("Left Operator Right", Precedence = 1, Associativity = Associativity.None)]
public sealed partial record Comparison(Expression Left, [Token("<|=|>")] char Operator, Expression Right) : Expression
{
    private void Semantics(Rules r) =>
        r.Define(Value, () => Operator switch { '<' => Left.Value < Right.Value, '>' => Left.Value > Right.Value, _ => Left.Value == Right.Value } ? 1 : 0);
}

[Production("Left Operator Right", Precedence = 2)]
public sealed partial record Sum(Expression Left, [Token("[-+]")] char Operator, Expression Right) : Expression
{
    private void Semantics(Rules r) => r.Define(Value, () => Operator == '+' ? Left.Value + Right.Value : Left.Value - Right.Value);
}

[Production("Left Operator Right", Precedence = 3)]
public sealed partial record Product(Expression Left, [Token("[*/]")] char Operator, Expression Right) : Expression
{
    private void Semantics(Rules r) => r.Define(Value, () => Operator == '*' ? Left.Value * Right.Value : Left.Value / Right.Value);
}

[Production("'-' Operand", Precedence = 4)]
public sealed partial record Negation(Expression Operand) : Expression
{
    private void Semantics(Rules r) => r.Define(Value, () => -Operand.Value);
}

[Production("Base '^' Exponent", Precedence = 5, Associativity = Associativity.Right)]
public sealed partial record Power(Expression Base, Expression Exponent) : Expression
{
    private void Semantics(Rules r) => r.Define(Value, () => Math.Pow(Base.Value, Exponent.Value));
}

[Production("'(' Inner ')'")]
public sealed partial record Parenthesized(Expression Inner) : Expression;

[Production("Digits")]
public sealed partial record Number([Token(@"[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?", Name = "number")] double Digits) : Expression
{
    private void Semantics(Rules r) => r.Define(Value, () => Digits);
}

[Production("Name")]
public sealed partial record Variable([Token(Variable.Pattern)] string Name) : Expression
{
    public const string Pattern = @"\p{L}\w*";

    private void Semantics(Rules r) =>
        r.Define(Value, () => Variables.TryGetValue(Name, out var value) ? value : throw new KeyNotFoundException($"'{Name}' has no value."));
}
