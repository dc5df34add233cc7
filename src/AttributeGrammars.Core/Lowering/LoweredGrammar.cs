using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>A grammar with only plain rules left: what is analysed, scheduled and emitted.</summary>
/// <param name="Symbols">The types that nodes are visited as: those of children, and enough others to cover every production.</param>
/// <param name="Inputs">By type id, the inherited slots that some node of that type needs from above.</param>
/// <param name="Findings">Missing, repeated and misplaced rules. Where one is missing, so is its equation.</param>
internal sealed record LoweredGrammar(
    Hierarchy Hierarchy,
    GrammarOptions Options,
    SlotTable Slots,
    IReadOnlyList<Symbol> Symbols,
    IReadOnlyDictionary<string, IReadOnlyList<Slot>> Inputs,
    IReadOnlyList<Finding> Findings)
{
    public IEnumerable<Production> Productions => Symbols.SelectMany(symbol => symbol.Productions);

    /// <summary>How deep computed children may nest. The default mirrors the library's.</summary>
    public int MaxExpansionDepth => Options.MaxExpansionDepth ?? 1_000_000;

    /// <summary>By node type, the attributes that each rule would read of it in a list or an optional child without a tree.</summary>
    public ILookup<string, IEnumerable<string>> TreelessReads => field ??= Hierarchy.Types.SelectMany(type => type.Rules)
        .SelectMany(rule => rule.Value.Treeless.Concat(rule.Second?.Treeless ?? [])).ToLookup(read => read.Node, read => read.Attributes.AsEnumerable());

    /// <summary>Whether the production needs no inherited value, so that its nodes can be evaluated alone, and shared.</summary>
    public bool NeedsNothing(Production production) => Inputs[production.Type.Id].Count == 0;
}

/// <summary>A node type as its parents see it. Symbols compare by identity.</summary>
internal sealed class Symbol(NodeType type, IReadOnlyList<Slot> slots)
{
    public NodeType Type => type;

    /// <summary>Its declared attributes, and those that pass through it.</summary>
    public IReadOnlyList<Slot> Slots => slots;

    /// <summary>The place of each of its slots.</summary>
    public Dictionary<Slot, int> Numbers => field ??= Enumerable.Range(0, slots.Count).ToDictionary(i => slots[i]);

    public List<Production> Productions { get; } = [];

    public override string ToString() => type.Name;
}
