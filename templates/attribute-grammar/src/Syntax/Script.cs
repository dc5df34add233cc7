namespace Tiny;

// The strings give both the parser and the formatter. Quoted parts are literals, and names are the record's parameters.
// The other marks are layout: ! starts a line, < and > indent what is between them, and ^ is a space that never breaks.
[Grammar(Incremental = true, Print = true, Skip = @"\s+|//[^\r\n]*")]
[Production("{Statements !}")]
public sealed partial record Script(IReadOnlyList<Statement> Statements) : Node
{
    /// <summary>What the rules of all the nodes below find wrong.</summary>
    [Collected] public partial IReadOnlyList<Problem> Problems { get; }
}

[Nonterminal]
public abstract partial record Node
{
    protected const string Identifier = @"[\p{L}_][\p{L}0-9_]*";

    [Location] public partial SourceSpan Span { get; }
}

/// <summary>A name where it is declared.</summary>
[Production("Name")]
public sealed partial record Definition([Token(Node.Identifier)] string Name) : Node;
