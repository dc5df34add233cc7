using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>The rules that serve one production, its own and its bases' defaults, with their names resolved.</summary>
internal sealed class WrittenRules
{
    private readonly RightHandSide side;
    private readonly Hierarchy hierarchy;
    private readonly SlotTable slots;
    private readonly HashSet<Occurrence> defined = [];

    /// <summary>The attributes whose last rule so far reads <c>base.X</c>, each with the type that gives that rule.</summary>
    private readonly Dictionary<Declared, NodeType> refined = [];

    public WrittenRules(RightHandSide side, Hierarchy hierarchy, SlotTable slots)
    {
        (this.side, this.hierarchy, this.slots) = (side, hierarchy, slots);
        var lineage = hierarchy.Lineage(side.Production);
        foreach (var giver in lineage)
        {
            foreach (var rule in giver.Rules.Where(rule => rule.Kind != RuleKind.Do && !rule.Kind.IsContribution()))
            {
                AddDefinition(rule, giver);
            }

            if (side.Forward is { } forward && forward.Declaration.Owner.Id == giver.Id)
            {
                ForwardBases(forward);
            }
        }

        // These add up instead of overriding, bases first.
        foreach (var giver in lineage.Reverse())
        {
            Effects.AddRange(giver.Rules.Where(rule => rule.Kind == RuleKind.Do).Select(rule => Resolve(rule.Value, giver, null)));
            foreach (var rule in giver.Rules.Where(rule => rule.Kind.IsContribution()))
            {
                AddContribution(rule, giver);
            }
        }
    }

    public List<Equation> Equations { get; } = [];

    public List<WrittenContribution> Contributions { get; } = [];

    public List<Call> Effects { get; } = [];

    public List<Fixpoint> Fixpoints { get; } = [];

    /// <summary>The signals that children must give, because a rule reads an attribute that only some of their types have.</summary>
    public List<(NodeType Child, Slot Signal, Declared Awaited)> Signals { get; } = [];

    public bool Defines(Occurrence occurrence) => defined.Contains(occurrence);

    private void AddDefinition(Rule rule, NodeType giver)
    {
        var isAllowed = RuleChecks.Forbidden(rule, giver, hierarchy) is null;
        if (!isAllowed || rule.Target is not { } target || hierarchy.TargetOf(rule) is not { } declared)
        {
            return;
        }

        var branch = side.FindBranch(giver.Id, target.Owner);
        if (target.Owner.Length > 0 ? branch is null : !hierarchy.IsA(side.Production, declared.Owner.Id))
        {
            return;
        }

        var occurrence = new Occurrence(branch?.Position ?? 0, slots.Of(declared));
        if (rule.Kind == RuleKind.Fixpoint)
        {
            if (!Fixpoints.Exists(nearer => nearer.Target == occurrence))
            {
                Fixpoints.Add(new(occurrence, ResolveValue(rule, giver, branch), ResolveSecond(rule, giver, branch), rule.Place));
            }
        }
        else if ((branch is null ? OwnTarget(declared, giver) : occurrence) is { } wanted && defined.Add(wanted))
        {
            Equations.Add(new(wanted, ResolveValue(rule, giver, branch), rule.Place)
            {
                Step = ResolveSecond(rule, giver, branch),
                IsBackward = rule.Kind == RuleKind.ChainBack,
            });
            if (rule.Value.BaseGetter is not null)
            {
                refined[declared] = giver;
            }
        }
    }

    /// <summary>What a rule for the node's own attribute defines: that, or the <c>base.X</c> of a nearer rule, or nothing.</summary>
    private Occurrence? OwnTarget(Declared declared, NodeType giver)
    {
        if (refined.TryGetValue(declared, out var refiner) && refiner.Id != giver.Id)
        {
            refined.Remove(declared);
            return new(0, slots.BaseOf(declared, refiner));
        }

        var isForwarded = side.Forward is { } forward
            && !hierarchy.IsA(giver, forward.Declaration.Owner.Id) && forward.Answering(declared, hierarchy) is not null;
        return isForwarded ? null : new(0, slots.Of(declared));
    }

    /// <summary>For the types below the one that forwards, forwarding is that type's rule.</summary>
    private void ForwardBases(Forwarding forward)
    {
        foreach (var (declared, refiner) in refined.Select(pair => (pair.Key, pair.Value)).ToList())
        {
            if (refiner.Id != forward.Declaration.Owner.Id && forward.Answering(declared, hierarchy) is { } answering)
            {
                var slot = slots.BaseOf(declared, refiner);
                var copy = Copy.Of(forward.Child.At(slots.Of(answering)), slot);
                Equations.Add(new(new(0, slot), copy, Place.OfType(side.Production.Id)) { Origin = forward.Origin });
                refined.Remove(declared);
            }
        }
    }

