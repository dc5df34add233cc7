using System.Text;

namespace AttributeGrammars.Printing;

/// <summary>Writes words in lines, in linear time. As in Oppen's printer, all that is needed of the text ahead is its width.</summary>
internal sealed class LineWriter
{
    /// <summary>Without a limit, the text of a deep tree would grow as the square of its depth.</summary>
    private const int MostIndents = 20;

    /// <summary>The width of a line break that is certain: more than fits any line.</summary>
    private const long Unbounded = int.MaxValue + 1L;

    private readonly List<Word> words;
    private readonly Gap[] gaps;
    private readonly LineStyle style;
    private readonly StringBuilder text = new();

    /// <summary>Where each word would start if all were on one line.</summary>
    private readonly long[] flatStarts;

    /// <summary>For each gap, the width from there to the first place where a line may end.</summary>
    private readonly long[] unbreakable;

    /// <summary>The column of each word that is written.</summary>
    private readonly int[] columns;

    /// <summary>Where the line would start in the text if each of its columns were one character.</summary>
    private int lineStart;

    /// <summary>The level of indentation of the last line that doesn't just continue a full one.</summary>
    private int margin;

    /// <summary>The indentation marks that were open at the last line token. They don't count, for the parser reads that margin.</summary>
    private int ignoredIndents;

    public LineWriter(List<Word> words, Gap[] gaps, LineStyle style)
    {
        (this.words, this.gaps, this.style) = (words, gaps, style);
        (flatStarts, unbreakable) = (new long[words.Count], new long[words.Count]);
        (columns, Starts) = (new int[words.Count], new int[words.Count]);
        Measure();
        for (var index = 0; index < words.Count - 1; index++)
        {
            WriteGap(index);
            (columns[index], Starts[index]) = (Column, text.Length);
            Write(words[index].Text);
        }

        WriteComments(gaps[^1], level: 0);
        Starts[^1] = text.Length;
        StartLine(gaps[^1].Breaking == Breaking.Always ? 1 : 0, level: 0);
        Text = text.ToString();
    }

    public string Text { get; }

    /// <summary>The index of each word in the text.</summary>
    public int[] Starts { get; }

    private int Column => text.Length - lineStart;

    /// <summary>The end of a line is found by its last character.</summary>
    private char LineEnd => style.LineEnd[^1];

    private void Measure()
    {
        for (var index = 1; index < words.Count; index++)
        {
            var isBroken = gaps[index].Breaking >= Breaking.ForComment || gaps[index].Comments?.Any(HasLines) == true;
            flatStarts[index] = flatStarts[index - 1] + FlatWidth(index - 1) + (isBroken ? Unbounded : GapWidth(index));
        }

        for (var index = words.Count - 2; index >= 0; index--)
        {
            unbreakable[index] = gaps[index].Breaking switch
            {
                Breaking.Never => GapWidth(index) + UnbreakableFrom(index),
                < Breaking.ForComment => CommentsWidth(index),
                _ => 0,
            };
        }
    }

    private bool HasLines(Comment comment) => comment.Text.Contains(LineEnd);

    private int GapWidth(int index) => CommentsWidth(index) + (gaps[index].HasSpace ? 1 : 0);

    /// <summary>Only what stands on the line of the word before counts.</summary>
    private int CommentsWidth(int index)
    {
        var sum = 0;
        foreach (var comment in gaps[index].Comments ?? [])
        {
            sum += (comment.HasSpace ? 1 : 0) + (FirstLineWidth(comment.Text) ?? comment.Text.Length);
            if (HasLines(comment))
            {
                break;
            }
        }

        return sum;
    }

    /// <summary>Null if the text has no line end.</summary>
    private int? FirstLineWidth(string part) =>
        part.IndexOf(LineEnd) is >= 0 and var end ? (end > 0 && part[end - 1] == '\r' ? end - 1 : end) : null;

    private long FlatWidth(int index) => words[index].Text.IndexOf(LineEnd) is >= 0 and var end && end < words[index].Text.Length - 1
        ? Unbounded
        : words[index].Text.Length;

    private long UnbreakableFrom(int index) => FirstLineWidth(words[index].Text) ?? words[index].Text.Length + unbreakable[index + 1];

    private void WriteGap(int index)
    {
        var (gap, level) = (gaps[index], LevelOfNewLine(index));
        WriteComments(gap, level ?? 0);
        if (level is null || gap.BreaksOnlyBeforeComments)
        {
            text.Append(' ', gap.HasSpace ? 1 : 0);
            return;
        }

        var isAtLineStart = text.Length == 0 || gap.Breaking == Breaking.Already;
        StartLine((isAtLineStart ? 0 : 1) + (gap.HasBlankLine ? 1 : 0), gap.MayIndent || index == 0 ? level.Value : 0);
    }

    /// <summary>The indentation of the lines that start in a gap. Null if none does.</summary>
    private int? LevelOfNewLine(int index)
    {
        var (word, breaking) = (words[index], gaps[index].Breaking);
        ignoredIndents = word.Has(Marks.LineToken) || index == 0 ? word.Indents : ignoredIndents;
        var level = Math.Max(word.Blocks, 0) + Math.Min(Math.Max(word.Indents - ignoredIndents, 0), MostIndents);
        if (index == 0 || breaking >= Breaking.Always || (breaking == Breaking.IfNodeIsTooLong && HasTooLongNode(index)))
        {
            return margin = level;
        }

        var continued = Math.Max(margin + 1, level);
        return breaking == Breaking.ForComment || (breaking == Breaking.IfLineIsFull && IsFull(index, continued)) ? continued : null;
    }

    private void WriteComments(Gap gap, int level)
    {
        foreach (var comment in gap.Comments ?? [])
        {
            if (comment.StartsLine)
            {
                StartLine(comment.LineEnds, comment.HasSpace ? level + comment.Depth : 0);
            }

            text.Append(' ', comment is { HasSpace: true, StartsLine: false } ? 1 : 0);
            Write(comment.Text);
        }
    }

    private void StartLine(int lineEnds, int level)
    {
        for (var i = 0; i < lineEnds; i++)
        {
            // A token that takes the rest of its line may have the first half of a CRLF.
            text.Append(style.LineEnd == "\r\n" && text.Length > 0 && text[text.Length - 1] == '\r' ? "\n" : style.LineEnd);
        }

        for (var i = 0; i < level; i++)
        {
            text.Append(style.Indent);
        }

        lineStart = text.Length - (level * style.IndentWidth);
    }

    private void Write(string part)
    {
        lineStart = part.LastIndexOf(LineEnd) is >= 0 and var end ? text.Length + end + 1 : lineStart;
        text.Append(part);
    }

    /// <summary>Whether the next word doesn't fit, and would gain by a new line.</summary>
    private bool IsFull(int index, int level) =>
        Column + GapWidth(index) + UnbreakableFrom(index) > style.Width && Column + GapWidth(index) > level * style.IndentWidth;

    private bool HasTooLongNode(int index)
    {
        foreach (var node in words[index].BreaksFor!)
        {
            var end = words.Count - node.WordsAfter;
            var start = end - node.WordCount;
            var column = start < index ? columns[start] : Column + GapWidth(index);
            if (start < end && column + flatStarts[end - 1] - flatStarts[start] + FlatWidth(end - 1) + unbreakable[end] > style.Width)
            {
                return true;
            }
        }

        return false;
    }
}
