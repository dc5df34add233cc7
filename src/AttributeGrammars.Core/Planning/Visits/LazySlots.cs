using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>
/// A lazy rule has its step in a plan like any other, from which on it may run. Only if some other rule can read it during the walk
/// must the getters that it calls answer by then.
/// </summary>
internal sealed class LazySlots
{
    private readonly HashSet<Slot> readDuringWalk = [];

    public LazySlots(LoweredGrammar grammar)
    {
        var equations = grammar.Productions.SelectMany(production => production.Equations);
        var reads = (
            from equation in grammar.HasLazySlots ? equations : []
            from use in equation.Uses
            where use.Occurrence.Slot.IsLazy
            select (Reader: equation.Target.Slot, Read: use.Occurrence.Slot)).ToList();
        var byReader = reads.ToLookup(pair => pair.Reader, pair => pair.Read);
        var pending = new Stack<Slot>(reads.Where(pair => !pair.Reader.IsLazy).Select(pair => pair.Read));
        while (pending.Count > 0)
        {
            if (pending.Pop() is var slot && readDuringWalk.Add(slot))
            {
                byReader[slot].ToList().ForEach(pending.Push);
            }
        }
    }

    /// <summary>Whether the slot's rules can only run once the walk is over.</summary>
    public bool RunsAfterWalk(Slot slot) => slot.IsLazy && !readDuringWalk.Contains(slot);
}
