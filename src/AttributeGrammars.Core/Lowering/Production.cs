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

    /// <summary>The same production with this child in place of the one at its position.</summary>
    public Production With(Child child) => this with { Children = [.. Children.Select(old => old.Position == child.Position ? child : old)] };

    /// <summary>The rule that builds a computed child.</summary>
    public Formula? BuilderOf(Child child) => child.ComputedBy is { } slot ? Equations.FirstOrDefault(equation => equation.Target == new Occurrence(0, slot))?.Value : null;

    /// <summary>Whether the child can't be there before evaluation has begun.</summary>
    public bool IsComputedFromAttributes(Child child) => child.ComputedBy is not null && BuilderOf(child) is not Call { Reads: [], Function.MayReadUnseen: false };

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

    /// <summary>Null for a computed child.</summary>
    public Holding? Holding { get; init; }

    /// <summary>The node's own slot whose value is this child. Every slot of the child depends on it.</summary>
    public Slot? ComputedBy { get; init; }

    /// <summary>Whether a plan leaves it out, as it does one that is known to be absent.</summary>
    public bool IsSkipped { get; init; }

    public bool IsList => Holder.IsList();
}

internal sealed record Fixpoint(Occurrence Target, Call Bottom, Call? Equal, Place Place);
