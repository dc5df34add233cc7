using System.Runtime.CompilerServices;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Lowering;

/// <summary>
/// An attribute of the lowered grammar. All attributes of one name, type and direction are one slot,
/// which is how a value passes through nodes that don't declare it. Slots compare by identity.
/// </summary>
/// <param name="name">What messages call it.</param>
/// <param name="identifier">Unique among the grammar's slots, for generated names.</param>
/// <param name="type">Its type in generated code; for a bag, that of the items.</param>
internal sealed class Slot(SlotKind kind, string name, string identifier, string type, bool isInherited)
{
    public SlotKind Kind => kind;

    public string Name => name;

    public string Identifier => identifier;

    public string Type => type;

    public bool IsInherited => isInherited;

    /// <summary>Whether a parent has work to do for it: to give an inherited value, or to hand contributions on.</summary>
    public bool InvolvesParent => isInherited || Kind == SlotKind.Bag;

    /// <summary>The parameters of an attribute that is a method; null for any other slot.</summary>
    public EquatableArray<Parameter>? Parameters { get; init; }

    public Timing Timing { get; init; }

    /// <summary>Whether its rules wait for a read, even in a static grammar. Its value is then only had through a getter.</summary>
    public bool IsLazy => Timing != Timing.Default;

    /// <summary>For a slot that lowering has made up, the name of the attribute that it serves. Null for an attribute's own.</summary>
    public string? Serves { get; init; }

    /// <summary>For a bag that goes up from node to node, the collection that it is bound for.</summary>
    public Declared? Destination { get; init; }

    public bool IsHidden => Serves is not null;

    /// <summary>Whether a hidden slot is the value of a function that the user wrote, so that traces show it by its name.</summary>
    public bool HasRule { get; init; }

    /// <summary>Whether some declaration gives it a type that not all of the assembly may name.</summary>
    public bool HasPrivateType { get; set; }

    public override string ToString() => name;
}

internal enum SlotKind
{
    Value,

    /// <summary>Contributions on their way up to a collection.</summary>
    Bag,

    /// <summary>Has no value. It orders a parent's read after an attribute that only some of a child's types have.</summary>
    Signal,
}

/// <summary>A slot in a production. Position 0 is the node itself, with its locals; children count from 1.</summary>
internal readonly record struct Occurrence(int Position, Slot Slot)
{
    public bool IsOnThisNode => Position == 0;

    public static Occurrence OnThisNode(Slot slot) => new(0, slot);

    // These are the keys of most tables, and the compiler's own versions go through a comparer for each part.
    public bool Equals(Occurrence other) => Position == other.Position && Slot == other.Slot;

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(Slot) ^ Position;
}
