namespace AttributeGrammars;

/// <summary>One mistake in parsed text.</summary>
/// <param name="Span">The text at fault.</param>
/// <param name="Message">What was found, and what was expected.</param>
public sealed record SyntaxError(SourceSpan Span, string Message)
{
    /// <summary>The line, from 1.</summary>
    public int Line => Span.Line;

    /// <summary>The column, from 1.</summary>
    public int Column => Span.Column;

    /// <summary>The error as <c>(line,column): message</c>.</summary>
    public override string ToString() => $"{Span}: {Message}";
}
