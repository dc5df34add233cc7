namespace Tiny;

[Nonterminal]
public abstract partial record Statement : Node;

[Production("'var' Defined ^ '=' Value ';'")]
public sealed partial record Declaration(Definition Defined, Expr Value) : Statement;

[Production("Target ^ '=' Value ';'")]
public sealed partial record Assignment(Use Target, Expr Value) : Statement;

[Production("'print' ^ Value ';'")]
public sealed partial record Print(Expr Value) : Statement;

[Production("'while' ^ Condition ^ Body")]
public sealed partial record While(Expr Condition, Block Body) : Statement;

/// <summary>A statement that may also follow <c>else</c>.</summary>
[Nonterminal]
public abstract partial record Alternative : Statement;

[Production("'if' ^ Condition ^ Then [^ 'else' ^ Else]")]
public sealed partial record If(Expr Condition, Block Then, Alternative? Else) : Alternative;

[Production("'{' < {! Statements} > ! '}'")]
public sealed partial record Block(IReadOnlyList<Statement> Statements) : Alternative;
