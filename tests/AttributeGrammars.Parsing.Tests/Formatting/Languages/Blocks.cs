namespace AttributeGrammars.Parsing.Tests.Formatting.Blocks;

[Grammar(
    Print = true,
    Incremental = true,
    Parser = ParserKind.Glr,
    Indentation = true,
    Scanning = ScanningMode.Contextual,
    Reserved = ["if", "else", "skip"],
    Skip = @"[ \t]+|#[^\r\n]*|\\(\r\n?|\n)")]
[Production("{Body}")]
public sealed partial record Script(IReadOnlyList<Stmt> Body);

[Production("':' NEWLINE INDENT {Body}+ DEDENT")]
public sealed partial record Suite(IReadOnlyList<Stmt> Body);

[Nonterminal]
public abstract partial record Stmt;

[Production("'if' Condition Then ['else' Else]")]
public sealed partial record If(Expr Condition, Suite Then, Suite? Else) : Stmt;

[Production("'let' Name '=' Value NEWLINE")]
public sealed partial record Let([Token("[a-z]+")] string Name, Expr Value) : Stmt;

[Production("Value NEWLINE")]
public sealed partial record Do(Expr Value) : Stmt;

[Production("'skip' (';' | NEWLINE)")]
public sealed partial record Pass : Stmt;

[Nonterminal]
public abstract partial record Expr;

[Production("Left '+' Right", Precedence = 1)]
public sealed partial record Add(Expr Left, Expr Right) : Expr;

[Production("Callee '(' < ~? {Arguments / ',' ?} > ~? ')'", Precedence = 2)]
public sealed partial record Call(Expr Callee, IReadOnlyList<Expr> Arguments) : Expr;

[Production("Text")]
public sealed partial record Name([Token("[a-z]+")] string Text) : Expr;

[Production("'\"' {Parts} '\"'", Skip = "")]
public sealed partial record Quoted(IReadOnlyList<Segment> Parts) : Expr;

[Nonterminal]
public abstract partial record Segment;

[Production("Text")]
public sealed partial record Plain([Token("[^{}\"]+")] string Text) : Segment;

[Production("'{' ~ Value ~ '}'")]
public sealed partial record Inserted(Expr Value) : Segment;
