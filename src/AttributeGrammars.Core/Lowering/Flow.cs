using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Which slots pass through each type. It only grows, until every production has what it needs.</summary>
internal sealed class Flow(Hierarchy hierarchy, SlotTable slots)
{
    private readonly Dictionary<string, List<Slot>> inputs = hierarchy.Types.ToDictionary(
        type => type.Id, type => hierarchy.AttributesOf(type).Where(declared => declared.IsInherited).Select(slots.Of).ToList());

    private readonly Dictionary<string, List<Collection>> collections =
        hierarchy.Types.ToDictionary(type => type.Id, _ => new List<Collection>());

    private readonly Dictionary<(string Type, Slot Slot), (NodeType Production, Branch? For)> causes = [];
    private readonly Dictionary<(string Type, Slot Slot), Declared> destinations = [];
    private readonly HashSet<(string Production, Slot Slot)> ownNeeds = [];

    /// <summary>
    /// The inherited slots that some node of the type needs: declared ones first, then the rest by name, so that no
    /// edit elsewhere reorders them.
    /// </summary>
    public IReadOnlyList<Slot> Inputs(NodeType type) => inputs[type.Id];

    /// <summary>The same, but for a production without those that only the productions derived from it need.</summary>
    public IReadOnlyList<Slot> OwnInputs(NodeType type) =>
        type.IsProduction ? inputs[type.Id].FindAll(slot => ownNeeds.Contains((type.Id, slot))) : inputs[type.Id];

    /// <summary>The collections that some node of the type sends contributions up to.</summary>
    public IReadOnlyList<Collection> Collections(NodeType type) => collections[type.Id];

    /// <summary>Records that a production needs a slot, for itself or for a child. Returns the types that didn't have it yet.</summary>
    public List<NodeType> Need(NodeType production, Slot slot, Branch? child)
    {
        ownNeeds.Add((production.Id, slot));
        var grown = hierarchy.Lineage(production).Where(type => CanGain(type, slot)).ToList();
        foreach (var type in grown)
        {
            Add(type, slot, (production, child), slots.DeclarationIn(production, slot) ?? DeclarationFor(child?.Type ?? type, slot));
        }

        return grown;
    }

    /// <summary>Records that a production passes contributions up. Returns the types that didn't yet.</summary>
    public List<NodeType> Send(NodeType production, Collection collection)
    {
        var grown = hierarchy.Lineage(production).Where(type => CanGain(type, collection.Bag)).ToList();
        grown.ForEach(type => collections[type.Id].Add(collection));
        return grown;
    }

    /// <summary>Lets all that passes through a type's base pass through the type too. Returns whether that added anything.</summary>
    public bool Widen(NodeType type, NodeType above)
    {
        var needs = inputs[above.Id].FindAll(slot => CanGain(type, slot));
        needs.ForEach(slot => Add(type, slot, causes[(above.Id, slot)], DeclarationFor(above, slot)));
        var sent = collections[above.Id].FindAll(collection => CanGain(type, collection.Bag));
        collections[type.Id].AddRange(sent);
        return needs.Count + sent.Count > 0;
    }

    /// <summary>The type's own declaration of an inherited slot, or else one below it for whose sake it needs the slot.</summary>
    public Declared DeclarationFor(NodeType type, Slot slot) =>
        slots.DeclarationIn(type, slot) ?? (destinations.TryGetValue((type.Id, slot), out var below) ? below : slots.AnyDeclaration(slot));

    /// <summary>The same in words, which name the type too if the slot only passes through it.</summary>
    public string Credit(NodeType type, Slot slot) =>
        slots.DeclarationIn(type, slot)?.ToString() ?? $"{DeclarationFor(type, slot)} in {type.Name}";

    /// <summary>The way from a type down to one that declares the slot: each production with the child it goes on to.</summary>
    public IEnumerable<(NodeType Production, Branch? For)> PathToDeclaration(NodeType type, Slot slot)
    {
        for (var next = type; next is not null && causes.TryGetValue((next.Id, slot), out var cause); next = cause.For?.Type)
        {
            yield return cause;
        }
    }

    /// <summary>A type of another assembly is compiled already, and has room only for what its contract promises.</summary>
    private bool CanGain(NodeType type, Slot slot) =>
        !(slot.IsInherited ? inputs[type.Id].Contains(slot) : collections[type.Id].Exists(known => known.Bag == slot))
        && type.Published?.Promise.Slots.Contains(slot.Identifier) != false;

    private void Add(NodeType type, Slot slot, (NodeType Production, Branch? For) cause, Declared destination)
    {
        var known = inputs[type.Id];
        var later = known.Count(other => causes.ContainsKey((type.Id, other)) && string.CompareOrdinal(other.Name, slot.Name) > 0);
        known.Insert(known.Count - later, slot);
        (causes[(type.Id, slot)], destinations[(type.Id, slot)]) = (cause, destination);
    }
}
