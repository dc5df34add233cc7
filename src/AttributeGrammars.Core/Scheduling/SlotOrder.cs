using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Scheduling;

/// <summary>A partial order on a symbol's slots, by their numbers, and the fewest visits that respect it.</summary>
internal sealed class SlotOrder
{
    private readonly Symbol symbol;
    private readonly bool[,] precedes;

    public SlotOrder(Symbol symbol, IEnumerable<(Slot From, Slot To)> induced)
    {
        this.symbol = symbol;
        precedes = new bool[Count, Count];
        var numbers = symbol.Slots.Select((slot, i) => (slot, i)).ToDictionary(pair => pair.slot, pair => pair.i);
        foreach (var (from, to) in induced)
        {
            precedes[numbers[from], numbers[to]] = true;
        }
    }

    /// <summary>The edges that were added, each from a synthesized slot to an inherited one.</summary>
    public List<(int From, int To)> Added { get; } = [];

    private int Count => symbol.Slots.Count;

    /// <summary>Adds the edges that close no cycle. Returns whether the order has grown.</summary>
    public bool AddWhereAcyclic(IEnumerable<(int From, int To)> edges)
    {
        var before = Added.Count;
        foreach (var (from, to) in edges.Where(edge => !precedes[edge.From, edge.To] && !precedes[edge.To, edge.From]))
        {
            Added.Add((from, to));
            var later = Enumerable.Range(0, Count).Where(slot => slot == to || precedes[to, slot]).ToList();
            foreach (var earlier in Enumerable.Range(0, Count).Where(slot => (slot == from || precedes[slot, from]) && !precedes[slot, to]))
            {
                later.ForEach(slot => precedes[earlier, slot] = true);
            }
        }

        return Added.Count > before;
    }

    /// <summary>Kastens's partition: from the last visit backwards, each slot as late as it can be, so that few values wait between visits.</summary>
    public Protocol Partition()
    {
        // In a transitive order, a slot has more successors than any of its successors.
        var fromEnd = new int[Count];
        var successors = Enumerable.Range(0, Count).Select(slot => Enumerable.Range(0, Count).Where(other => precedes[slot, other]).ToList()).ToList();
        foreach (var slot in Enumerable.Range(0, Count).OrderBy(slot => successors[slot].Count))
        {
            fromEnd[slot] = successors[slot].Select(later => fromEnd[later] + (!symbol.Slots[slot].IsInherited && symbol.Slots[later].IsInherited ? 1 : 0)).DefaultIfEmpty().Max();
        }

        var last = fromEnd.DefaultIfEmpty().Max();
        return new(symbol, [.. fromEnd.Select(distance => last - distance)]);
    }
}
