using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>
/// A production as an alternative of one symbol. A type that is visited as several symbols has one of these for each;
/// they differ only in which slots are locals, and in trivial equations for slots that only other alternatives care about.
/// </summary>
internal sealed record Production(NodeType Type, Symbol Left, IReadOnlyList<Child> Children, IReadOnlyList<Equation> Equations)
{
    /// <summary>The slots at position 0 that <see cref="Left"/> lacks. Equations define them all.</summary>
    public IReadOnlyList<Slot> Locals { get; init; } = [];

    /// <summary>The effects, in order. They run once the whole tree has its values, so they take no part in any cycle.</summary>
    public IReadOnlyList<Call> Effects { get; init; } = [];

    public IReadOnlyList<Fixpoint> Fixpoints { get; init; } = [];

    public Child ChildAt(int position) => Children[position - 1];

    /// <summary>The occurrence as a rule would spell it.</summary>
    public string Spell(Occurrence occurrence) =>
        occurrence.Position == 0 ? occurrence.Slot.Name : $"{ChildAt(occurrence.Position).Name}.{occurrence.Slot.Name}";

    public bool Equals(Production? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(this);

    public override string ToString() => Type.Name;
}

/// <summary>A child, a list of children, or a computed child. Computed ones come last.</summary>
internal sealed record Child(int Position, string Name, Symbol Symbol, Holder Holder)
{
    /// <summary>Null for a computed child.</summary>
    public Member? Member { get; init; }

    /// <summary>The node's own slot whose value is this child. Every slot of the child depends on it.</summary>
    public Slot? ComputedBy { get; init; }

    public bool IsList => Holder.IsList();
}

internal sealed record Fixpoint(Occurrence Target, Call Bottom, Call? Equal, Place Place);
