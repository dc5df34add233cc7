using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>
/// The copies, chains and collections that one production needs, given what is known so far to flow through its children.
/// </summary>
internal sealed class ImplicitRules
{
    private readonly WrittenRules written;
    private readonly Hierarchy hierarchy;
    private readonly SlotTable slots;
    private readonly Dictionary<Slot, ChainThread> threads = [];

    public ImplicitRules(RightHandSide side, WrittenRules written, Hierarchy hierarchy, SlotTable slots, Flow flow)
    {
        (Side, Flow) = (side, flow);
        (this.written, this.hierarchy, this.slots) = (written, hierarchy, slots);
        foreach (var branch in side.Branches)
        {
            foreach (var slot in flow.Inputs(branch.Type).Where(slot => !written.Defines(new(branch.Position, slot))))
            {
                DefineInherited(branch, slot);
            }
        }

        var gatherer = new Gatherer(this, written, hierarchy, slots);
        foreach (var declared in hierarchy.AttributesOf(side.Production))
        {
            if (declared.IsInherited)
            {
                Needs.Add((slots.Of(declared), null));
            }
            else if (declared.Attribute.Kind == AttributeKind.Collected)
            {
                gatherer.Collect(declared);
            }
            else if (!written.Defines(new(0, slots.Of(declared))))
            {
                DefineSynthesized(declared);
            }
        }

        Sent = gatherer.SendTheRest();
        Sendings = gatherer.Address();
        PassChainsOn();
    }

    public RightHandSide Side { get; }

    public Flow Flow { get; }

    public List<Equation> Equations { get; } = [];

    /// <summary>The inherited slots that the production needs, each with the child that it needs it for.</summary>
    public List<(Slot Slot, Branch? For)> Needs { get; } = [];

    /// <summary>The collections whose contributions leave the production.</summary>
    public IReadOnlyList<Collection> Sent { get; }

    public IReadOnlyList<Sending> Sendings { get; }

    public List<Finding> Findings { get; } = [];

    public Occurrence AddLocal(Slot slot, Formula value, string? origin, Place? place = null)
    {
        Equations.Add(new(new(0, slot), value, place ?? Place.OfType(Side.Production.Id)) { Origin = origin });
        return new(0, slot);
    }

    /// <summary>Names the declaration from which an implied rule for an inherited slot follows, by this production's own types.</summary>
    /// <param name="child">The child that gets the value, if there is one.</param>
    public string Credit(Slot slot, Branch? child)
    {
        NodeType[] types = child is null ? [Side.Production] : [child.Type, Side.Production];
        return Flow.Credit(Array.Find(types, type => slots.DeclarationIn(type, slot) is not null) ?? types[0], slot);
    }

    private void DefineInherited(Branch child, Slot slot)
    {
        var declared = Flow.DeclarationFor(child.Type, slot);
        var target = new Occurrence(child.Position, slot);
        var place = Place.OfType(Side.Production.Id);
        if (slots.ChainEnd(slot) is { } end)
        {
            var (thread, isThreaded) = (Thread(slot, end), child.Holder.IsList() && !child.HasParameters);
            Equations.Add(new(target, new Copy(new(thread.Before(child.Position, child))), place)
            {
                Step = isThreaded ? new Copy(new(new(child.Position, end)) { OfNeighbour = true }) : null,
                Origin = thread.Origin,
            });
        }
        else if (Side.Forward is { } forward && forward.Child == child && Namesake(Side.Production, declared) is { IsInherited: true } mine)
        {
            Equations.Add(new(target, new Copy(new(new(0, slots.Of(mine)))), place) { Origin = forward.Origin });
        }
        else if (declared.Attribute.Copy)
        {
            var own = Namesake(Side.Production, declared);
            if (own is null)
            {
                Needs.Add((slot, child));
            }

            var source = new Occurrence(0, own is null ? slot : slots.Of(own));
            Equations.Add(new(target, Copy.Of(source, slot), place) { Origin = $"Copy = true on {Credit(slot, child)}" });
        }
        else if (slots.DeclarationIn(child.Type, slot) is null)
        {
            Findings.Add(MissingRules.OutOfReach(Side.Production, child, slot, Flow));
        }
        else
        {
            Findings.Add(MissingRules.ForChild(Side.Production, child, declared, canCopy: Namesake(Side.Production, declared) is not null));
        }
    }

    private void DefineSynthesized(Declared declared)
    {
        var slot = slots.Of(declared);
        var plain = Side.Branches.Where(CanGive).ToList();
        var sources = plain.Exists(branch => branch.ComputedBy is null) ? plain.FindAll(branch => branch.ComputedBy is null) : plain;
        if (Side.Forward is { } forward && forward.Answering(declared, hierarchy) is { } answering)
        {
            AddLocal(slot, Copy.Of(forward.Child.At(slots.Of(answering)), slot), forward.Origin);
        }
        else if (slots.ChainStart(slot) is { } start)
        {
            Leave(Thread(start, slot), slot);
        }
        else if (declared.Attribute.Copy && sources is [var source])
        {
            AddLocal(slot, Copy.Of(source.At(slots.Of(Namesake(source.Type, declared)!)), slot), $"Copy = true on {declared}");
        }
        else
        {
            Findings.Add(MissingRules.ForSelf(Side.Production, declared, sources));
        }

        bool CanGive(Branch branch) =>
            branch.Holder == Holder.One && branch.ComputedBy != slot && Namesake(branch.Type, declared) is { IsInherited: false };
    }

    /// <summary>A chain that comes in through a production that doesn't declare it must also go out.</summary>
    private void PassChainsOn()
    {
        foreach (var start in Needs.Select(need => need.Slot).Distinct().ToList())
        {
            if (slots.ChainEnd(start) is { } end && slots.DeclarationIn(Side.Production, end) is null)
            {
                Leave(Thread(start, end), end);
            }
        }
    }

    private void Leave(ChainThread thread, Slot end) => AddLocal(end, new Copy(new(thread.Before(ChainThread.End, null))), thread.Origin);

    private ChainThread Thread(Slot start, Slot end) =>
        threads.TryGetValue(start, out var thread) ? thread : threads[start] = new(start, end, this, slots);

    /// <summary>The type's attribute of the same name and type as the given one.</summary>
    private Declared? Namesake(NodeType type, Declared declared)
    {
        var other = hierarchy.Attribute(type, declared.Attribute.Name);
        return other?.Attribute.TypeKey == declared.Attribute.TypeKey ? other : null;
    }
}
