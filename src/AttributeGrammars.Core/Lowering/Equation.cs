using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>A plain rule. One whose target is in a list defines that slot of every element.</summary>
/// <param name="Value">The value; for a chain, only that of the element where it starts.</param>
/// <param name="Place">The rule, or the production's name if nobody wrote it.</param>
internal sealed record Equation(Occurrence Target, Formula Value, Place Place)
{
    /// <summary>For a chain, the value of each further element.</summary>
    public Formula? Step { get; init; }

    /// <summary>Whether a chain runs from the last element to the first.</summary>
    public bool IsBackward { get; init; }

    /// <summary>For a rule that nobody wrote, where it came from, such as <c>Copy = true on Expr.Scope</c>.</summary>
    public string? Origin { get; init; }

    public IEnumerable<Use> Uses => Step is null ? Value.Uses : Value.Uses.Concat(Step.Uses);

    public IEnumerable<Call> Calls => Value.Calls.Concat(Step?.Calls ?? []);

    public IEnumerable<Occurrence> Operands => Uses.Where(use => use.IsOperand).Select(use => use.Occurrence);

    /// <summary>Whether it defines or reads a slot at one of these positions.</summary>
    public bool Touches(Func<int, bool> positions) => positions(Target.Position) || Uses.Any(use => positions(use.Occurrence.Position));
}

/// <summary>A dependency. One on a slot of a list is on that slot of every element, unless it is on the neighbour.</summary>
internal sealed record Use(Occurrence Occurrence)
{
    public bool OfNeighbour { get; init; }

    /// <summary>Whether users' code gets the value from the property, which must then have it.</summary>
    public bool ThroughGetter { get; init; }

    /// <summary>Whether the evaluator must find the value: it is no signal, and no getter gives it.</summary>
    public bool IsOperand => !ThroughGetter && Occurrence.Slot.Kind != SlotKind.Signal;

    public bool IsConditional { get; init; }

    public Place? Place { get; init; }
}

internal abstract record Formula
{
    public abstract IEnumerable<Use> Uses { get; }

    /// <summary>The written functions in it. The one that gives the value comes first.</summary>
    public IEnumerable<Call> Calls => this switch
    {
        Call call => [call],
        Contribution contribution => new[] { contribution.Item, contribution.When }.OfType<Call>(),
        Address address => new[] { address.To, address.When }.OfType<Call>(),
        _ => [],
    };
}

/// <summary>A written rule.</summary>
/// <param name="Arguments">One for each of the function's inputs.</param>
internal sealed record Call(Function Function, NodeType DeclaredIn, IReadOnlyList<Argument> Arguments, IReadOnlyList<Use> Reads) : Formula
{
    /// <summary>Set if it builds a computed child, of this shape, that may hold nodes which stand in the tree and must be copied.</summary>
    public Shape? MayReuseNodes { get; init; }

    public override IEnumerable<Use> Uses => Reads;

    /// <summary>What is read if this runs only when the condition holds.</summary>
    public IEnumerable<Use> UsesUnder(Call? condition) =>
        condition is null ? Uses : condition.Uses.Concat(Uses.Select(use => use with { IsConditional = true }));
}

/// <param name="Occurrence">Set for an attribute, the neighbour's too.</param>
/// <param name="Member">Set for a terminal.</param>
/// <param name="Alias">The name by which the rule reads that terminal.</param>
internal sealed record Argument(InputKind Kind, Occurrence? Occurrence = null, Member? Member = null, Alias? Alias = null);

internal sealed record Copy(Use Source) : Formula
{
    public override IEnumerable<Use> Uses => [Source];

    /// <summary>A lazy value isn't there for a visit to hand on, and a lazy rule runs when the visit's locals are gone.</summary>
    public static Copy Of(Occurrence source, Slot target) =>
        new(new Use(source) { ThroughGetter = source.Slot.IsLazy || target.IsLazy });
}

/// <summary>A chain's value after a list or an optional child: the last element's, or the incoming one if there is none.</summary>
internal sealed record LastOr(Occurrence Last, Occurrence Incoming) : Formula
{
    public override IEnumerable<Use> Uses => [new(Last), new(Incoming)];
}

/// <summary>A bag of what one rule contributes.</summary>
/// <param name="Kind">Says whether the item is one, many, or one unless it is null.</param>
internal sealed record Contribution(Call Item, Call? When, RuleKind Kind) : Formula
{
    public override IEnumerable<Use> Uses => Item.UsesUnder(When);
}

/// <summary>The node that a contribution goes to, or null if its condition doesn't hold.</summary>
internal sealed record Address(Call To, Call? When) : Formula
{
    public override IEnumerable<Use> Uses => To.UsesUnder(When);
}

/// <summary>A bag of the items in a child's collection.</summary>
internal sealed record ItemsOf(Use Collection) : Formula
{
    public override IEnumerable<Use> Uses => [Collection];
}

/// <summary>A bag of the items that are addressed to this node. They come from anywhere, so no use stands for them.</summary>
internal sealed record Addressed(Declared Collection) : Formula
{
    public override IEnumerable<Use> Uses => [];
}

/// <summary>Bags, joined in order. A part in a list is the only part. An absent child gives nothing.</summary>
internal sealed record Join(IReadOnlyList<Occurrence> Parts) : Formula
{
    public override IEnumerable<Use> Uses => Parts.Select(part => new Use(part));
}

/// <summary>The items of a bag as a list. With no bag, the empty list.</summary>
internal sealed record Flatten(Occurrence? Bag, string ItemType) : Formula
{
    public override IEnumerable<Use> Uses => Bag is { } bag ? [new(bag)] : [];
}

/// <summary>The type's default: an absent child's bag, or a value that no evaluation lives to read.</summary>
internal sealed record Blank : Formula
{
    public override IEnumerable<Use> Uses => [];
}

/// <summary>Defines a signal.</summary>
internal sealed record After(IReadOnlyList<Use> Awaited) : Formula
{
    public override IEnumerable<Use> Uses => Awaited;
}
