using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>A grammar with only plain rules left: what is analysed, scheduled and emitted.</summary>
/// <param name="Symbols">The types that nodes are visited as: those of children, and enough others to cover every production.</param>
/// <param name="Inputs">By type id, the inherited slots that some node of that type needs from above.</param>
/// <param name="OwnInputs">The same, but for a production without those that only the productions derived from it need.</param>
/// <param name="Findings">Missing, repeated and misplaced rules. Where one is missing, so is its equation.</param>
internal sealed record LoweredGrammar(
    Hierarchy Hierarchy,
    GrammarOptions Options,
    SlotTable Slots,
    IReadOnlyList<Symbol> Symbols,
    IReadOnlyDictionary<string, IReadOnlyList<Slot>> Inputs,
    IReadOnlyDictionary<string, IReadOnlyList<Slot>> OwnInputs,
    IReadOnlyList<Finding> Findings)
{
    private readonly ILookup<string, Production> alternatives =
        Symbols.SelectMany(symbol => symbol.Productions).ToLookup(production => production.Type.Id);

    public IEnumerable<Production> Productions => Symbols.SelectMany(symbol => symbol.Productions);

    public bool IsIncremental => Options.Incremental == true;

    public bool IsExtensible => Hierarchy.IsExtensible;

    public bool HasEffects { get; } = Symbols.Any(symbol => symbol.Productions.Exists(production => production.Effects.Count > 0));

    /// <summary>Whether the rules of some attribute wait for a read.</summary>
    public bool HasLazySlots { get; } =
        Hierarchy.Types.Any(type => type.Attributes.Exists(attribute => attribute.Timing != Timing.Default));

    /// <summary>How deep computed children may nest. The default mirrors the library's.</summary>
    public int MaxExpansionDepth => Options.MaxExpansionDepth ?? 1_000_000;

    /// <summary>A grammar that allows more levels than the default must have room for their nodes.</summary>
    public int MaxExpansionNodes => Options.MaxExpansionNodes ?? (int)Math.Min(4L * Math.Max(MaxExpansionDepth, 1_000_000), int.MaxValue);

    public int MaxCallDepth => Options.MaxCallDepth ?? 1_500_000;

    /// <summary>How many rounds a fixed point may take. The default mirrors the library's.</summary>
    public int MaxIterations => Options.MaxIterations ?? 10_000;

    /// <summary>By node type, the attributes that each rule would read of it in a list or an optional child without a tree.</summary>
    public ILookup<string, IEnumerable<string>> TreelessReads => field ??= Hierarchy.Types
        .SelectMany(type => type.Rules)
        .SelectMany(rule => rule.Value.Treeless.Concat(rule.Second?.Treeless ?? []))
        .ToLookup(read => read.Node, read => read.Attributes.AsEnumerable());

    private Dictionary<string, Production> MergedByType => field ??= alternatives.ToDictionary(same => same.Key, Merge);

    /// <summary>A production's type as an alternative of each symbol that it is visited as.</summary>
    public IEnumerable<Production> AlternativesOf(NodeType production) => alternatives[production.Id];

    /// <summary>The production with its equations for all of its symbols, for those who don't visit it as one of them.</summary>
    public Production Merged(NodeType production) => MergedByType[production.Id];

    public IEnumerable<Refinement> RefinementsIn(NodeType type) => Refinement.In(type, Hierarchy, Slots);

    /// <summary>The attribute that an occurrence is, or null if the slot at most passes through there.</summary>
    public Declared? DeclarationOf(Production production, Occurrence occurrence) =>
        Slots.DeclarationIn(production.TypeAt(occurrence), occurrence.Slot);

    /// <summary>Whether the production needs no inherited value, so that its nodes can be evaluated alone, and shared.</summary>
    public bool NeedsNothing(Production production) => OwnInputs[production.Type.Id].Count == 0;

    /// <summary>
    /// Whether the nodes in a terminal belong to the production's node, and are not just known to it. They do if a computed child may
    /// be built from them. In an incremental grammar parsed ones do too, since an edit must find the way up from them.
    /// </summary>
    public bool IsPart(Production production, Member member) =>
        member is { Kind: MemberKind.Terminal, Node: not null, Access: not null } && member.Holder.CanHoldChildren()
        && (production.HasComputedChildren || (IsIncremental && member.IsParameter && production.Type.Syntax?.Text is not null));

    public bool HasParts(Production production) => production.Type.Members.Exists(member => IsPart(production, member));

    private static Production Merge(IEnumerable<Production> same)
    {
        HashSet<Occurrence> defined = [];
        var equations = same.SelectMany(production => production.Equations).Where(equation => defined.Add(equation.Target));
        return same.First() with { Equations = [.. equations] };
    }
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
