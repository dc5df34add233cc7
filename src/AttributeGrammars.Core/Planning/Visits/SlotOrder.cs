using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>A partial order on a symbol's slots, by their numbers, and the fewest visits that respect it.</summary>
internal sealed class SlotOrder
{
    private readonly Symbol symbol;
    private readonly int count;
    private readonly bool[] precedes;

    public SlotOrder(Symbol symbol, (int From, int To)[] induced)
    {
        (this.symbol, count) = (symbol, symbol.Slots.Count);
        precedes = new bool[count * count];
        foreach (var (from, to) in induced)
        {
            Precedes(from, to) = true;
        }
    }

    /// <summary>The edges that were added, each from a synthesized slot to an inherited one.</summary>
    public List<(int From, int To)> Added { get; } = [];

    /// <summary>Adds the edges that close no cycle. Returns whether the order has grown.</summary>
    public bool AddWhereAcyclic(IEnumerable<(int From, int To)> edges)
    {
        var before = Added.Count;
        List<int> later = [];
        foreach (var (from, to) in edges)
        {
            if (Precedes(from, to) || Precedes(to, from))
            {
                continue;
            }

            Added.Add((from, to));
            FindSuccessors(to, later);
            later.Add(to);
            for (var earlier = 0; earlier < count; earlier++)
            {
                if ((earlier == from || Precedes(earlier, from)) && !Precedes(earlier, to))
                {
                    foreach (var slot in later)
                    {
                        Precedes(earlier, slot) = true;
                    }
                }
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
        var successors = new int[count][];
        List<int> found = [];
        for (var slot = 0; slot < count; slot++)
        {
            FindSuccessors(slot, found);
            successors[slot] = [.. found];
        }

        var ordered = Enumerable.Range(0, count).OrderByDescending(slot => successors[slot].Length).ToList();
        var visits = new int[count];
        foreach (var slot in ordered)
        {
            foreach (var later in successors[slot])
            {
                visits[later] = Math.Max(visits[later], visits[slot] + Gap(slot, later));
            }
        }

        var last = visits.DefaultIfEmpty().Max();
        foreach (var slot in Enumerable.Reverse(ordered).Where(slot => !givesEarly || symbol.Slots[slot].IsInherited))
        {
            visits[slot] = last;
            foreach (var later in successors[slot])
            {
                visits[slot] = Math.Min(visits[slot], visits[later] - Gap(slot, later));
            }
        }

        return new(symbol, visits);
    }

    private ref bool Precedes(int earlier, int later) => ref precedes[(earlier * count) + later];

    private void FindSuccessors(int slot, List<int> found)
    {
        found.Clear();
        for (var other = 0; other < count; other++)
        {
            if (Precedes(slot, other))
            {
                found.Add(other);
            }
        }
    }

    private int Gap(int earlier, int later) => !symbol.Slots[earlier].IsInherited && symbol.Slots[later].IsInherited ? 1 : 0;
}
