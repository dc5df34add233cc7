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
            WriteWord(index);
        }

        Starts[^1] = text.Length;
        Text = text.Append(gaps[^1].Breaking == Breaking.Always ? style.LineEnd : "").ToString();
    }

    public string Text { get; }

    /// <summary>The index of each word in the text.</summary>
    public int[] Starts { get; }

    private int Column => text.Length - lineStart;

    private void Measure()
    {
        for (var index = 1; index < words.Count; index++)
        {
            var gapWidth = gaps[index].Breaking >= Breaking.Always ? Unbounded : gaps[index].Width;
            flatStarts[index] = flatStarts[index - 1] + FlatWidth(index - 1) + gapWidth;
        }

        for (var index = words.Count - 2; index >= 0; index--)
        {
            unbreakable[index] = gaps[index].Breaking == Breaking.Never ? gaps[index].Width + UnbreakableFrom(index) : 0;
        }
    }

    private long FlatWidth(int index) => words[index].Text.IndexOf('\n') is >= 0 and var end && end < words[index].Text.Length - 1
        ? Unbounded
        : words[index].Text.Length;

    private long UnbreakableFrom(int index) =>
        words[index].Text.IndexOf('\n') is >= 0 and var end ? end : words[index].Text.Length + unbreakable[index + 1];

    private void WriteGap(int index)
    {
        var (word, gap) = (words[index], gaps[index]);
        ignoredIndents = word.Has(Marks.LineToken) || index == 0 ? word.Indents : ignoredIndents;
        var indents = Math.Min(Math.Max(word.Indents - ignoredIndents, 0), MostIndents);
        var level = Math.Max(word.Blocks, 0) + indents;
        if (index == 0)
        {
            StartLine(lineEnds: 0, margin = level);
        }
        else if (gap.Breaking >= Breaking.Always || (gap.Breaking == Breaking.IfNodeIsTooLong && HasTooLongNode(index)))
        {
            margin = level;
            StartLine((gap.Breaking == Breaking.Already ? 0 : 1) + (gap.HasBlankLine ? 1 : 0), gap.MayIndent ? level : 0);
        }
        else if (gap.Breaking == Breaking.IfLineIsFull && IsFull(index, Math.Max(margin + 1, level)))
        {
            StartLine(lineEnds: 1, gap.MayIndent ? Math.Max(margin + 1, level) : 0);
        }
        else
        {
            text.Append(' ', gap.Width);
        }
    }

    private void StartLine(int lineEnds, int level)
    {
        Repeat(style.LineEnd, lineEnds);
        Repeat(style.Indent, level);
        lineStart = text.Length - (level * style.IndentWidth);
    }

    private void Repeat(string part, int count)
    {
        for (var i = 0; i < count; i++)
        {
            text.Append(part);
        }
    }

    private void WriteWord(int index)
    {
        (columns[index], Starts[index]) = (Column, text.Length);
        text.Append(words[index].Text);
        if (words[index].Text.LastIndexOf('\n') is >= 0 and var end)
        {
            lineStart = Starts[index] + end + 1;
        }
    }

    /// <summary>Whether the next word doesn't fit, and would gain by a new line.</summary>
    private bool IsFull(int index, int level) =>
        Column + gaps[index].Width + UnbreakableFrom(index) > style.Width && Column + gaps[index].Width > level * style.IndentWidth;

    private bool HasTooLongNode(int index)
    {
        foreach (var node in words[index].BreaksFor!)
        {
            var end = words.Count - node.WordsAfter;
            var start = end - node.WordCount;
            var column = start < index ? columns[start] : Column + gaps[index].Width;
            if (start < end && column + flatStarts[end - 1] - flatStarts[start] + FlatWidth(end - 1) + unbreakable[end] > style.Width)
            {
                return true;
            }
        }

        return false;
    }
}
