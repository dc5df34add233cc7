namespace AttributeGrammars.Core.Support;

/// <summary>A priority queue that gives the least key first, and equal keys in the order they came.</summary>
internal sealed class PriorityQueue<T>
{
    private readonly SortedSet<(long Key, int Arrival)> keys = [];
    private readonly Dictionary<int, T> items = [];
    private int arrivals;

    public void Add(long key, T item)
    {
        items[arrivals] = item;
        keys.Add((key, arrivals++));
    }

    /// <summary>Yields items until none is left, also those added meanwhile.</summary>
    public IEnumerable<T> Drain()
    {
        while (keys.Count > 0)
        {
            var least = keys.Min;
            var item = items[least.Arrival];
            keys.Remove(least);
            items.Remove(least.Arrival);
            yield return item;
        }
    }
}
