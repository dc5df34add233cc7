using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Makes each slot of a grammar once, with an identifier of its own.</summary>
internal sealed class SlotTable(Hierarchy hierarchy)
{
    private readonly Dictionary<(string Key, string Type, bool IsInherited), Slot> slots = [];
    private readonly HashSet<string> identifiers = [];

    public Slot Of(AttributeDeclaration attribute) => Of(attribute, attribute.Kind == AttributeKind.Inherited);

    /// <summary>The type's own declaration of the slot, or null if the slot at most passes through it.</summary>
    public Declared? DeclarationIn(NodeType type, Slot slot) =>
        hierarchy.Attribute(type, slot.Name) is { } declared && Of(declared.Attribute) == slot ? declared : null;

    /// <summary>The slot that carries the attribute's name and type down the tree.</summary>
    public Slot Downward(AttributeDeclaration attribute) => Of(attribute, isInherited: true);

    /// <summary>A slot that no attribute declares. The same key gives the same slot.</summary>
    public Slot Hidden(SlotKind kind, string key, string name, string identifier, string type) =>
        Intern(($"{kind} {key}", type, false), () => new Slot(kind, name, Unique(identifier), type, isInherited: false));

    private Slot Of(AttributeDeclaration attribute, bool isInherited) =>
        Intern((attribute.Name, attribute.TypeKey, isInherited), () =>
            new Slot(SlotKind.Value, attribute.Name, Unique(attribute.Name), attribute.Type, isInherited)
            {
                Parameters = attribute.IsMethod ? attribute.Parameters : (EquatableArray<Parameter>?)null,
            });

    private Slot Intern((string, string, bool) key, Func<Slot> make) => slots.TryGetValue(key, out var slot) ? slot : slots[key] = make();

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
