using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>Which slots each visit takes as arguments and gives as results. The others go through the child's fields.</summary>
internal sealed class Signatures
{
    // Past the registers, an argument is a store to the stack and then another to the field.
    private const int MostStoredArguments = 4;

    private readonly LoweredGrammar grammar;
    private readonly AttributeFields fields;
    private readonly HashSet<(Symbol, Slot)> usedByParents = [];
    private readonly Dictionary<Protocol, List<(IReadOnlyList<Slot> Passed, IReadOnlyList<Slot> Returned)>> known = [];

    public Signatures(LoweredGrammar grammar, AttributeFields fields, IEnumerable<Production> productions, IEnumerable<Protocol> protocols)
    {
        (this.grammar, this.fields) = (grammar, fields);
        foreach (var production in productions)
        {
            var ofChildren = production.Equations.SelectMany(equation => equation.Operands).Where(operand => !operand.IsOnThisNode);
            usedByParents.UnionWith(ofChildren.Select(operand => (production.ChildAt(operand.Position).Symbol, operand.Slot)));
        }

        foreach (var protocol in protocols)
        {
            known[protocol] = [.. protocol.Visits.Select(visit => (Arguments(protocol, visit), Results(protocol.Symbol, visit)))];
        }
    }

    /// <summary>False for the protocol of a sweep, which takes and gives nothing.</summary>
    public bool Has(Protocol protocol) => known.ContainsKey(protocol);

    public IReadOnlyList<Slot> Passed(Protocol protocol, int visit) => known[protocol][visit].Passed;

    public IReadOnlyList<Slot> Returned(Protocol protocol, int visit) => known[protocol][visit].Returned;

    public bool IsUsedByParents(Symbol symbol, Slot slot) => usedByParents.Contains((symbol, slot));

    private IReadOnlyList<Slot> Arguments(Protocol protocol, Visit visit)
    {
        // An incremental node compares each value with the one in its field.
        var stored = visit.Inherited.Where(slot => fields.Find(protocol.Symbol.Type, slot) is not null).ToList();
        var usesFields = stored.Count > MostStoredArguments && !grammar.IsIncremental;
        return [.. visit.Inherited.Except(usesFields ? stored : []), .. RepeatedChains(protocol, visit)];
    }

    /// <summary>A node that needs nothing may be shared, so it can't hold a chain's value from one visit to the next.</summary>
    private IEnumerable<Slot> RepeatedChains(Protocol protocol, Visit visit)
    {
        if (!protocol.Symbol.Productions.Exists(grammar.NeedsNothing))
        {
            return [];
        }

        var starts = visit.Synthesized.Select(grammar.Slots.ChainStart).OfType<Slot>().Where(protocol.Symbol.Numbers.ContainsKey);
        return starts.Where(start => protocol.Visits[protocol.VisitOf(start)] != visit);
    }

    private List<Slot> Results(Symbol symbol, Visit visit)
    {
        // A test may ask for a bag that no parent takes.
        var used = visit.Synthesized.Where(slot => IsUsedByParents(symbol, slot) || slot.Destination is not null).ToList();
        return used.Count == 1 ? used : used.FindAll(slot => fields.Find(symbol.Type, slot) is null);
    }
}
