using System.Runtime.InteropServices;

namespace AttributeGrammars.Editors;

/// <summary>A text with the protocol's lines, which end with LF, CRLF or CR. A <see cref="SourceSpan"/> knows more line ends.</summary>
internal sealed class EditedText
{
    private readonly TextBuffer buffer = new("");
    private readonly List<int> lineStarts = [0];

    public ReadOnlySpan<char> Characters => buffer.Text.Characters.AsSpan(0, Length);

    public int Length => buffer.Text.Length;

    public int LineCount => lineStarts.Count;

    public void Replace(int start, int length, string inserted)
    {
        // A change may join or part a CR and an LF at either of its ends.
        var (firstLost, firstKept) = (LineOf(Math.Max(start - 1, 0)) + 1, LineOf(Math.Min(start + length, Length)) + 1);
        buffer.Replace(start, length, inserted);
        foreach (ref var kept in CollectionsMarshal.AsSpan(lineStarts)[firstKept..])
        {
            kept += inserted.Length - length;
        }

        lineStarts.RemoveRange(firstLost, firstKept - firstLost);
        lineStarts.InsertRange(firstLost, LineStartsAfter(Math.Max(start - 1, 0), start + inserted.Length));
    }

    public int LineOf(int index) => lineStarts.BinarySearch(index) is var found && found >= 0 ? found : ~found - 1;

    public int StartOf(int line) => lineStarts[line];

    /// <summary>Where a line's text ends, before its line break.</summary>
    public int EndOf(int line) => line + 1 == LineCount
        ? Length
        : lineStarts[line + 1] - (Characters[..lineStarts[line + 1]].EndsWith("\r\n") ? 2 : 1);

    /// <summary>A position past the end of its line, or of the text, means that end.</summary>
    public int IndexOf(Position position) => position.Line switch
    {
        < 0 => 0,
        var line when line >= LineCount => Length,
        var line => StartOf(line) + Math.Clamp(position.Character, 0, EndOf(line) - StartOf(line)),
    };

    public (int Start, int End) StretchOf(Range range)
    {
        var (one, other) = (IndexOf(range.Start), IndexOf(range.End));
        return (Math.Min(one, other), Math.Max(one, other));
    }

    public Position PositionOf(int index)
    {
        var line = LineOf(Math.Clamp(index, 0, Length));
        return new(line, Math.Clamp(index, StartOf(line), EndOf(line)) - StartOf(line));
    }

    public Range RangeOf(int start, int end) => new(PositionOf(start), PositionOf(Math.Max(start, end)));

    public override string ToString() => buffer.Whole;

    /// <summary>The lines that begin after some character of a stretch.</summary>
    private List<int> LineStartsAfter(int start, int end)
    {
        List<int> found = [];
        var text = Characters;
        for (var i = start; i < end && text[i..end].IndexOfAny('\n', '\r') is >= 0 and var skipped; i++)
        {
            i += skipped;
            if (!text[i..].StartsWith("\r\n"))
            {
                found.Add(i + 1);
            }
        }

        return found;
    }
}
