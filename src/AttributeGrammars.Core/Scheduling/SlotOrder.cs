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

    /// <summary>
    /// The fewest visits that respect the order, with each inherited slot as late as it can be. Kastens has the synthesized ones late too,
    /// which spares the children visits. Giving them early asks least of a parent, so the protocol fits more of them.
    /// </summary>
    public Protocol Partition(bool givesEarly)
    {
        // In a transitive order, a slot has more successors than any of its successors.
        var successors = Enumerable.Range(0, Count).Select(slot => Enumerable.Range(0, Count).Where(other => precedes[slot, other]).ToList()).ToList();
        var ordered = Enumerable.Range(0, Count).OrderByDescending(slot => successors[slot].Count).ToList();
        var visits = new int[Count];
        foreach (var slot in ordered)
        {
            successors[slot].ForEach(later => visits[later] = Math.Max(visits[later], visits[slot] + Gap(slot, later)));
        }

        var last = visits.DefaultIfEmpty().Max();
        foreach (var slot in Enumerable.Reverse(ordered).Where(slot => !givesEarly || symbol.Slots[slot].IsInherited))
        {
            visits[slot] = successors[slot].Select(later => visits[later] - Gap(slot, later)).DefaultIfEmpty(last).Min();
        }

        return new(symbol, visits);
    }

    private int Gap(int earlier, int later) => !symbol.Slots[earlier].IsInherited && symbol.Slots[later].IsInherited ? 1 : 0;
}
