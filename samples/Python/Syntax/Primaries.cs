namespace Python;

[Nonterminal]
public abstract partial record Primary : Operand;

[Production("Name")]
public sealed partial record Variable([Token(Tokens.Name, Name = "name")] string Name) : Primary;

[Production("Text")]
public sealed partial record Number([Token(Tokens.Number)] string Text) : Primary;

[Production("Text")]
public sealed partial record Constant([Token(@"None|True|False|\.\.\.")] string Text) : Primary;

[Production("Owner '.' Name")]
public sealed partial record Member(Primary Owner, [Token(Tokens.Name)] string Name) : Primary;

[Production("Callee '(' [(Generator | {Arguments / ','}+ [','])] ')'")]
public sealed partial record Call(Primary Callee, Comprehension? Generator, IReadOnlyList<Argument> Arguments) : Primary;

[Nonterminal]
public abstract partial record Argument : Node;

[Production("Value")]
public sealed partial record PositionalArgument(Element Value) : Argument;

/// <summary>Without a name, it unpacks a mapping.</summary>
[Production("(Name ~ '=' | '**') ~ Value")]
public sealed partial record KeywordArgument([Token(Tokens.Name)] string? Name, Expression Value) : Argument;

[Production("Owner '[' {Indices / ','}+ [HasComma] ']'")]
public sealed partial record Subscript(Primary Owner, IReadOnlyList<Index> Indices, [Token(",")] bool HasComma) : Primary;

[Nonterminal]
public abstract partial record Index : Node;

[Production("Value")]
public sealed partial record Key(Element Value) : Index;

[Production("[Lower ~] ':' [~ Upper] [~ ':' [~ Step]]")]
public sealed partial record Slice(Expression? Lower, Expression? Upper, Expression? Step) : Index;

/// <summary>With nothing inside, it is the empty tuple.</summary>
[Production("'(' [Inner] ')'")]
public sealed partial record Parenthesized(Value? Inner) : Primary;

[Production("'[' [{Items / ','}+ [',']] ']'")]
public sealed partial record ListDisplay(IReadOnlyList<Element> Items) : Primary;

[Production("'{' ~ {Items / ','}+ [','] ~ '}'")]
public sealed partial record SetDisplay(IReadOnlyList<Element> Items) : Primary;

[Production("'{' ~ [{Entries / ','}+ [',']] ~ '}'")]
public sealed partial record DictDisplay(IReadOnlyList<Entry> Entries) : Primary;

[Nonterminal]
public abstract partial record Entry : Node;

[Production("Key ~ ':' Value")]
public sealed partial record Pair(Expression Key, Expression Value) : Entry;

[Production("'**' ~ Mapping")]
public sealed partial record Unpacking(Operand Mapping) : Entry;

[Production("'(' Inner ')'")]
public sealed partial record Generator(Comprehension Inner) : Primary;

[Production("'[' Inner ']'")]
public sealed partial record ListComprehension(Comprehension Inner) : Primary;

[Production("'{' ~ Inner ~ '}'")]
public sealed partial record SetComprehension(Comprehension Inner) : Primary;

[Production("'{' ~ Result {Loops}+ ~ '}'")]
public sealed partial record DictComprehension(Pair Result, IReadOnlyList<Loop> Loops) : Primary;

[Production("Result {Loops}+")]
public sealed partial record Comprehension(NamedExpression Result, IReadOnlyList<Loop> Loops) : Node;

[Production("[IsAsync] 'for' Targets 'in' Source {'if' Tests}")]
public sealed partial record Loop([Token("async")] bool IsAsync, Targets Targets, Disjunction Source, IReadOnlyList<Disjunction> Tests)
    : Node;
