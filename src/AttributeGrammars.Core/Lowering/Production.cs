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

    /// <summary>Its contributions to the collections for which some rule has a <c>to</c>, in order.</summary>
    public IReadOnlyList<Sending> Sendings { get; init; } = [];

    public IEnumerable<Child> ComputedChildren => Children.Where(child => child.ComputedBy is not null);

    public bool HasComputedChildren => ComputedChildren.Any();

    public Child ChildAt(int position) => Children[position - 1];

    /// <summary>Null for the node's own occurrence.</summary>
    public Child? ChildOf(Occurrence occurrence) => occurrence.IsOnThisNode ? null : ChildAt(occurrence.Position);

    /// <summary>The type by which the production knows the node that has the occurrence.</summary>
    public NodeType TypeAt(Occurrence occurrence) => ChildOf(occurrence)?.Symbol.Type ?? Type;

    /// <summary>The computed child that the occurrence is, if it is one.</summary>
    public Child? ChildBuiltBy(Occurrence target) =>
        target.IsOnThisNode ? Children.FirstOrDefault(child => child.ComputedBy == target.Slot) : null;

    public Equation? EquationFor(Occurrence target) => Equations.FirstOrDefault(equation => equation.Target == target);

    public Fixpoint? FixpointOf(Slot slot) => Fixpoints.FirstOrDefault(fixpoint => fixpoint.Target == Occurrence.OnThisNode(slot));

    /// <summary>The same production with this child in place of the one at its position.</summary>
    public Production With(Child child) =>
        this with { Children = [.. Children.Select(old => old.Position == child.Position ? child : old)] };

    /// <summary>The rule that builds a computed child.</summary>
    public Formula? BuilderOf(Child child) => child.ComputedBy is { } slot ? EquationFor(Occurrence.OnThisNode(slot))?.Value : null;

    /// <summary>Whether the child can't be there before evaluation has begun.</summary>
    public bool IsComputedFromAttributes(Child child) =>
        child.ComputedBy is not null && BuilderOf(child) is not Call { Reads: [], Function.MayReadUnseen: false };

    /// <summary>The occurrence as a rule would spell it.</summary>
    public string Spell(Occurrence occurrence) =>
        ChildOf(occurrence) is { } child ? $"{child.Name}.{occurrence.Slot}" : occurrence.Slot.Name;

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

    /// <summary>Whether its contributions go on to its parent.</summary>
    public bool Contributes { get; init; } = true;

    /// <summary>Whether a plan leaves it out, as it does one that is known to be absent.</summary>
    public bool IsSkipped { get; init; }

    public bool IsList => Holder.IsList();

    /// <summary>Whether it is computed for each list of arguments. It is then the list of the children that there are so far.</summary>
    public bool HasParameters => ComputedBy?.Parameters is not null;

    public Occurrence At(Slot slot) => new(Position, slot);
}

internal sealed record Fixpoint(Occurrence Target, Call Bottom, Call? Equal, Place Place);

/// <param name="Items">The local that holds what is contributed.</param>
/// <param name="Address">The local that holds the node to which it goes. Null for the nearest enclosing collector.</param>
internal sealed record Sending(Collection Collection, Occurrence Items, Occurrence? Address);
