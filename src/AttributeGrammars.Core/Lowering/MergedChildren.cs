using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Finds a child that is two members of a base's right-hand side, where the base's rules would tell those apart.</summary>
internal static class MergedChildren
{
    public static IEnumerable<Finding> Check(RightHandSide side, Hierarchy hierarchy, SlotTable slots, Flow flow)
    {
        foreach (var branch in side.Branches.Where(branch => branch.Member is not null))
        {
            foreach (var giver in hierarchy.Lineage(side.Production).Skip(1))
            {
                var members = giver.Members.Where(member => IsKnownAs(branch, giver, member)).ToList();
                if (members is not [var one, var other, ..])
                {
                    continue;
                }

                if ((DefinedTwice(giver, members) ?? Chained(members, flow.Inputs(branch.Type), slots)) is { } attribute)
                {
                    yield return new(Problem.ChildWithTwoNames, Place.OfType(side.Production.Id),
                        $"{side.Production.Name}.{branch.Name} is both {one.Name} and {other.Name} of {giver.Name}, which gives each "
                        + $"its own {attribute}. One node holds one value, so the second is lost. Pass Tree.Copy(…) for one of them.");
                }
            }
        }
    }

    private static bool IsKnownAs(Branch child, NodeType giver, Member member) =>
        RightHandSide.AliasIn(child.Member!, giver.Id, member.Name) is not null;

    private static string? DefinedTwice(NodeType giver, List<Member> members) => giver.Rules.Select(rule => rule.Target)
        .Where(target => members.Exists(member => member.Name == target?.Owner))
        .GroupBy(target => target!.Attribute).FirstOrDefault(same => same.Distinct().Count() > 1)?.Key;

    /// <summary>A chain passes through each field that holds a child. A virtual property that only returns one is no such member.</summary>
    private static string? Chained(List<Member> members, IReadOnlyList<Slot> inputs, SlotTable slots) =>
        members.Count(member => member.IsParameter) > 1 ? inputs.FirstOrDefault(slot => slots.ChainEnd(slot) is not null)?.Name : null;
}
