namespace AttributeGrammars.CompilerServices;

/// <summary>What an evaluation does without being asked for an attribute.</summary>
internal static class EagerWork
{
    /// <summary>Forces each node of the tree, then runs the effects: children before their parent, left to right.</summary>
    public static void Do(LinkedTree tree)
    {
        if (tree.Root is IForcedNode root && !Forcing.Run(root, tree))
        {
            return;
        }

        var shareable = new HashSet<INode>(NodeIdentity.Instance);
        Do(tree, node => !node.Describe().NeedsNothing || shareable.Add(node));
    }

    /// <summary>The same for the subtrees that a test lets through. It is asked at each place of a node that is shared.</summary>
    public static void Do(LinkedTree tree, Func<IDemandNode, bool> isDue)
    {
        List<INode> order = [];
        Traversal.Run(tree.Root, Enter, order.Add);
        order.ForEach(static node => node.RunEffects());

        bool Enter(ChildEntry entry)
        {
            if (entry is not { Role: not ChildRole.Part, Node: IDemandNode node } || !node.HasEagerWork()
                || node.LinkedTree != tree || !isDue(node))
            {
                return false;
            }

            node.Force();
            return true;
        }
    }
}
