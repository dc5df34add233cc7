namespace AttributeGrammars.Printing;

/// <summary>What may be written before a word.</summary>
internal readonly record struct Gap
{
    /// <summary>Whether it is a space, when it isn't a line break.</summary>
    public bool HasSpace { get; init; }

    public Breaking Breaking { get; init; }

    /// <summary>Whether the word may be indented if it starts a line.</summary>
    public bool MayIndent { get; init; }

    public bool HasBlankLine { get; init; }

    /// <summary>They come before the space or the line break.</summary>
    public Comment[]? Comments { get; init; }

    /// <summary>Whether the gap's line breaks are all before comments, so that the word follows the last on its line.</summary>
    public bool BreaksOnlyBeforeComments { get; init; }
}

/// <summary>When a gap is a line break.</summary>
internal enum Breaking
{
    Never,
    IfLineIsFull,
    IfNodeIsTooLong,

    /// <summary>A comment breaks the line, which goes on as a full one does.</summary>
    ForComment,
    Always,

    /// <summary>The word before is a token that ends its line.</summary>
    Already,
}
