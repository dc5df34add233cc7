namespace Python;

[Production("~ ':' (Inline | NEWLINE INDENT {Body}+ DEDENT)")]
public sealed partial record Block(Line? Inline, IReadOnlyList<Statement> Body) : Node;

[Production("'if' {Branches / 'elif'}+ ['else' Else]")]
public sealed partial record If(IReadOnlyList<Branch> Branches, Block? Else) : Statement;

[Production("Test Body")]
public sealed partial record Branch(NamedExpression Test, Block Body) : Node;

[Production("'while' Test Body ['else' Else]")]
public sealed partial record While(NamedExpression Test, Block Body, Block? Else) : Statement;

[Production("[IsAsync] 'for' Targets 'in' Source Body ['else' Else]")]
public sealed partial record For([Token("async")] bool IsAsync, Targets Targets, Expressions Source, Block Body, Block? Else) : Statement;

/// <summary>The targets of a loop. They are no full expressions, which would take the <c>in</c> after them.</summary>
[Production("{Items / ','}+ [HasComma]")]
public sealed partial record Targets(IReadOnlyList<Target> Items, [Token(",")] bool HasComma) : Node;

[Production("[IsStarred ~] Value")]
public sealed partial record Target([Token(@"\*")] bool IsStarred, Primary Value) : Node;

[Production("'try' Body {Handlers} ['else' Else] ['finally' Finally]")]
public sealed partial record Try(Block Body, IReadOnlyList<Handler> Handlers, Block? Else, Block? Finally) : Statement;

[Production("'except' [[~ IsGroup] Type ['as' Alias]] Body")]
public sealed partial record Handler([Token(@"\*")] bool IsGroup, Expression? Type, Definition? Alias, Block Body) : Node;

[Production("[IsAsync] 'with' Contexts Body")]
public sealed partial record With([Token("async")] bool IsAsync, Contexts Contexts, Block Body) : Statement;

[Nonterminal]
public abstract partial record Contexts : Node;

[Production("{Items / ','}+")]
public sealed partial record BareContexts(IReadOnlyList<Context> Items) : Contexts;

/// <summary><c>with (a, b):</c> could also enter one tuple.</summary>
[Production("'(' {Items / ','}+ [','] ')'", Prefer = 1)]
public sealed partial record EnclosedContexts(IReadOnlyList<Context> Items) : Contexts;

[Production("Manager ['as' Target]")]
public sealed partial record Context(Expression Manager, Target? Target) : Node;

[Production("{'@' ~ Decorators NEWLINE}+ Defined")]
public sealed partial record Decorated(IReadOnlyList<NamedExpression> Decorators, Defining Defined) : Statement;

[Nonterminal]
public abstract partial record Defining : Statement;

[Production("[IsAsync] 'def' Defined '(' [{Parameters / ','}+ [',']] ')' ['->' Returns] Body")]
public sealed partial record Function(
    [Token("async")] bool IsAsync, Definition Defined, IReadOnlyList<TypedParameter> Parameters, Expression? Returns, Body Body) : Defining;

[Production("'class' Defined ['(' [{Bases / ','}+ [',']] ')'] Body")]
public sealed partial record Class(Definition Defined, IReadOnlyList<Argument> Bases, Body Body) : Defining;

/// <summary>The block of a function or a class.</summary>
[Production("Block")]
public sealed partial record Body(Block Block) : Region;

/// <summary>A parameter, or without a name the <c>/</c> or <c>*</c> between two kinds of them. Rules check their order.</summary>
[Nonterminal]
public abstract partial record Parameter(ParameterName Head, Expression? Default) : Node;

[Production("Head [~ ':' Annotation] ['=' Default]")]
public sealed partial record TypedParameter(ParameterName Head, Element? Annotation, Expression? Default) : Parameter(Head, Default);

[Production("Head [~ '=' ~ Default]")]
public sealed partial record LambdaParameter(ParameterName Head, Expression? Default) : Parameter(Head, Default);

[Production("([Stars ~] Name | Separator)")]
public sealed partial record ParameterName(
    [Token(@"\*|\*\*")] string? Stars, [Token(Tokens.Name)] string? Name, [Token(@"/|\*")] string? Separator) : Node;
