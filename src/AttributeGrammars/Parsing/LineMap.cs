namespace AttributeGrammars.CompilerServices;

/// <summary>Turns indices into lines and columns. A line ends with CR, LF, CRLF, or one of Unicode's three other line ends.</summary>
internal sealed class LineMap
{
    private static readonly char[] LineEnds = ['\r', '\n', '\u0085', '\u2028', '\u2029'];

    private readonly List<int> starts;
    private int line;

    public LineMap(string text)
    {
        starts = [FirstIndex(text)];
        for (var end = NextEnd(text, 0); end < text.Length; end = NextEnd(text, end + 1))
        {
            if (text[end] != '\r' || end + 1 == text.Length || text[end + 1] != '\n')
            {
                starts.Add(end + 1);
            }
        }

        starts.Add(int.MaxValue);
    }

    /// <summary>A byte-order mark is not part of the text.</summary>
    public static int FirstIndex(string text) => text.Length > 0 && text[0] == '\uFEFF' ? 1 : 0;

    /// <summary>The index of the next line end, or the length of the text.</summary>
    public static int NextEnd(string text, int from) => text.IndexOfAny(LineEnds, from) is >= 0 and var end ? end : text.Length;

    public SourceSpan Span(int start, int end)
    {
        // A parser mostly asks about the same line again, or the next.
        if (start < starts[line] || (start >= starts[line + 1] && start >= starts[++line + 1]))
        {
            var found = starts.BinarySearch(start);
            line = found >= 0 ? found : ~found - 1;
        }

        return new SourceSpan(start, Math.Max(end - start, 0), line + 1, start - starts[line] + 1);
    }
}
