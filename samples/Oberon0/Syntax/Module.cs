namespace Oberon0;

[Nonterminal]
public abstract partial record Node
{
    protected const string Identifier = @"\p{L}[\p{L}0-9]*";

    [Location] public partial SourceSpan Span { get; }

    public SourceError Error(string message) => new(Span, message);
}

public sealed record SourceError(SourceSpan Span, string Message);

[Grammar(Require = GrammarClass.Ordered, Print = true, Recover = true, Incremental = true)]
[Production("'MODULE' Name ';' Block ^ End '.' !")]
public sealed partial record Module([Token(Node.Identifier)] string Name, Block Block, Ending End) : Node
{
    [Collected] public partial IReadOnlyList<SourceError> Errors { get; }

    /// <summary>Comments nest, which no pattern can describe.</summary>
    [Skip(@"\(\*")]
    internal static int SkipComment(ReadOnlySpan<char> text, int start)
    {
        for (var (i, depth) = (start, 0); text[i..].IndexOfAny('(', '*') is >= 0 and var skipped; i++)
        {
            i += skipped;
            if (text[i..] is ['(', '*', ..] or ['*', ')', ..])
            {
                depth += text[i++] == '(' ? 1 : -1;
                if (depth == 0)
                {
                    return i + 1;
                }
            }
        }

        return -1;
    }
}

[Production("< Declarations > [! 'BEGIN' < ! Body >] ! 'END'")]
public sealed partial record Block(Declarations Declarations, Statements? Body) : Declaring;

/// <summary>A name where it is declared.</summary>
[Production("Name")]
public sealed partial record Definition([Token(Node.Identifier)] string Name) : Declaring;

/// <summary>A name that is looked up.</summary>
[Production("Name")]
public sealed partial record Use([Token(Node.Identifier)] string Name) : Node;

/// <summary>The name after a dot.</summary>
[Production("Name")]
public sealed partial record FieldName([Token(Node.Identifier)] string Name) : Node;

/// <summary>The name after <c>END</c>.</summary>
[Production("Name")]
public sealed partial record Ending([Token(Node.Identifier)] string Name) : Node;
