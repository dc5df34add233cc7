namespace AttributeGrammars.CompilerServices;

/// <summary>The items that one passage adds to a list, or those of several passages together.</summary>
/// <param name="rule">One of the list's rules.</param>
internal sealed class ItemRun(int rule)
{
    /// <summary>The fingerprint is a polynomial in this, so that it doesn't depend on where the passages end.</summary>
    private const ulong Multiplier = 0xD6E8FEB86659FD93;

    /// <summary>The multiplier to the power of the number of steps.</summary>
    private ulong scale = 1;

    /// <summary>What <see cref="Mark"/> is if an item that wasn't refused comes before the run.</summary>
    private int markAfterItem = Damage.Whole;

    public int Rule => rule;

    /// <summary>The list that generated code adds to. Null if the items have no values.</summary>
    public object? Items { get; set; }

    /// <summary>The lists of the runs that it was joined from, if it was.</summary>
    public List<object>? Parts { get; private set; }

    public ulong Fingerprint { get; private set; }

    /// <summary>What <see cref="Damage"/> would note in the cell of a list that begins with the run.</summary>
    public int Mark { get; private set; } = Damage.Refused;

    /// <param name="runs">The last first.</param>
    public static ItemRun Join(List<ItemRun> runs)
    {
        var whole = new ItemRun(runs[0].Rule) { Parts = runs[0].Items is null ? null : new(runs.Count) };
        for (var i = runs.Count - 1; i >= 0; i--)
        {
            var run = runs[i];
            whole.Append(run.Fingerprint, run.scale, run.Mark, run.markAfterItem);
            Prefetch.Object(run.Items);
            whole.Parts?.Add(run.Items!);
        }

        return whole;
    }

    public void NoteItem(ulong fingerprint, bool isRefused, bool hasInserted)
    {
        var mark = hasInserted ? Damage.Repaired : Damage.Whole;
        Append(fingerprint, Multiplier, isRefused ? Damage.Refused : mark, mark);
    }

    private void Append(ulong fingerprint, ulong itsScale, int itsMark, int itsMarkAfterItem)
    {
        (Fingerprint, scale) = ((Fingerprint * itsScale) + fingerprint, scale * itsScale);
        Mark = Mark == Damage.Refused ? itsMark : Mark == Damage.Whole ? itsMarkAfterItem : Damage.Repaired;
        markAfterItem = markAfterItem == Damage.Whole ? itsMarkAfterItem : Damage.Repaired;
    }
}
