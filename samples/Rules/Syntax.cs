using System.Collections.Immutable;

namespace RuleEngine;

// What a condition is made of. It is read from text by these syntax strings, or from JSON by these constructors.

/// <summary>A condition on the rows of a table, such as <c>total > 100 and country in ['DE', 'FR']</c>.</summary>
[Production("Body"), Grammar(Json = true)]
public sealed partial record Condition(Expr Body);

[Nonterminal]
public abstract partial record Expr
{
    [Location] public partial SourceSpan Span { get; }
}

[Nonterminal]
public abstract partial record Connective(Expr Left, Expr Right) : Expr;

[Production("Left 'or' Right", Precedence = 1)]
public sealed partial record Or(Expr Left, Expr Right) : Connective(Left, Right);

[Production("Left 'and' Right", Precedence = 2)]
public sealed partial record And(Expr Left, Expr Right) : Connective(Left, Right);

[Production("'not' Operand", Precedence = 3)]
public sealed partial record Not(Expr Operand) : Expr;

[Production("Left Relation Right", Precedence = 4, Associativity = Associativity.None)]
public sealed partial record Compare(Expr Left, [Token("=|!=|<=?|>=?")] string Relation, Expr Right) : Expr;

[Production("Operand 'in' '[' {Choices / ','} ']'", Precedence = 4, Associativity = Associativity.None)]
public sealed partial record In(Expr Operand, ImmutableArray<Expr> Choices) : Expr;

[Nonterminal]
public abstract partial record Arithmetic(Expr Left, Expr Right) : Expr;

[Production("Left '+' Right", Precedence = 5)]
public sealed partial record Plus(Expr Left, Expr Right) : Arithmetic(Left, Right);

[Production("Left '-' Right", Precedence = 5)]
public sealed partial record Minus(Expr Left, Expr Right) : Arithmetic(Left, Right);

[Production("Left '*' Right", Precedence = 6)]
public sealed partial record Times(Expr Left, Expr Right) : Arithmetic(Left, Right);

[Production("'(' Inner ')'")]
public sealed partial record Group(Expr Inner) : Expr;

[Production("Value")]
public sealed partial record Number([Token(@"[0-9]+(\.[0-9]+)?")] double Value) : Expr;

[Production("Value")]
public sealed partial record Text([Token(@"'[^'\r\n]*'", Convert = nameof(Text.Unquote))] string Value) : Expr
{
    private static string Unquote(string token) => token[1..^1];
}

[Production("Name")]
public sealed partial record Field([Token("[A-Za-z_][A-Za-z_0-9]*")] string Name) : Expr;
