using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>A rule's use of <c>base.X</c>: a slot of its own, which the next rule up the class hierarchy defines.</summary>
/// <param name="Attribute">The X.</param>
/// <param name="Getter">The member by which the rule's function reads the slot, unless it takes the value as an input.</param>
internal sealed record Refinement(Slot Slot, Declared Attribute, string Getter)
{
    /// <summary>Those in the rules that this very type gives.</summary>
    public static IEnumerable<Refinement> In(NodeType giver, Hierarchy hierarchy, SlotTable slots) =>
        from rule in giver.Rules
        where rule.Value.BaseGetter is not null
        let declared = hierarchy.Attribute(giver, rule.Target!.Attribute)
        where declared is not null
        select new Refinement(slots.BaseOf(declared, giver), declared, rule.Value.BaseGetter!);
}
