using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>Where a schedule's values live: in arguments, results and locals where they can, in fields where they must.</summary>
internal sealed class Storage
{
    // Past the registers, an argument is a store to the stack and then another to the field.
    private const int MostStoredArguments = 4;

    private readonly LoweredGrammar grammar;
    private readonly HashSet<(string Owner, string Name)> neededInFields = [];
    private readonly HashSet<(string Owner, string Name)> readEarly = [];
    private readonly HashSet<(string Owner, string Name)> readEarlyByParents = [];
    private readonly HashSet<(Symbol, Slot)> usedByParents = [];
    private readonly Dictionary<Protocol, List<(IReadOnlyList<Slot> Passed, IReadOnlyList<Slot> Returned)>> signatures = [];
    private readonly Dictionary<(Production, Protocol), Lifetimes> lifetimes = [];

    public Storage(LoweredGrammar grammar, Schedule schedule)
    {
        this.grammar = grammar;
        HasEffects = grammar.Productions.Any(production => production.Effects.Count > 0);
        List<Plan> plans = [.. schedule.Plans, .. schedule.Split?.Lists.SelectMany(list => list.Plans) ?? []];
        foreach (var production in plans.Select(plan => plan.Production).Distinct())
        {
            NoteUses(production);
        }

        foreach (var protocol in schedule.Protocols.Values.SelectMany(protocols => protocols))
        {
            signatures[protocol] = [.. protocol.Visits.Select(visit => (Arguments(protocol, visit), Results(protocol.Symbol, visit)))];
        }

        foreach (var plan in plans)
        {
            var spans = lifetimes[(plan.Production, plan.Protocol)] = signatures.ContainsKey(plan.Protocol) ? new(plan, Passed, Returned, MaySkip(plan)) : new(plan);
            foreach (var occurrence in spans.ReadEarly)
            {
                var key = Key(DeclarationOf(plan.Production, occurrence)!);
                readEarly.Add(key);
                readEarlyByParents.UnionWith(occurrence is { Position: > 0, Slot.IsInherited: false } ? [key] : []);
            }
        }

        // A node that is skipped under one plan may have been evaluated under another, which must then have left what this one needs.
        foreach (var alike in schedule.Plans.Where(plan => plan.Once is not null).GroupBy(plan => plan.Production.Type.Id))
        {
            var lasting = alike.SelectMany(plan => Of(plan).Lasting).Where(occurrence => occurrence.Position == 0).ToList();
            alike.ToList().ForEach(plan => Of(plan).Lasting.UnionWith(lasting));
        }
    }

    public bool HasEffects { get; }

    public bool HasField(Declared declared) => declared.Attribute.Keep || neededInFields.Contains(Key(declared));

    /// <summary>Whether anyone can tell that a node of this type is finished: it has a value to read, or effects must find their way past it.</summary>
    public bool IsObservable(NodeType type) => HasEffects || grammar.Hierarchy.AttributesOf(type).Any(HasField);

    /// <summary>The attribute whose field holds the slot in every node of the type, if there is one.</summary>
    public Declared? FieldIn(NodeType type, Slot slot) => grammar.Slots.DeclarationIn(type, slot) is { } declared && HasField(declared) ? declared : null;

    /// <summary>Whether some rule calls the attribute's getter before the node is finished, so that it needs a flag of its own.</summary>
    public bool IsReadEarly(Declared declared) => readEarly.Contains(Key(declared));

    /// <summary>Whether the plan must raise that flag when it gives the occurrence its value.</summary>
    public bool Exposes(Plan plan, Occurrence occurrence) => readEarly.Count > 0 && (occurrence.Position == 0
        ? Of(plan).ReadEarly.Contains(occurrence) || (DeclarationOf(plan.Production, occurrence) is { } declared && readEarlyByParents.Contains(Key(declared)))
        : occurrence.Slot.IsInherited && Of(plan).ReadEarly.Contains(occurrence));

    /// <summary>The slots that a visit takes as arguments. The parent puts its other inherited slots in the child's fields.</summary>
    public IReadOnlyList<Slot> Passed(Protocol protocol, int visit) => signatures[protocol][visit].Passed;

    /// <summary>The slots that a visit returns. The parent reads the others from the child's fields.</summary>
    public IReadOnlyList<Slot> Returned(Protocol protocol, int visit) => signatures[protocol][visit].Returned;

    public Lifetimes Of(Plan plan) => lifetimes[(plan.Production, plan.Protocol)];

    /// <summary>
    /// Whether a shared node is evaluated only once. One with results that aren't kept is evaluated at each place instead,
    /// unless that would repeat effects, or the choice of its case.
    /// </summary>
    public bool MaySkip(Plan plan) => plan.Once is { } once && (HasEffects || plan.Case?.Selector.Deciders.Count > 0 || !once.OfType<Compute>().Select(step => step.Equation.Target).Any(target =>
        target is { Position: 0, Slot.Kind: SlotKind.Value } && usedByParents.Contains((plan.Production.Left, target.Slot)) && FieldIn(plan.Production.Type, target.Slot) is null));

    private static (string, string) Key(Declared declared) => (declared.Owner.Id, declared.Attribute.Name);

    private Declared? DeclarationOf(Production production, Occurrence occurrence) =>
        grammar.Slots.DeclarationIn(occurrence.Position == 0 ? production.Type : production.ChildAt(occurrence.Position).Symbol.Type, occurrence.Slot);

    private void NoteUses(Production production)
    {
        var uses = production.Equations.SelectMany(equation => equation.Uses).ToList();
        usedByParents.UnionWith(uses.Where(use => use is { ThroughGetter: false, Occurrence: { Position: > 0, Slot.Kind: not SlotKind.Signal } })
            .Select(use => (production.ChildAt(use.Occurrence.Position).Symbol, use.Occurrence.Slot)));
        var needed = uses.Where(use => use.ThroughGetter).Concat(production.Effects.SelectMany(effect => effect.Uses)).Select(use => use.Occurrence)
            .Concat(production.Children.Select(child => child.ComputedBy).OfType<Slot>().Select(slot => new Occurrence(0, slot)));
        neededInFields.UnionWith(needed.Select(occurrence => DeclarationOf(production, occurrence)).OfType<Declared>().Select(Key));
    }

    private IReadOnlyList<Slot> Arguments(Protocol protocol, Visit visit)
    {
        var type = protocol.Symbol.Type;
        var stored = visit.Inherited.Where(slot => FieldIn(type, slot) is not null).ToList();

        // A node that needs nothing may be shared, so it can't hold a chain's value from one visit to the next. It is told again.
        var repeated = protocol.Symbol.Productions.Exists(grammar.NeedsNothing)
            ? visit.Synthesized.Select(grammar.Slots.ChainStart).OfType<Slot>().Where(start => protocol.Symbol.Slots.Contains(start) && protocol.Visits[protocol.VisitOf(start)] != visit)
            : [];
        return [.. visit.Inherited.Except(stored.Count > MostStoredArguments ? stored : []), .. repeated];
    }

    private List<Slot> Results(Symbol symbol, Visit visit)
    {
        var used = visit.Synthesized.Where(slot => usedByParents.Contains((symbol, slot))).ToList();
        return used.Count == 1 ? used : used.FindAll(slot => FieldIn(symbol.Type, slot) is null);
    }
}
