namespace AttributeGrammars.Printing;

/// <summary>Skipped text to write in a gap.</summary>
internal readonly record struct Comment(string Text)
{
    public bool StartsLine { get; init; }

    /// <summary>How many line ends are written before it.</summary>
    public int LineEnds { get; init; }

    /// <summary>Whether it has a space before it or, if it starts a line, indentation.</summary>
    public bool HasSpace { get; init; }

    /// <summary>By how many levels it is indented further than the word after it.</summary>
    public int Depth { get; init; }
}
