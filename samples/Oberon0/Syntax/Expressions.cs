namespace Oberon0;

// Each level of precedence derives from the looser one, so a factor is a term and needs no node to say so.
[Nonterminal]
public abstract partial record Expr : Node;

[Production("Left Operator Right")]
public sealed partial record Comparison(Simple Left, [Token("=|#|<|<=|>|>=")] string Operator, Simple Right) : Expr;

[Nonterminal]
public abstract partial record Simple : Expr;

[Production("Sign Operand")]
public sealed partial record Signed([Token(@"\+|-")] string Sign, Term Operand) : Simple;

[Production("Left Operator Right")]
public sealed partial record Sum(Simple Left, [Token(@"\+|-|OR")] string Operator, Term Right) : Simple;

[Nonterminal]
public abstract partial record Term : Simple;

[Production("Left Operator Right")]
public sealed partial record Product(Term Left, [Token(@"\*|DIV|MOD|&")] string Operator, Factor Right) : Term;

[Nonterminal]
public abstract partial record Factor : Term;

[Production("Literal")]
public sealed partial record Number([Token("[0-9]+", Name = "number")] int Literal) : Factor;

[Production("'(' Inner ')'")]
public sealed partial record Parenthesized(Expr Inner) : Factor;

[Production("'~' Operand")]
public sealed partial record Not(Factor Operand) : Factor;

[Nonterminal]
public abstract partial record Designator : Factor;

[Production("Use")]
public sealed partial record Named(Use Use) : Designator;

[Production("Record '.' Field")]
public sealed partial record Selection(Designator Record, FieldName Field) : Designator;

[Production("Array '[' Index ']'")]
public sealed partial record Indexing(Designator Array, Expr Index) : Designator;

/// <summary>An expression in a place that needs its value before the program runs.</summary>
[Production("Expr")]
public sealed partial record ConstantExpr(Expr Expr) : Node;
