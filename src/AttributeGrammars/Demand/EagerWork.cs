namespace AttributeGrammars.CompilerServices;

/// <summary>What an evaluation does without being asked for an attribute.</summary>
internal static class EagerWork
{
    /// <summary>Forces each node of the tree, then runs the effects: children before their parent, left to right.</summary>
    public static void Do(LinkedTree tree)
    {
        var shareable = new HashSet<INode>(NodeIdentity.Instance);
        List<INode> order = [];
        Traversal.Run(tree.Root, Enter, order.Add);
        order.ForEach(static node => node.RunEffects());

        bool Enter(ChildEntry entry)
        {
            if (entry is not { Role: not ChildRole.Part, Node: IDemandNode node } || !node.HasEagerWork()
                || node.LinkedTree != tree || (node.Describe().NeedsNothing && !shareable.Add(node)))
            {
                return false;
            }

            node.Force();
            return true;
        }
    }
}
