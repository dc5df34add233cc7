using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Planning.Demand;

/// <summary>All that is decided for evaluation on demand: which type remembers which slot, and what can't wait for a read.</summary>
internal sealed class DemandPlan
{
    private readonly List<Production> productions;
    private readonly Dictionary<string, List<Store>> stores;
    private readonly Dictionary<string, IReadOnlyList<NodeType>> leaves;
    private readonly HashSet<string> listed;
    private readonly HashSet<string> eager = [];

    public DemandPlan(LoweredGrammar grammar)
    {
        Grammar = grammar;
        productions = [.. Hierarchy.Productions.Select(grammar.Merged)];
        stores = Hierarchy.Types.ToDictionary(type => type.Id, DeclaredStores);
        leaves = Hierarchy.Types.ToDictionary(type => type.Id, FindLeaves);
        listed = [.. Children.Where(child => child.IsList).Select(child => Hierarchy.RootOf(child.Symbol.Type).Id)];
        AddPassingStores();
        productions.ForEach(NoteRules);
        NoteOwners();
        FindEagerWork();
    }

    public LoweredGrammar Grammar { get; }

    public Hierarchy Hierarchy => Grammar.Hierarchy;

    /// <summary>Whether the grammar is a static one that has no schedule, so that an evaluation must compute everything.</summary>
    public bool IsFallback => Grammar.Options.OnDemand != true;

    private IEnumerable<Child> Children => productions.SelectMany(production => production.Children);

    public IReadOnlyList<Store> StoresOf(NodeType type) => stores[type.Id];

    /// <summary>The stores of a type and of its bases, those first.</summary>
    public IEnumerable<Store> AllStores(NodeType type) => Hierarchy.Lineage(type).Reverse().SelectMany(StoresOf);

    /// <summary>Where a node that is known as this type has the slot, if anywhere.</summary>
    public Store? Find(NodeType type, Slot slot) =>
        AllStores(type).Where(store => store.Slot == slot).OrderBy(store => store.Declaration is null).FirstOrDefault();

    public IReadOnlyList<NodeType> InlinedLeavesOf(NodeType type) => leaves[type.Id];

    /// <summary>Whether some nodes of the type must know their parent.</summary>
    public bool Inherits(NodeType type) => Grammar.Inputs[type.Id].Count > 0;

    /// <summary>Whether they may be in a list, and so must know their index too.</summary>
    public bool HasIndex(NodeType type) => listed.Contains(Hierarchy.RootOf(type).Id);

    public bool HasEagerWork(NodeType type) => IsFallback || eager.Contains(type.Id);

    /// <summary>What an evaluation computes of each node unasked: computed children that may have effects, or else everything.</summary>
    public IEnumerable<Store> Forced(Production production)
    {
        if (IsFallback)
        {
            return AllStores(production.Type).Where(store => store.Declaration is not null);
        }

        var computed = production.Children.Where(child => child.ComputedBy is not null && HasEagerWork(child.Symbol.Type));
        return computed.Select(child => Find(production.Type, child.ComputedBy!)!);
    }

    /// <summary>Whether the production has the end of a chain only because others of its symbol do.</summary>
    public bool IsBystander(Production production, Slot end) =>
        Grammar.Slots.DeclarationIn(production.Type, end) is null
        && Grammar.Slots.ChainStart(end) is { } start
        && !Grammar.OwnInputs[production.Type.Id].Contains(start);

    private List<Store> DeclaredStores(NodeType type) =>
        [.. type.Attributes.Select(attribute => new Store(type, Grammar.Slots.Of(new(type, attribute)), attribute))];

    private IReadOnlyList<NodeType> FindLeaves(NodeType type) =>
        InlinedLeaves.Of(type, [.. Hierarchy.ProductionsOf(type).Select(Grammar.Merged)]);

    /// <summary>A slot that passes through several types of one hierarchy is stored once, in their nearest common base.</summary>
    private void AddPassingStores()
    {
        var inherited =
            from type in Hierarchy.Productions
            from slot in Grammar.OwnInputs[type.Id]
            select (Type: type, Slot: slot);
        var synthesized =
            from symbol in Children.Select(child => child.Symbol).Distinct()
            from slot in symbol.Slots
            where !slot.IsInherited && slot.Kind != SlotKind.Signal
            select (symbol.Type, Slot: slot);
        var passing = inherited.Concat(synthesized).Where(use => Grammar.Slots.DeclarationIn(use.Type, use.Slot) is null);
        foreach (var users in passing.GroupBy(use => (Hierarchy.RootOf(use.Type).Id, use.Slot), use => use.Type))
        {
            var owner = Hierarchy.Lineage(users.First()).First(candidate => users.All(user => Hierarchy.IsA(user, candidate.Id)));
            stores[owner.Id].Add(new(owner, users.Key.Slot, declaration: null));
        }
    }

    private void NoteRules(Production production)
    {
        foreach (var store in AllStores(production.Type))
        {
            store.HasFixpoint |= store.Declaration is not null && production.FixpointOf(store.Slot) is not null;
            store.HasBystanders |= store.Declaration is null && IsBystander(production, store.Slot);
        }
    }

    private void NoteOwners()
    {
        foreach (var type in Hierarchy.Types)
        {
            var number = AllStores(type).Count() - StoresOf(type).Count;
            foreach (var store in stores[type.Id])
            {
                store.Number = number++;
                store.IsOverridden = !Hierarchy.IsFinal(type);
            }
        }
    }

    /// <summary>Effects must run unasked, so the types above them must be searched.</summary>
    private void FindEagerWork()
    {
        var parents = productions
            .SelectMany(production => production.Children.Select(child => (Child: child.Symbol.Type.Id, Parent: production.Type)))
            .ToLookup(pair => pair.Child, pair => pair.Parent);
        var withEffects = productions.Where(production => production.Effects.Count > 0);
        var pending = new Stack<NodeType>(withEffects.Select(production => production.Type));
        while (pending.Count > 0)
        {
            var added = Hierarchy.Lineage(pending.Pop()).Select(type => type.Id).Where(eager.Add);
            foreach (var parent in added.SelectMany(type => parents[type]))
            {
                pending.Push(parent);
            }
        }
    }
}
