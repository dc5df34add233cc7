namespace Python;

[Nonterminal]
public abstract partial record Statement : Node;

[Production("{Items / ';'}+ [';'] NEWLINE")]
public sealed partial record Line(IReadOnlyList<SimpleStatement> Items) : Statement;

[Nonterminal]
public abstract partial record SimpleStatement : Node;

[Production("Value")]
public sealed partial record ExpressionStatement(Value Value) : SimpleStatement;

// A target is read as an expression, since only the '=' after it tells it from one. Rules check that it can be assigned to.
[Production("{Targets '='}+ Value")]
public sealed partial record Assignment(IReadOnlyList<Value> Targets, Value Value) : SimpleStatement;

[Production("Target Operator Value")]
public sealed partial record AugmentedAssignment(Primary Target, [Token(@"([-+*/%@&|^]|//|\*\*|<<|>>)=")] string Operator, Value Value)
    : SimpleStatement;

[Production("Target ~ ':' Annotation ['=' Value]")]
public sealed partial record AnnotatedAssignment(Primary Target, Expression Annotation, Value? Value) : SimpleStatement;

[Production("Keyword")]
public sealed partial record Jump([Token("pass|break|continue")] string Keyword) : SimpleStatement;

[Production("'return' [Value]")]
public sealed partial record Return(Expressions? Value) : SimpleStatement;

[Production("'raise' [Exception ['from' Cause]]")]
public sealed partial record Raise(Expression? Exception, Expression? Cause) : SimpleStatement;

[Production("'assert' Test [',' Message]")]
public sealed partial record Assertion(Expression Test, Expression? Message) : SimpleStatement;

[Production("'del' {Targets / ','}+ [',']")]
public sealed partial record Delete(IReadOnlyList<Primary> Targets) : SimpleStatement;

[Production("Keyword {Names / ','}+")]
public sealed partial record Declaration([Token("global|nonlocal")] string Keyword, [Token(Tokens.Name)] IReadOnlyList<string> Names)
    : SimpleStatement;

[Production("'import' {Modules / ','}+")]
public sealed partial record Import(IReadOnlyList<ImportedModule> Modules) : SimpleStatement;

[Production("Path ['as' Alias]")]
public sealed partial record ImportedModule(DottedName Path, Definition? Alias) : Node;

[Production("'from' Source 'import' Imported")]
public sealed partial record ImportFrom(ImportSource Source, Imported Imported) : SimpleStatement;

[Nonterminal]
public abstract partial record ImportSource : Node;

[Production("{Names / '.'}+")]
public sealed partial record DottedName([Token(Tokens.Name)] IReadOnlyList<string> Names) : ImportSource;

[Production("^ {Dots}+ [Path] ^")]
public sealed partial record RelativeName([Token(@"\.|\.\.\.")] IReadOnlyList<string> Dots, DottedName? Path) : ImportSource;

[Nonterminal]
public abstract partial record Imported : Node;

[Production("'*'")]
public sealed partial record AllNames : Imported;

[Production("{Names / ','}+")]
public sealed partial record BareNames(IReadOnlyList<ImportedName> Names) : Imported;

[Production("'(' {Names / ','}+ [','] ')'")]
public sealed partial record EnclosedNames(IReadOnlyList<ImportedName> Names) : Imported;

[Production("Name ['as' Alias]")]
public sealed partial record ImportedName([Token(Tokens.Name)] string Name, Definition? Alias) : Node;
