using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>Where a schedule's values live: in arguments, results and locals where they can, in fields where they must.</summary>
internal sealed class Storage
{
    // These mirror the library's NodeState.
    private const int FirstFlag = 8;
    private const int FlagCount = 9;

    private readonly LoweredGrammar grammar;
    private readonly HashSet<Declared> readEarly = [];
    private readonly HashSet<Declared> readEarlyByParents = [];
    private readonly Dictionary<(Production, Protocol), Lifetimes> lifetimes = [];

    public Storage(LoweredGrammar grammar, Schedule schedule)
    {
        List<Plan> plans = [.. schedule.Plans, .. schedule.Split?.Lists.SelectMany(list => list.Plans) ?? []];
        var productions = plans.Select(plan => plan.Production).Distinct().ToList();
        this.grammar = grammar;
        Lazy = new(grammar);
        Fields = new(grammar, productions);
        Signatures = new(grammar, Fields, productions, schedule.Protocols.Values.SelectMany(protocols => protocols));
        plans.ForEach(FindLifetimes);

        // A node that is skipped under one plan may have been evaluated under another, which must then have left what this one needs.
        foreach (var alike in schedule.Plans.Where(plan => plan.Once is not null).GroupBy(plan => plan.Production.Type.Id, LifetimesOf))
        {
            var lasting = alike.SelectMany(one => one.Lasting).Where(occurrence => occurrence.IsOnThisNode).ToList();
            alike.ToList().ForEach(one => one.Lasting.UnionWith(lasting));
        }

        // In an incremental grammar any node may be skipped, and an edit may move it to a place with another plan.
        foreach (var alike in plans.Where(_ => grammar.IsIncremental).GroupBy(plan => plan.Production.Type.Id))
        {
            var lasting = alike.SelectMany(plan => LifetimesOf(plan).Lasting.Concat(KeptValues.Of(plan, Fields))).ToList();
            alike.ToList().ForEach(plan => LifetimesOf(plan).Lasting.UnionWith(lasting));
        }
    }

    public LazySlots Lazy { get; }

    public AttributeFields Fields { get; }

    public Signatures Signatures { get; }

    public Placements Of(Plan plan) => new(this, plan, LifetimesOf(plan));

    /// <summary>Whether anyone can tell that a node of this type is finished: by a value to read, or by effects that pass it.</summary>
    public bool IsObservable(NodeType type) =>
        grammar.HasEffects || grammar.IsIncremental || grammar.Hierarchy.AttributesOf(type).Any(Fields.Has);

    /// <summary>
    /// The flag in a node's state that lets the attribute's getter answer before the node is finished. Zero if no rule calls it so early.
    /// Null if the flags have run out, so that a field must hold the stamp of the walk that set the attribute.
    /// An update may skip the step that would set that, so there the rest share the last flag.
    /// </summary>
    public int? FlagOf(Declared declared)
    {
        if (!readEarly.Contains(declared))
        {
            return 0;
        }

        var index = grammar.Hierarchy.AttributesOf(declared.Owner).TakeWhile(other => other != declared).Count(readEarly.Contains);
        return index < FlagCount || grammar.IsIncremental ? FirstFlag << Math.Min(index, FlagCount - 1) : null;
    }

    /// <summary>Whether some parent calls the getter of this slot of the production before the node is finished.</summary>
    public bool IsReadEarlyByParents(Production production, Slot slot) =>
        readEarlyByParents.Count > 0 && Fields.Find(production.Type, slot) is { } declared && readEarlyByParents.Contains(declared);

    /// <summary>
    /// Whether a shared node is evaluated only once. One with results that aren't kept is evaluated at each place instead,
    /// unless that would repeat effects, or the choice of its case.
    /// </summary>
    public bool MaySkip(Plan plan)
    {
        if (plan.Once is not { } once)
        {
            return false;
        }

        var defined = once.OfType<Compute>().Select(step => step.Equation.Target);
        return grammar.HasEffects || grammar.IsIncremental || plan.IsOneOfSeveralCases || !defined.Any(IsUnkeptResult);

        bool IsUnkeptResult(Occurrence target) =>
            target is { IsOnThisNode: true, Slot.Kind: SlotKind.Value }
            && Signatures.IsUsedByParents(plan.Production.Left, target.Slot)
            && Fields.Find(plan.Production, target) is null;
    }

    private Lifetimes LifetimesOf(Plan plan) => lifetimes[(plan.Production, plan.Protocol)];

    private void FindLifetimes(Plan plan)
    {
        var found = Signatures.Has(plan.Protocol) ? new Lifetimes(plan, Lazy, Signatures, MaySkip(plan)) : new Lifetimes(plan, Lazy);
        lifetimes[(plan.Production, plan.Protocol)] = found;
        foreach (var occurrence in found.ReadEarly)
        {
            var declared = grammar.DeclarationOf(plan.Production, occurrence)!;
            readEarly.Add(declared);
            if (occurrence is { IsOnThisNode: false, Slot.IsInherited: false })
            {
                readEarlyByParents.Add(declared);
            }
        }
    }
}
