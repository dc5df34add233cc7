using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Makes each slot of a grammar once, with an identifier of its own.</summary>
internal sealed class SlotTable
{
    private readonly Dictionary<(string Name, string Type, string Role), Slot> slots = [];
    private readonly Dictionary<string, Dictionary<string, Slot>> declaredSlots;
    private readonly Dictionary<string, Dictionary<Slot, Declared>> declarations = [];
    private readonly Dictionary<Slot, Declared> firstDeclarations = [];
    private readonly Dictionary<Slot, Slot> chainEnds = [];
    private readonly Dictionary<Slot, Slot> refined = [];
    private readonly HashSet<string> identifiers = [];
    private readonly bool isExtensible;

    public SlotTable(Hierarchy hierarchy)
    {
        isExtensible = hierarchy.IsExtensible;
        declaredSlots = hierarchy.Types.ToDictionary(type => type.Id, _ => new Dictionary<string, Slot>());

        // A slot's first declaration gets the interface that other assemblies implement.
        var owners = hierarchy.Types.OrderBy(type => type.Published?.Depth ?? int.MaxValue).ThenBy(type => !hierarchy.IsExported(type));
        var all = owners.SelectMany(type => type.Attributes.Select(attribute => new Declared(type, attribute))).ToList();

        // Attributes that travel in different ways are different slots, even under one name.
        foreach (var start in all.Where(declared => declared.IsInherited))
        {
            if (start.Attribute.Chain is { } name && hierarchy.Attribute(start.Owner, name) is { IsInherited: false } end)
            {
                chainEnds[Declare(start, $"chain to {name}")] = Declare(end, $"chain from {start.Attribute.Name}");
            }
            else
            {
                Declare(start, start.Attribute.Copy ? "copied" : "inherited");
            }
        }

        all.ForEach(declared => Declare(declared, $"synthesized {declared.Attribute.Timing}"));
        foreach (var type in hierarchy.Types)
        {
            var addsNothingTo = type.Attributes.Count == 0 ? hierarchy.Find(type.Base) : null;
            declarations[type.Id] = addsNothingTo is not null && declarations.TryGetValue(addsNothingTo.Id, out var same)
                ? same
                : hierarchy.VisibleAttributes(type).ToDictionary(Of);
        }
    }

    public Slot Of(Declared declared) => declaredSlots[declared.Owner.Id][declared.Attribute.Name];

    /// <summary>The type's own declaration of the slot, or null if the slot at most passes through it.</summary>
    public Declared? DeclarationIn(NodeType type, Slot slot) =>
        declarations[type.Id].TryGetValue(slot, out var declared) ? declared : null;

    /// <summary>One of the declarations of a slot that isn't hidden.</summary>
    public Declared AnyDeclaration(Slot slot) => firstDeclarations[slot];

    /// <summary>A declaration of the attribute whose values a slot has: its own, or that which it is the <c>base.X</c> of.</summary>
    public Declared? AttributeBehind(Slot slot) =>
        firstDeclarations.TryGetValue(refined.TryGetValue(slot, out var own) ? own : slot, out var declared) ? declared : null;

    /// <summary>Whether other assemblies can name a slot's type, and the node type that introduces it.</summary>
    public bool IsPublic(Slot slot) =>
        (slot.Destination ?? AttributeBehind(slot)) is { Owner.IsPublic: true, Attribute.HasPublicType: true };

    /// <summary>The synthesized slot that an inherited one is threaded with.</summary>
    public Slot? ChainEnd(Slot start) => chainEnds.TryGetValue(start, out var end) ? end : null;

    public Slot? ChainStart(Slot end) => chainEnds.FirstOrDefault(chain => chain.Value == end).Key;

