namespace AttributeGrammars.CompilerServices;

/// <summary>A token or a comment of a document's text.</summary>
/// <param name="Kind">What it looks like.</param>
/// <param name="Terminal">What the scanner took it for. For a comment, that is the kind of skipped text.</param>
/// <param name="Start">Where it begins.</param>
/// <param name="End">Where it ends.</param>
internal readonly record struct Lexeme(LexemeKind Kind, int Terminal, int Start, int End)
{
    /// <summary>Whether it is a token that a repair deleted, so that no node has it.</summary>
    public bool IsDeleted { get; init; }

    public int Length => End - Start;

    public bool IsWord => Kind is LexemeKind.Name or LexemeKind.Keyword;
}

internal enum LexemeKind
{
    Keyword,
    Name,
    Number,
    String,

    /// <summary>An operator, a bracket or a separator.</summary>
    Sign,

    /// <summary>Skipped text other than white space.</summary>
    Comment,

    /// <summary>Text that is no token.</summary>
    Unknown,
}
