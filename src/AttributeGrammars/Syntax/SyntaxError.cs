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

    /// <summary>
    /// All the tokens that would have fitted, named as messages name them: <c>number</c>, <c>'('</c>. It is empty where the text
    /// is no wrong token, such as a number that is too large. It is no part of equality.
    /// </summary>
    public IReadOnlyList<string> Expected { get; init; } = [];

    /// <summary>Whether the other error has the same span and message.</summary>
    /// <param name="other">The error to compare with.</param>
    public bool Equals(SyntaxError? other) => other is not null && Span == other.Span && Message == other.Message;

    /// <summary>A hash of the span and the message.</summary>
    public override int GetHashCode() => (Span, Message).GetHashCode();

    /// <summary>The error as <c>(line,column): message</c>.</summary>
    public override string ToString() => $"{Span}: {Message}";
}
