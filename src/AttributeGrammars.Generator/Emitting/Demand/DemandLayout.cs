using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Emitting.Inspection;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>Decides which type remembers which slot, and what else the emitted types must agree on.</summary>
internal sealed class DemandLayout
{
    private readonly Dictionary<string, List<Store>> stores;
    private readonly Dictionary<string, Production> productions;
    private readonly HashSet<string> listed;
    private readonly HashSet<Slot> opaque;
    private readonly HashSet<string> eager = [];
    private readonly Dictionary<string, LeafDispatch> leaves;

    public DemandLayout(LoweredGrammar grammar)
    {
        Grammar = grammar;
        productions = grammar.Productions.GroupBy(production => production.Type.Id).ToDictionary(same => same.Key, Merge);
        listed = [.. productions.Values.SelectMany(production => production.Children).Where(child => child.IsList).Select(child => Hierarchy.RootOf(child.Symbol.Type).Id)];
        opaque = [.. Hierarchy.Types.SelectMany(type => type.Attributes.Where(attribute => attribute.HasPrivateType).Select(attribute => grammar.Slots.Of(new(type, attribute))))];
        stores = Hierarchy.Types.ToDictionary(type => type.Id, type => type.Attributes.Select(attribute => StoreOf(new(type, attribute))).ToList());
        var below = productions.Values.SelectMany(production => Hierarchy.Lineage(production.Type).Select(type => (type.Id, production))).ToLookup(pair => pair.Id, pair => pair.production);
        leaves = Hierarchy.Types.ToDictionary(type => type.Id, type => new LeafDispatch(type, [.. below[type.Id]]));
        AddPassingStores();
        foreach (var type in Hierarchy.Types)
        {
            NameStates(type);
        }

        foreach (var production in productions.Values)
        {
            Mark(production);
        }

        FindEagerWork();
    }

    public LoweredGrammar Grammar { get; }

    public TraceCode? Trace { get; init; }

    public Hierarchy Hierarchy => Grammar.Hierarchy;

    /// <summary>Whether the grammar is a static one that has no schedule, so that an evaluation must compute everything.</summary>
    public bool IsFallback => Grammar.Options.OnDemand != true;

    /// <summary>The type's equations, for whichever symbol; null for a nonterminal.</summary>
    public Production? ProductionOf(NodeType type) => productions.TryGetValue(type.Id, out var production) ? production : null;

    public IReadOnlyList<Store> StoresOf(NodeType type) => stores[type.Id];

    /// <summary>The stores of a type and of its bases, those first.</summary>
    public IEnumerable<Store> AllStores(NodeType type) => Hierarchy.Lineage(type).Reverse().SelectMany(StoresOf);

    /// <summary>Where a node that is known as this type has the slot, if anywhere.</summary>
    public Store? Find(NodeType type, Slot slot) =>
        AllStores(type).Where(store => store.Slot == slot).OrderBy(store => store.Declaration is null).FirstOrDefault();

    public LeafDispatch LeavesOf(NodeType type) => leaves[type.Id];

    public bool Inherits(NodeType type) => Grammar.Inputs[type.Id].Count > 0;

    public bool HasIndex(NodeType type) => listed.Contains(Hierarchy.RootOf(type).Id);

    public bool HasEagerWork(NodeType type) => IsFallback || eager.Contains(type.Id);

    /// <summary>The interface of those who define an inherited slot for another node.</summary>
    public string SourceOf(Slot slot) => $"{Grammar.Slots.AnyDeclaration(slot).Owner.Id}.{SourceName(slot)}";

    public static string SourceName(Slot slot) => $"__ISourceOf{slot.Identifier}";

    /// <summary>Whether the slot's type is private, so that it goes from one node type to another as an object.</summary>
    public bool IsOpaque(Slot slot) => opaque.Contains(slot);

    public Signature SignatureOf(Slot slot)
    {
        var isOpaque = IsOpaque(slot);
        List<string> parameters = slot.Parameters is { } declared ? [.. declared.Select(parameter => isOpaque ? Signature.Opaque : parameter.Type)] : [];
        return new(isOpaque ? Signature.Opaque : FormulaCode.TypeOf(slot), parameters);
    }

    /// <summary>Whether the production has the end of a chain only because others of its symbol do.</summary>
    public bool IsBystander(Production production, Slot end) =>
        Grammar.Slots.DeclarationIn(production.Type, end) is null && Grammar.Slots.ChainStart(end) is { } start && !Grammar.Inputs[production.Type.Id].Contains(start);

    private static Production Merge(IEnumerable<Production> same) => same.First() with
    {
        Equations = [.. same.SelectMany(production => production.Equations).GroupBy(equation => equation.Target).Select(alike => alike.First())],
    };

    private Store StoreOf(Declared declared) => new(declared.Owner, Grammar.Slots.Of(declared), declared.Attribute, SignatureOf(Grammar.Slots.Of(declared)));

    /// <summary>A slot that passes through several types of one hierarchy is stored once, in their nearest common base.</summary>
    private void AddPassingStores()
    {
        var inherited = Hierarchy.Productions.SelectMany(type => Grammar.Inputs[type.Id].Select(slot => (Type: type, Slot: slot)));
        var synthesized = productions.Values.SelectMany(production => production.Children).Select(child => child.Symbol).Distinct()
            .SelectMany(symbol => symbol.Slots.Where(slot => !slot.IsInherited && slot.Kind != SlotKind.Signal).Select(slot => (symbol.Type, Slot: slot)));
        var passing = inherited.Concat(synthesized).Where(use => Grammar.Slots.DeclarationIn(use.Type, use.Slot) is null);
        foreach (var users in passing.GroupBy(use => (Hierarchy.RootOf(use.Type).Id, use.Slot), use => use.Type))
        {
            var owner = Hierarchy.Lineage(users.First()).First(candidate => users.All(user => Hierarchy.IsA(user, candidate.Id)));
            stores[owner.Id].Add(new(owner, users.Key.Slot, null, SignatureOf(users.Key.Slot)));
        }
    }

    /// <summary>A <c>with</c> copy leaves only the topmost record's fields empty, so that one holds all states, by number.</summary>
    private void NameStates(NodeType type)
    {
        var number = AllStores(type).Count() - StoresOf(type).Count;
        foreach (var store in StoresOf(type))
        {
            store.StateField = type.IsRecord ? FormattableString.Invariant($"__state{number++}") : $"__state_{store.Stem}";
        }
    }

    private void Mark(Production production)
    {
        foreach (var store in AllStores(production.Type))
        {
            store.HasFixpoint |= store.Declaration is not null && production.Fixpoints.Any(fixpoint => fixpoint.Target == new Occurrence(0, store.Slot));
            store.HasBystanders |= store.Declaration is null && IsBystander(production, store.Slot);
        }
    }

    private void FindEagerWork()
    {
        var parents = productions.Values.SelectMany(production => production.Children.Select(child => (child.Symbol.Type.Id, production.Type))).ToLookup(pair => pair.Id, pair => pair.Type);
        var pending = new Stack<NodeType>(productions.Values.Where(production => production.Effects.Count > 0).Select(production => production.Type));
        while (pending.Count > 0)
        {
            foreach (var parent in Hierarchy.Lineage(pending.Pop()).Select(type => type.Id).Where(eager.Add).SelectMany(type => parents[type]))
            {
                pending.Push(parent);
            }
        }
    }
}
