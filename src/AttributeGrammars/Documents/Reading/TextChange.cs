namespace AttributeGrammars.CompilerServices;

/// <summary>The one stretch in which a new text differs from an old one.</summary>
/// <param name="Start">Where it begins in both.</param>
/// <param name="OldEnd">Where it ends in the old text.</param>
/// <param name="NewEnd">Where it ends in the new text.</param>
internal readonly record struct TextChange(int Start, int OldEnd, int NewEnd)
{
    /// <summary>How far the text after it moves.</summary>
    public int Shift => NewEnd - OldEnd;

    public bool IsEmpty => Start == OldEnd && Start == NewEnd;

    /// <summary>Leaves out what a replacement keeps at its two ends, since some editors send whole lines or the whole text.</summary>
    public static TextChange Of(ScannedText text, int start, int length, string inserted)
    {
        var (most, before, after) = (Math.Min(length, inserted.Length), 0, 0);
        while (before < most && text[start + before] == inserted[before])
        {
            before++;
        }

        while (before + after < most && text[start + length - 1 - after] == inserted[inserted.Length - 1 - after])
        {
            after++;
        }

        return new(start + before, start + length - after, start + inserted.Length - after);
    }

    /// <summary>Whether it overlaps or borders on a stretch of the old text.</summary>
    public bool Touches(int from, int to) => Start <= to && OldEnd >= from;
}
