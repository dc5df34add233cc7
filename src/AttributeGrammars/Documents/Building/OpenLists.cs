namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Follows which cells of earlier passages the present one takes. A list among them is in runs, one for each passage that added to it,
/// so that no passage depends on the items of another.
/// </summary>
/// <param name="built">The passages before the present one.</param>
internal sealed class OpenLists(BuiltPassage[] built)
{
    private const int PassagesAhead = 16;

    private readonly List<ItemRun> runs = [];
    private int passage;

    /// <inheritdoc cref="BuiltPassage.Kept"/>
    public int Kept { get; private set; }

    /// <inheritdoc cref="BuiltPassage.Appended"/>
    public ItemRun? Appended { get; private set; }

    public void Begin(int number, int height) => (passage, Kept, Appended) = (number, height, null);

    /// <summary>Comes before a rule takes the cells from one on. Each list among them becomes whole, and gets its mark.</summary>
    public void Take(ParserCell[] cells, int first, int past)
    {
        for (var cell = first; cell < past; cell++)
        {
            if (cells[cell].Value is ItemRun run)
            {
                run = cell > Kept ? run : Gather(cell);
                (cells[cell].Value, cells[cell].State) = (run, run.Mark);
            }
        }

        if (first <= Kept)
        {
            (Kept, Appended) = (first - 1, null);
        }
    }

    /// <summary>The present passage's run of the list in a cell, which is the highest that is left.</summary>
    public ItemRun RunToExtend(ParserCell[] cells, int cell, int rule) =>
        cell > Kept ? (ItemRun)cells[cell].Value! : Appended ??= new(rule);

    private ItemRun Gather(int cell)
    {
        runs.Clear();
        if (cell == Kept && Appended is not null)
        {
            runs.Add(Appended);
        }

        var number = passage - 1;
        for (; built[number].Kept >= cell; number--)
        {
            if (built[number].Kept == cell && built[number].Appended is { } run)
            {
                Prefetch.Object(built[Math.Max(number - PassagesAhead, 0)].Appended);
                runs.Add(run);
            }
        }

        runs.Add((ItemRun)built[number].Left[cell - built[number].Kept - 1].Value!);
        return ItemRun.Join(runs);
    }
}
