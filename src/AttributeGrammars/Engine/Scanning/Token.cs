namespace AttributeGrammars.CompilerServices;

/// <summary>A token, or what stands where one should.</summary>
/// <param name="Terminal">What it is. Negative for a <see cref="ScanFault"/>.</param>
/// <param name="Start">Where it begins. For a token without text, where the next one does.</param>
/// <param name="After">Where the scanner goes on.</param>
internal sealed record Token(int Terminal, int Start, Cursor After)
{
    public int End => After.Position;

    public bool HasText => End > Start;

    /// <summary>The kind of text that was skipped before it, or 0 if there is none.</summary>
    public int Skip { get; init; }

    public bool IsInserted { get; init; }

    /// <summary>For a keyword, the name that it must be tried as too, or 0.</summary>
    public int Name { get; init; }

    /// <summary>Whether it is a name that is spelled like a keyword.</summary>
    public bool LooksLikeKeyword { get; init; }

    /// <summary>For a string, a comment or the like that broke off: its terminal, and the index at which it did.</summary>
    public (int Terminal, int Stop)? Unfinished { get; init; }

    /// <summary>Whether the parser can't tell it from another.</summary>
    public bool IsLike(Token other) => Terminal == other.Terminal && Start == other.Start && Skip == other.Skip
        && After.EditStep == other.After.EditStep && After.IsAt(other.After);
}

/// <summary>What a token has in place of a terminal.</summary>
internal static class ScanFault
{
    public const int NoToken = -1;

    /// <summary>The line is indented less than its block, and more than the block around that.</summary>
    public const int Misaligned = -2;

    /// <summary>Which block the line belongs to depends on the width of a tab.</summary>
    public const int MixedTabs = -3;
}

/// <summary>What the scanner asks of a parser's stack.</summary>
internal interface IScanningStack
{
    int State { get; }

    /// <summary>Whether a terminal can come next, after skipped text of some kind, or after none if that is 0.</summary>
    bool Accepts(int terminal, int skip);
}
