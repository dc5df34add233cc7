namespace AttributeGrammars.CompilerServices;

/// <summary>The passages of one text, and where each stands in it.</summary>
internal sealed class PassageList
{
    private readonly Passage[] passages;
    private readonly TextPoint[] starts;

    public PassageList(Passage[] passages)
    {
        (this.passages, starts) = (passages, new TextPoint[passages.Length + 1]);
        for (var i = 0; i < passages.Length; i++)
        {
            starts[i + 1] = starts[i] + passages[i].Extent;
        }
    }

    public static PassageList Empty { get; } = new([]);

    public int Count => passages.Length;

    public Passage this[int number] => passages[number];

    /// <summary>Where a passage begins. For the number after the last, that is the end of the text.</summary>
    public int StartOf(int number) => starts[number].Index;

    public TextPoint StartPointOf(int number) => starts[number];

    /// <summary>The number of the last passage that begins at or before an index.</summary>
    public int NumberAt(int index)
    {
        var (low, high) = (0, passages.Length - 1);
        while (low < high)
        {
            var middle = high - ((high - low) / 2);
            (low, high) = starts[middle].Index <= index ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    public TextPoint PointAt(int index)
    {
        var number = NumberAt(index);
        return starts[number] + passages[number].PointAt(index - starts[number].Index);
    }

    /// <summary>The last index, up to one and in its passage, at which the scanner went on after a repair. Else 0.</summary>
    public int LastResumption(int upTo)
    {
        var (number, last) = (NumberAt(upTo), 0);
        var (start, resumptions) = (StartOf(number), passages[number].Resumptions);
        if (resumptions.Length > 0 && Array.BinarySearch(resumptions, upTo - start) is not ~0 and var found)
        {
            last = start + resumptions[found >= 0 ? found : ~found - 1];
        }

        return last;
    }
}
