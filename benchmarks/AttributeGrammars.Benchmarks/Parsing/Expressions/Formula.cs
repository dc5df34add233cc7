namespace Benchmarks.Parsing;

[Grammar(Parser = ParserKind.Glr, Scanning = ScanningMode.Global, Recover = false), Production("Value")]
public sealed partial record GeneralFormula(Formula Value);

[Grammar(Parser = ParserKind.Lalr1, Scanning = ScanningMode.Contextual, Recover = true), Production("Value")]
public sealed partial record RecoveringFormula(Formula Value);

[Nonterminal, Grammar(Parser = ParserKind.Lalr1, Scanning = ScanningMode.Global, Recover = false)]
public abstract partial record Formula;

[Production("Left '+' Right", Precedence = 1)]
public sealed partial record Plus(Formula Left, Formula Right) : Formula;

[Production("Left '-' Right", Precedence = 1)]
public sealed partial record Minus(Formula Left, Formula Right) : Formula;

[Production("Left '*' Right", Precedence = 2)]
public sealed partial record Times(Formula Left, Formula Right) : Formula;

[Production("Left '/' Right", Precedence = 2)]
public sealed partial record Over(Formula Left, Formula Right) : Formula;

[Production("'-' Operand", Precedence = 3)]
public sealed partial record Negative(Formula Operand) : Formula;

[Production("'(' Inner ')'")]
public sealed partial record Group(Formula Inner) : Formula;

[Production("Value")]
public sealed partial record Constant([Token(@"[0-9]+(\.[0-9]+)?")] double Value) : Formula;

[Production("Text")]
public sealed partial record Name([Token("[a-z][a-z0-9]*")] string Text) : Formula;
