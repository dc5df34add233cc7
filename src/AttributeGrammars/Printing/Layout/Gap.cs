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

    public int Width => HasSpace ? 1 : 0;
}

/// <summary>When a gap is a line break.</summary>
internal enum Breaking
{
    Never,
    IfLineIsFull,
    IfNodeIsTooLong,
    Always,

    /// <summary>The word before is a token that ends its line.</summary>
    Already,
}
