namespace AttributeGrammars.Parsing.Tests.Printing.Snake;

[Grammar(Print = true, Indentation = true, Scanning = ScanningMode.Contextual, Reserved = ["if", "else", "not"], Skip = @"\s+|#[^\r\n]*")]
[Production("{Body}")]
public sealed partial record Script(IReadOnlyList<Stmt> Body);

[Production("':' NEWLINE INDENT {Body}+ DEDENT")]
public sealed partial record Suite(IReadOnlyList<Stmt> Body);

[Nonterminal]
public abstract partial record Stmt;

[Production("'if' Condition Then ['else' Else]")]
public sealed partial record If(Expr Condition, Suite Then, Suite? Else) : Stmt;

[Production("!! 'def' Name ! '(' {Parameters / ','} ')' < Body > !!")]
public sealed partial record Def([Token(Expr.Word)] string Name, [Token(Expr.Word)] string[] Parameters, Suite Body) : Stmt;

[Production("'let' Name [':' Type] '=' Value NEWLINE")]
public sealed partial record Let([Token(Expr.Word)] string Name, TypeName? Type, Expr Value) : Stmt;

[Production("Value NEWLINE")]
public sealed partial record Do(Expr Value) : Stmt;

[Production("Name [~ '<' ~ {Arguments / ','}+ ~ '>']")]
public sealed partial record TypeName([Token(Expr.Word)] string Name, IReadOnlyList<TypeName> Arguments);

[Nonterminal]
public abstract partial record Expr
{
    public const string Word = "[a-z]+";
}

[Production("'not' Operand", Precedence = 1)]
public sealed partial record Not(Expr Operand) : Expr;

[Production("Left Op Right", Precedence = 2)]
public sealed partial record Binary(Expr Left, [Token(@"\+|>|>>")] string Op, Expr Right) : Expr;

[Production("Callee '(' < ~? {Arguments / ',' ?} > ~? ')'", Precedence = 3)]
public sealed partial record Call(Expr Callee, IReadOnlyList<Expr> Arguments) : Expr;

[Production("'(' Inner ')'")]
public sealed partial record Group(Expr Inner) : Expr;

[Production("'{' {Items / ','} '}'")]
public sealed partial record Bag(IReadOnlyList<Expr> Items) : Expr;

[Production("Text")]
public sealed partial record Name([Token(Expr.Word)] string Text) : Expr;

[Production("'\"' {Parts} '\"'", Skip = "")]
public sealed partial record Quoted(IReadOnlyList<Segment> Parts) : Expr;

[Nonterminal]
public abstract partial record Segment;

[Production("Text")]
public sealed partial record Plain([Token("[^{}\"]+")] string Text) : Segment;

[Production("'{' ~ Value ~ '}'")]
public sealed partial record Inserted(Expr Value) : Segment;
