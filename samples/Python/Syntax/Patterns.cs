namespace Python;

[Production("'match' Subject ~ ':' NEWLINE INDENT {Cases}+ DEDENT")]
public sealed partial record Match(Expressions Subject, IReadOnlyList<Case> Cases) : Statement;

[Production("'case' {Patterns / ','}+ [HasComma] ['if' Guard] Body")]
public sealed partial record Case(IReadOnlyList<SequenceItem> Patterns, [Token(",")] bool HasComma, NamedExpression? Guard, Block Body)
    : Node;

[Nonterminal]
public abstract partial record SequenceItem : Node;

[Production("'*' ~ Defined")]
public sealed partial record StarPattern(Definition Defined) : SequenceItem;

[Production("{Alternatives / '|'}+ ['as' Alias]")]
public sealed partial record Pattern(IReadOnlyList<ClosedPattern> Alternatives, Definition? Alias) : SequenceItem;

[Nonterminal]
public abstract partial record ClosedPattern : Node;

/// <summary>The wildcard <c>_</c> too.</summary>
[Production("Defined")]
public sealed partial record CapturePattern(Definition Defined) : ClosedPattern;

[Production("'(' [{Items / ','}+ [HasComma]] ')'")]
public sealed partial record GroupPattern(IReadOnlyList<SequenceItem> Items, [Token(",")] bool HasComma) : ClosedPattern;

[Production("'[' [{Items / ','}+ [',']] ']'")]
public sealed partial record ListPattern(IReadOnlyList<SequenceItem> Items) : ClosedPattern;

[Production("'{' ~ [{Entries / ','}+ [',']] ~ '}'")]
public sealed partial record MappingPattern(IReadOnlyList<EntryPattern> Entries) : ClosedPattern;

[Production("(Key ~ ':' Value | '**' ~ Rest)")]
public sealed partial record EntryPattern(KeyPattern? Key, Pattern? Value, Definition? Rest) : Node;

[Production("Owner {'.' Names} '(' [{Arguments / ','}+ [',']] ')'")]
public sealed partial record ClassPattern(
    Variable Owner, [Token(Tokens.Name)] IReadOnlyList<string> Names, IReadOnlyList<ArgumentPattern> Arguments)
    : ClosedPattern;

[Production("[Name ~ '=' ~] Value")]
public sealed partial record ArgumentPattern([Token(Tokens.Name)] string? Name, Pattern Value) : Node;

/// <summary>A pattern that is compared with the subject.</summary>
[Nonterminal]
public abstract partial record KeyPattern : ClosedPattern;

[Production("Owner {'.' Names}+")]
public sealed partial record ValuePattern(Variable Owner, [Token(Tokens.Name)] IReadOnlyList<string> Names) : KeyPattern;

[Production("[IsNegative ~] Real [Sign Imaginary]")]
public sealed partial record NumberPattern([Token("-")] bool IsNegative, Number Real, [Token("[-+]")] string? Sign, Number? Imaginary)
    : KeyPattern;

[Production("(Word | Text)")]
public sealed partial record ConstantPattern([Token("None|True|False")] string? Word, Strings? Text) : KeyPattern;