    private void AddContribution(Rule rule, NodeType giver)
    {
        if (rule.Target is { } target && hierarchy.TargetOf(rule) is { Attribute.ItemType: not null } declared)
        {
            var collector = hierarchy.Find(target.Type)!;
            var bag = slots.BagFor(collector, declared);
            var when = ResolveSecond(rule, giver, null);
            var formula = new Contribution(Resolve(rule.Value, giver, null), when, rule.Kind);
            var to = rule.To is null ? null : Resolve(rule.To, giver, null);
            Contributions.Add(new(new(collector, declared, bag), formula, rule.Place) { To = to });
        }
    }

    private Call ResolveValue(Rule rule, NodeType giver, Branch? list) =>
        Resolve(rule.Value, giver, list) with { MayReuseNodes = ReusedChildren.ShapeToSearch(rule, side.Production, hierarchy) };

    private Call? ResolveSecond(Rule rule, NodeType giver, Branch? list) => rule.Second is null ? null : Resolve(rule.Second, giver, list);

    private Call Resolve(Function function, NodeType giver, Branch? list)
    {
        var arguments = new Argument[function.Inputs.Count];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = Resolve(function.Inputs[i], giver, list);
        }

        List<Use> uses = new(function.Reads.Count);
        for (var i = 0; i < function.Reads.Count; i++)
        {
            if (Resolve(function.Reads[i], giver, list) is { } use)
            {
                uses.Add(use);
            }
        }

        return new(function, giver, arguments, uses);
    }

    private Argument Resolve(Input input, NodeType giver, Branch? list)
    {
        if (input.Kind == InputKind.Base && hierarchy.Attribute(giver, input.Name) is { } refinedHere)
        {
            return new(input.Kind, new Occurrence(0, slots.BaseOf(refinedHere, giver)));
        }

        if (input.Kind is not (InputKind.Attribute or InputKind.NeighbourAttribute))
        {
            var member = input.Kind == InputKind.Terminal ? side.FindMember(giver.Id, input.Name) : null;
            return new(input.Kind, Member: member, Alias: member is null ? null : RightHandSide.AliasIn(member, giver.Id, input.Name));
        }

        var branch = input.Kind == InputKind.NeighbourAttribute ? list : side.FindBranch(giver.Id, input.Owner);
        return hierarchy.Attribute(branch?.Type ?? side.Production, input.Name) is { } declared
            ? new(input.Kind, new Occurrence(branch?.Position ?? 0, slots.Of(declared)))
            : new(input.Kind);
    }

    private Use? Resolve(Read read, NodeType giver, Branch? list)
    {
        var production = side.Production;
        if (read.Kind == ReadKind.Remote || hierarchy.Attribute(read.Type, read.Attribute) is not { } declared
            || (read.OnlyIn is { } only && !hierarchy.IsA(production, only)) || (read.NotIn.Count > 0 && IsAnyOf(read.NotIn)))
        {
            return null;
        }

        var branch = read.Kind switch
        {
            ReadKind.Child => side.FindBranch(read.OnlyIn ?? giver.Id, read.Owner) ?? side.FindBranch(giver.Id, read.Owner),
            ReadKind.Neighbour => list,
            _ => null,
        };
        var slot = read.Kind switch
        {
            ReadKind.Base => slots.BaseOf(declared, giver),
            ReadKind.Self => hierarchy.IsA(production, declared.Owner.Id) ? slots.Of(declared) : null,
            _ => branch is null ? null : SlotOfChild(branch.Type, declared),
        };
        return slot is null ? null : new(new(branch?.Position ?? 0, slot))
        {
            OfNeighbour = read.Kind == ReadKind.Neighbour,
            ThroughGetter = read.ThroughGetter && slot.Kind != SlotKind.Signal,
            IsConditional = read.IsConditional,
            Place = read.Place,
        };
    }

    private bool IsAnyOf(IEnumerable<string> types) => types.Any(type => hierarchy.IsA(side.Production, type));

    private Slot? SlotOfChild(NodeType child, Declared declared)
    {
        if (hierarchy.IsA(child, declared.Owner.Id))
        {
            return slots.Of(declared);
        }

        if (!hierarchy.IsA(declared.Owner, child.Id))
        {
            return null;
        }

        var name = declared.Attribute.Name;
        var signal = slots.Hidden(SlotKind.Signal, $"{declared.Owner.Id}.{name}", name, $"has{name}", "void", name);
        Signals.Add((child, signal, declared));
        return signal;
    }
}

internal sealed record WrittenContribution(Collection Collection, Contribution Formula, Place Place)
{
    /// <summary>The node that it goes to, if that isn't the nearest collector.</summary>
    public Call? To { get; init; }
}

/// <summary>Where contributions go: to the attribute of the nearest node of the collector's type, by way of the bag.</summary>
internal sealed record Collection(NodeType Collector, Declared Attribute, Slot Bag);
