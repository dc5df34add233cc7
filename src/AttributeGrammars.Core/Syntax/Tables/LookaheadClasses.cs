using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Groups the terminals that all settlements treat alike. Most are in no settlement, so there are few classes.</summary>
internal sealed class LookaheadClasses
{
    private readonly int[] classes;

    public LookaheadClasses(int terminalCount, IEnumerable<Settlement> settlements)
    {
        // The rival keeps a terminal on which the winner is a dead end apart from one on which it is not.
        var treatments = new Numbering<(int State, BnfRule Complete, string Rival, Winner Winner)>();
        var byTerminal = settlements.ToLookup(
            settled => settled.Terminal,
            settled => treatments.Of((settled.State, settled.Complete, settled.Rival.Owner.Id, settled.Winner)));
        var numbering = new Numbering<EquatableArray<int>>();
        classes = [.. Enumerable.Range(0, terminalCount).Select(terminal => numbering.Of([.. byTerminal[terminal].OrderBy(each => each)]))];
        Count = numbering.Count;
    }

    public int Count { get; }

    public int Of(int terminal) => classes[terminal];
}
