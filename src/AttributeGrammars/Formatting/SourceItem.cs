namespace AttributeGrammars.Formatting;

/// <summary>A token or a comment, and what counts of the white space before it. The last of a text is an empty token.</summary>
/// <param name="Text">Its characters.</param>
/// <param name="Terminal">What the scanner took it for.</param>
/// <param name="Start">Where it begins.</param>
internal sealed record SourceItem(string Text, int Terminal, int Start)
{
    public bool IsComment { get; init; }

    /// <summary>0 if it doesn't begin a line, and more than 1 after a blank line.</summary>
    public int LineBreaks { get; init; }

    /// <summary>The column up to which its line is indented.</summary>
    public int Margin { get; init; }

    /// <summary>Whether it is a token that stands for the end of a line.</summary>
    public bool IsLineBreak => Text is ['\n' or '\r', ..] && string.IsNullOrWhiteSpace(Text);
}