    /// <summary>A slot that no attribute declares. The same key gives the same slot.</summary>
    /// <param name="serves">The name of the attribute for whose sake it exists.</param>
    public Slot Hidden(SlotKind kind, string key, string name, string identifier, string type, string serves) =>
        Intern((key, type, kind.ToString()), () => new(kind, name, Unique(identifier), type, isInherited: false) { Serves = serves });

    /// <summary>The slot in which contributions go up to the nearest node of the collector's type.</summary>
    public Slot BagFor(NodeType collector, Declared collection)
    {
        var (name, type) = (collection.Attribute.Name, collection.Attribute.ItemType!);
        return Intern(($"{collector.Id}.{name}", type, "bag"), Make);

        Slot Make() => new(SlotKind.Bag, $"contributions to {collector.Name}.{name}", Shared($"to{name}", collector.Id), type, false)
        {
            Serves = name,
            Destination = collection,
        };
    }

    /// <summary>The slot that <c>base.X</c> means in a type's rule for its own attribute.</summary>
    public Slot BaseOf(Declared declared, NodeType giver)
    {
        var (slot, attribute) = (Of(declared), declared.Attribute);
        var refinement = Intern((slot.Identifier, giver.Id, "base"), Make);
        refined[refinement] = slot;
        return refinement;

        Slot Make() => new(SlotKind.Value, $"base.{slot.Name}", Shared($"base_{slot.Identifier}", giver.Id), attribute.Type, false)
        {
            Parameters = slot.Parameters,
            Timing = slot.Timing,
            Serves = slot.Name,
            HasRule = true,
            HasPrivateType = slot.HasPrivateType,
        };
    }

    /// <summary>The slot for a contribution's <c>to</c>.</summary>
    public Slot AddressOf(Collection collection, string identifier)
    {
        var (name, type) = (collection.Attribute.Attribute.Name, $"{collection.Collector.Id}?");
        return Intern((identifier, type, "address"), Make);

        Slot Make() => new(SlotKind.Value, $"{name}.to", Unique(identifier), type, isInherited: false) { Serves = name, HasRule = true };
    }

    private Slot Declare(Declared declared, string role)
    {
        var attribute = declared.Attribute;
        if (declaredSlots[declared.Owner.Id].TryGetValue(attribute.Name, out var known))
        {
            return known;
        }

        // An extension shares the host's slots, but not those of another extension, which it may never have met.
        var key = (attribute.Name, attribute.TypeKey, Role: role);
        if (declared.Owner.Published is not { IsOfHost: true } && !slots.ContainsKey(key))
        {
            key.Role += $" in {declared.Owner.Published?.Contract.Assembly}";
        }

        var slot = Intern(key, () => FirstDeclaredBy(declared));
        slot.HasPrivateType |= attribute.HasPrivateType;
        return declaredSlots[declared.Owner.Id][attribute.Name] = slot;
    }

    private Slot FirstDeclaredBy(Declared declared)
    {
        var attribute = declared.Attribute;
        var slot = new Slot(SlotKind.Value, attribute.Name, Shared(attribute.Name, declared.Owner.Id), attribute.Type, declared.IsInherited)
        {
            Parameters = attribute.IsMethod ? attribute.Parameters : (EquatableArray<Parameter>?)null,
            Timing = attribute.Timing,
        };
        firstDeclarations[slot] = declared;
        return slot;
    }

    private Slot Intern((string, string, string) key, Func<Slot> make) =>
        slots.TryGetValue(key, out var slot) ? slot : slots[key] = make();

    /// <summary>
    /// All assemblies of an extensible grammar must come to the same identifier, whichever other types each of them sees.
    /// </summary>
    private string Shared(string wanted, string owner) => Unique(isExtensible ? $"{wanted}_{default(Hash).Add(owner).Digits(6)}" : wanted);

    private string Unique(string wanted)
    {
        var identifier = wanted;
        for (var n = 2; !identifiers.Add(identifier); n++)
        {
            identifier = FormattableString.Invariant($"{wanted}{n}");
        }

        return identifier;
    }
}
