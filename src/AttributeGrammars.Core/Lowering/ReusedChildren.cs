using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Finds the computed children that may hold nodes which have a place in the tree already.</summary>
internal static class ReusedChildren
{
    /// <summary>The shape of the computed child that the rule builds, if that must be searched for such nodes. Else null.</summary>
    public static Shape? ShapeToSearch(Rule rule, NodeType production, Hierarchy hierarchy)
    {
        if (hierarchy.TargetOf(rule)?.Attribute.Computed is not { } shape)
        {
            return null;
        }

        // On a cycle it is built many times, from the same parts.
        var isOnCycle = hierarchy.Lineage(production)
            .Any(type => type.Rules.Exists(other => other.Kind == RuleKind.Fixpoint && other.Target == rule.Target));
        return isOnCycle || HandsOnNodes(rule.Value) || rule.Value.Reads.Exists(MayGiveNodesOfTree) ? shape : null;

        bool MayGiveNodesOfTree(Read read) =>
            hierarchy.Attribute(read.Type, read.Attribute) is { Attribute: { HoldsNodes: true, Computed: null } }
            && hierarchy.Types.SelectMany(type => type.Rules)
                .Any(other => other.Target?.Attribute == read.Attribute && HandsOnNodes(other.Value));
    }

    /// <summary>Warns where the copy is sure to be of a whole child, since the user can then do better.</summary>
    public static IEnumerable<Finding> Check(RightHandSide side, WrittenRules written, Flow flow, bool isExtensible) =>
        from equation in written.Equations
        where equation.Value is Call { MayReuseNodes: not null }
        let call = (Call)equation.Value
        from child in call.Function.HandsOn.Select(name => side.FindBranch(call.DeclaredIn.Id, name))
        where child is { ComputedBy: null } && (isExtensible || flow.Inputs(child.Type).Count > 0)
        let inherits = flow.Inputs(child.Type) is [var first, ..] ? $"inherits {first}" : "may inherit from an aspect"
        select new Finding(
            Problem.ReusedChild,
            equation.Place,
            $"The computed child {equation.Target.Slot.Serves ?? equation.Target.Slot.Name} holds {child.Name}, which is a child too "
            + $"and {inherits}, so it gets a copy. {child.Name} is then evaluated twice, with its "
            + $"contributions and effects, and nesting doubles the time. Mark {child.Name} [Terminal] to evaluate it only there, "
            + $"or write Tree.Copy({child.Name}).");

    private static bool HandsOnNodes(Function function) => function.HandsOn.Count > 0 || function.ReachesIntoChild;
}
