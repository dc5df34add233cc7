namespace AttributeGrammars.CompilerServices;

/// <summary>The way from one place in a text to a later one. From the start of the text, that is an index, a line and a column.</summary>
/// <param name="Index">How many characters it passes.</param>
/// <param name="Line">How many line ends it passes.</param>
/// <param name="Column">How many characters it passes after the last of those.</param>
internal readonly record struct TextPoint(int Index, int Line, int Column)
{
    public static TextPoint operator +(TextPoint from, TextPoint way) =>
        new(from.Index + way.Index, from.Line + way.Line, way.Line == 0 ? from.Column + way.Column : way.Column);

    public static TextPoint operator -(TextPoint to, TextPoint from) =>
        new(to.Index - from.Index, to.Line - from.Line, to.Line == from.Line ? to.Column - from.Column : to.Column);

    public static TextPoint StartOf(SourceSpan span) => new(span.Start, span.Line - 1, span.Column - 1);

    public SourceSpan SpanOf(int length) => new(Index, length, Line + 1, Column + 1);
}
