namespace AttributeGrammars.Parsing.Tests.Printing.Curly;

[Grammar(Print = true, Skip = @"\s+|//[^\n]*|/\*([^*]|\*+[^*/])*\*+/"), Production("{Body / !}")]
public sealed partial record Unit(IReadOnlyList<Stmt> Body);

[Nonterminal]
public abstract partial record Stmt;

[Production("Value ';'")]
public sealed partial record Do(Expr Value) : Stmt;

[Production("'if' '(' Condition ')' Then ['else' Else]")]
public sealed partial record If(Expr Condition, Stmt Then, Stmt? Else) : Stmt;

[Production("'while' '(' Condition ')' Body")]
public sealed partial record While(Expr Condition, Stmt Body) : Stmt;

[Production("'begin' Inner 'end'")]
public sealed partial record Begin(Stmt Inner) : Stmt;

[Production("'{' < {! Body} > ! '}'")]
public sealed partial record Block(IReadOnlyList<Stmt> Body) : Stmt;

[Production("!! 'def' Name ^ '=' < ? Value > ';' !!")]
public sealed partial record Def([Token(Expr.Word)] string Name, Expr Value) : Stmt;

[Nonterminal]
public abstract partial record Expr
{
    public const string Word = "[a-z]+";
}

// It comes before Group, and has the same form.
[Production("'[' Item ']'")]
public sealed partial record Boxed(Expr Item) : Expr;

[Production("'(' Inner ')'")]
public sealed partial record Group(Expr Inner) : Expr;

[Production("Condition '?' Then ':' Else", Precedence = 1, Associativity = Associativity.Right)]
public sealed partial record Choose(Expr Condition, Expr Then, Expr Else) : Expr;

[Production("Left '<' Right", Precedence = 2, Associativity = Associativity.None)]
public sealed partial record Less(Expr Left, Expr Right) : Expr;

[Production("Left Op Right", Precedence = 3)]
public sealed partial record Sum(Expr Left, [Token("[-+]")] char Op, Expr Right) : Expr;

[Production("Left ~ '/' ~ Right", Precedence = 4)]
public sealed partial record Over(Expr Left, Expr Right) : Expr;

[Production("Op Operand", Precedence = 5)]
public sealed partial record Prefix([Token(@"-|--|\*|not")] string Op, Expr Operand) : Expr;

[Production("Callee '(' < ~? {Arguments / ',' ?} > ~? ')'", Precedence = 6)]
public sealed partial record Call(Expr Callee, IReadOnlyList<Expr> Arguments) : Expr;

[Production("Array '[' Index ']'", Precedence = 6)]
public sealed partial record Indexing(Expr Array, Expr Index) : Expr;

[Production("Owner '.' Field", Precedence = 6)]
public sealed partial record Select(Expr Owner, [Token(Expr.Word)] string Field) : Expr;

[Production("Text")]
public sealed partial record Name([Token(Expr.Word)] string Text) : Expr;

[Production("Digits")]
public sealed partial record Number([Token(@"[0-9]+(\.[0-9]*)?")] string Digits) : Expr;

[Production]
public sealed partial record Hole : Expr;
