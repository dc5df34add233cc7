namespace AttributeGrammars.Core.Support;

/// <summary>The items that a fixed point has yet to look at. It starts with all, and goes round in their order.</summary>
internal sealed class Worklist<T>(IReadOnlyList<T> items)
    where T : notnull
{
    private readonly Dictionary<T, int> ranks = Enumerable.Range(0, items.Count).ToDictionary(rank => items[rank]);
    private SortedSet<int> thisRound = [.. Enumerable.Range(0, items.Count)];
    private SortedSet<int> nextRound = [];
    private int current = -1;

    public void Add(T item) => (ranks[item] > current ? thisRound : nextRound).Add(ranks[item]);

    /// <summary>Yields items until none is left, also those added meanwhile.</summary>
    public IEnumerable<T> Drain()
    {
        while (thisRound.Count + nextRound.Count > 0)
        {
            if (thisRound.Count == 0)
            {
                (thisRound, nextRound) = (nextRound, thisRound);
            }

            current = thisRound.Min;
            thisRound.Remove(current);
            yield return items[current];
        }
    }
}
