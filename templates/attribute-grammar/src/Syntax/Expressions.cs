namespace Tiny;

[Nonterminal]
public abstract partial record Expr : Node;

[Nonterminal]
public abstract partial record Binary(Expr Left, string Operator, Expr Right) : Expr;

[Production("Left Operator Right", Precedence = 1)]
public sealed partial record Or(Expr Left, [Token(@"\|\|")] string Operator, Expr Right) : Binary(Left, Operator, Right);

[Production("Left Operator Right", Precedence = 2)]
public sealed partial record And(Expr Left, [Token("&&")] string Operator, Expr Right) : Binary(Left, Operator, Right);

[Production("Left Operator Right", Precedence = 3, Associativity = Associativity.None)]
public sealed partial record Equality(Expr Left, [Token("==|!=")] string Operator, Expr Right) : Binary(Left, Operator, Right);

[Production("Left Operator Right", Precedence = 4, Associativity = Associativity.None)]
public sealed partial record Comparison(Expr Left, [Token("<|<=|>|>=")] string Operator, Expr Right) : Binary(Left, Operator, Right);

[Production("Left Operator Right", Precedence = 5)]
public sealed partial record Sum(Expr Left, [Token("[-+]")] string Operator, Expr Right) : Binary(Left, Operator, Right);

[Production("Left Operator Right", Precedence = 6)]
public sealed partial record Product(Expr Left, [Token("[*/%]")] string Operator, Expr Right) : Binary(Left, Operator, Right);

[Production("'-' Operand", Precedence = 7)]
public sealed partial record Negative(Expr Operand) : Expr;

[Production("'!' Operand", Precedence = 7)]
public sealed partial record Not(Expr Operand) : Expr;

[Production("'(' Inner ')'")]
public sealed partial record Parenthesized(Expr Inner) : Expr;

[Production("Value")]
public sealed partial record IntLiteral([Token("[0-9]+", Name = "number")] int Value) : Expr;

[Production("Value")]
public sealed partial record BoolLiteral([Token("true|false")] bool Value) : Expr;

/// <summary>A name that is looked up.</summary>
[Production("Name")]
public sealed partial record Use([Token(Node.Identifier)] string Name) : Expr;
