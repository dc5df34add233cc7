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
    private readonly HashSet<string> eager;
    private readonly HashSet<Slot> withFixpoints;
    private readonly HashSet<string> aroundAddressees;
    private readonly Dictionary<Declared, HashSet<string>> surveyed;

    public DemandPlan(LoweredGrammar grammar, bool isNonCircular)
    {
        Grammar = grammar;
        productions = [.. Hierarchy.Productions.Select(grammar.Merged)];
        stores = Hierarchy.Types.ToDictionary(type => type.Id, DeclaredStores);
        leaves = Hierarchy.Types.ToDictionary(type => type.Id, FindLeaves);
        listed = [.. Children.Where(child => child.IsList).Select(child => Hierarchy.RootOf(child.Symbol.Type).Id)];
        AddPassingStores();
        productions.ForEach(AddSendingStores);
        productions.ForEach(NoteRules);
        NoteOwners();
        withFixpoints = [.. stores.Values.SelectMany(each => each).Where(store => store.HasFixpoint).Select(store => store.Slot)];
        OnlyDescends = isNonCircular && !grammar.IsExtensible
            && !productions.SelectMany(production => production.Equations).Any(MayRecurseElsewhere);

        var places = productions.SelectMany(production => production.Children, (parent, child) => (parent.Type, child.Symbol.Type));
        var containment = new Containment(Hierarchy, places);
        eager = Around(production => production.Effects.Count > 0);
        aroundAddressees = Around(production => AddressedIn(production).Any());
        surveyed = Hierarchy.AddressedCollections.ToDictionary(collection => collection, collection => Around(production =>
            AddressedIn(production).Contains(collection) || production.Sendings.Any(own => own.Collection.Attribute == collection)));

        // An extension may put any node below any other.
        HashSet<string> Around(Func<Production, bool> matches) => grammar.IsExtensible && productions.Any(matches)
            ? [.. Hierarchy.Types.Select(type => type.Id)]
            : containment.TypesAround(productions.Where(matches).Select(production => production.Type));
    }

    public LoweredGrammar Grammar { get; }

    public Hierarchy Hierarchy => Grammar.Hierarchy;

    /// <summary>Whether the grammar is a static one that has no schedule, so that an evaluation must compute everything.</summary>
    public bool IsFallback => Grammar.Options.OnDemand != true;

    /// <summary>Whether rules are handed their inputs, as under a schedule, and don't read them from their node.</summary>
    public bool PassesInputs => IsFallback && !Grammar.IsExtensible;

    /// <summary>
    /// Whether a generated pass computes everything. For want of a schedule, which is rare, the library's traversal does.
    /// </summary>
    public bool ForcesInOnePass => IsFallback && Grammar.IsExtensible;

    /// <summary>Whether the rules that run on every read nest no deeper than the tree does.</summary>
    public bool OnlyDescends { get; }

    private IEnumerable<Child> Children => productions.SelectMany(production => production.Children);

    public IReadOnlyList<Store> StoresOf(NodeType type) => stores[type.Id];

    /// <summary>The stores of a type and of its bases, those first.</summary>
    public IEnumerable<Store> AllStores(NodeType type) => Hierarchy.Lineage(type).Reverse().SelectMany(StoresOf);

    /// <summary>Where a node that is known as this type has the slot, if anywhere.</summary>
    public Store? Find(NodeType type, Slot slot) =>
        AllStores(type).Where(store => store.Slot == slot).OrderBy(store => store.Declaration is null).FirstOrDefault();

    /// <summary>
    /// Whether a rule runs under the solver from the start. Any other fixed point goes there when it meets itself.
    /// A computed child may be its own last value, which only the solver knows. A trace must show no run but the rounds.
    /// </summary>
    public bool NeedsSolver(Store store) => store.HasFixpoint && (store.Declaration!.Computed is not null || Grammar.Options.Trace == true);

    public IReadOnlyList<NodeType> InlinedLeavesOf(NodeType type) => leaves[type.Id];

    /// <summary>Whether some nodes of the type must know their parent. An aspect may need that of any.</summary>
    public bool Inherits(NodeType type) => Grammar.IsExtensible || Grammar.Inputs[type.Id].Count > 0;

    /// <summary>Whether they may be in a list, and so must know their index too.</summary>
    public bool HasIndex(NodeType type) => Grammar.IsExtensible || listed.Contains(Hierarchy.RootOf(type).Id);

    /// <summary>Effects must run unasked, so the types above them must be searched.</summary>
    public bool HasEagerWork(NodeType type) => IsFallback || eager.Contains(type.Id);

    /// <summary>The production's own collections for which some rule has a <c>to</c>.</summary>
    public IEnumerable<Declared> AddressedIn(Production production) =>
        Hierarchy.AttributesOf(production.Type).Where(Hierarchy.AddressedCollections.Contains);

    /// <summary>Whether the production has such a collection, and some rule for that may have no <c>to</c>.</summary>
    public bool Encloses(Production production, Declared collection) =>
        AddressedIn(production).Contains(collection) && (Grammar.IsExtensible
            || productions.SelectMany(other => other.Sendings).Any(own => own.Address is null && own.Collection.Attribute == collection));

    /// <summary>Whether a node of the type may hold one that has such a collection, so that its values depend on all of its tree.</summary>
    public bool MayHoldAddressee(NodeType type) => aroundAddressees.Contains(type.Id);

    /// <summary>Whether its nodes must know where the addresses are sorted, for themselves or for a computed child.</summary>
    public bool NeedsScope(Production production) =>
        AddressedIn(production).Any() || production.ComputedChildren.Any(child => MayHoldAddressee(child.Symbol.Type));

    /// <summary>The computed children that must be built before any node's collection is read.</summary>
    public IEnumerable<Child> Surveyed(Production production, Declared collection) =>
        production.ComputedChildren.Where(child => child.Contributes && surveyed[collection].Contains(child.Symbol.Type.Id));

    /// <summary>What an evaluation computes unasked: computed children that may have effects, or else all but the lazy.</summary>
    public IEnumerable<Store> Forced(Production production)
    {
        if (IsFallback)
        {
            return AllStores(production.Type).Where(store => store is { Declaration: not null, Slot.IsLazy: false });
        }

        var computed = production.ComputedChildren.Where(child => !child.HasParameters && HasEagerWork(child.Symbol.Type));
        return computed.Select(child => Find(production.Type, child.ComputedBy!)!);
    }

    /// <summary>Whether the production has the end of a chain only because others of its symbol do.</summary>
    public bool IsBystander(Production production, Slot end) =>
        Grammar.Slots.DeclarationIn(production.Type, end) is null
        && Grammar.Slots.ChainStart(end) is { } start
        && !Grammar.OwnInputs[production.Type.Id].Contains(start);

    /// <summary>Whether reads of the slot may skip the nodes that only copy it. A trace and a fixed point need every step.</summary>
    public bool SkipsCopiesOf(Slot slot) =>
        slot is { IsInherited: true, Parameters: not null, IsLazy: false }
        && Grammar.Options.Trace != true && !withFixpoints.Contains(slot);

    /// <summary>Whether the equation hands such a slot on to a child as it is.</summary>
    public bool IsSkippedCopy(Equation equation) =>
        SkipsCopiesOf(equation.Target.Slot) && equation.Value is Copy copy
        && copy.Source.Occurrence == Occurrence.OnThisNode(equation.Target.Slot);

    private bool MayRecurseElsewhere(Equation equation) =>
        equation is { Target.Slot.Timing: Timing.OnEveryRead, Value: Call { Function: var function } }
        && (function.MayReadUnseen || function.Reads.Exists(read =>
            read.Kind == ReadKind.Remote && Hierarchy.Attribute(read.Type, read.Attribute) is { Attribute.Timing: Timing.OnEveryRead }));

    private List<Store> DeclaredStores(NodeType type) =>
    [
        .. type.Attributes.Select(attribute => new Store(type, Grammar.Slots.Of(new(type, attribute)), attribute)),
        .. Grammar.RefinementsIn(type).Select(refinement => new Store(type, refinement.Slot, declaration: null)),
    ];

    private IReadOnlyList<NodeType> FindLeaves(NodeType type) =>
        type.IsImported ? [] : InlinedLeaves.Of(type, [.. Hierarchy.ProductionsOf(type).Select(Grammar.Merged)]);

    /// <summary>A slot that passes through several types of one hierarchy is stored once, in their nearest common base.</summary>
    private void AddPassingStores()
    {
        // An extensible grammar stores it where every extension finds it.
        var inherited =
            from type in Grammar.IsExtensible ? Hierarchy.Types : Hierarchy.Productions
            from slot in Grammar.OwnInputs[type.Id]
            select (Type: type, Slot: slot);
        var synthesized =
            from symbol in Grammar.IsExtensible ? Grammar.Symbols : Children.Select(child => child.Symbol).Distinct()
            from slot in symbol.Slots
            where !slot.IsInherited && slot.Kind != SlotKind.Signal
            select (symbol.Type, Slot: slot);

        // A test may ask for a bag that no parent takes.
        var bags =
            from symbol in Grammar.Symbols
            from slot in symbol.Slots
            where slot.Destination is not null
            select (symbol.Type, Slot: slot);
        var passing = inherited.Concat(synthesized).Concat(bags).Where(use => Grammar.Slots.DeclarationIn(use.Type, use.Slot) is null);
        foreach (var users in passing.GroupBy(use => (Hierarchy.RootOf(use.Type).Id, use.Slot), use => use.Type))
        {
            var owner = Hierarchy.Lineage(users.First()).First(candidate => users.All(user => Hierarchy.IsA(user, candidate.Id)));
            stores[owner.Id].Add(new(owner, users.Key.Slot, declaration: null));
        }
    }

    /// <summary>After an edit the addresses are sorted again. The rules that give them, and the items, must not all run again.</summary>
    private void AddSendingStores(Production production)
    {
        var sendings = Grammar.IsIncremental ? production.Sendings : [];
        foreach (var local in sendings.SelectMany(own => new[] { own.Items, own.Address }).OfType<Occurrence>())
        {
            if (Find(production.Type, local.Slot) is null)
            {
                stores[production.Type.Id].Add(new(production.Type, local.Slot, declaration: null));
            }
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
                store.IsExported = Hierarchy.IsExported(type) && Grammar.Slots.IsPublic(store.Slot);
                store.HasBystanders |= Grammar.IsExtensible && store.Declaration is null
                    && Grammar.Slots.ChainStart(store.Slot) is not null;
            }
        }
    }
}
