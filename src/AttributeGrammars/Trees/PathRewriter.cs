namespace AttributeGrammars.CompilerServices;

/// <summary>Replaces a node of an incremental tree by climbing from it, and so looks at no node but the children of those above.</summary>
internal static class PathRewriter
{
    /// <summary>The new root. Null if only a search can tell where the node stands.</summary>
    public static INode? TryReplace(IIncrementalNode root, IIncrementalNode node, INode replacement, string source)
    {
        Places.Link(root);
        if (!HasOnePlace(root, node))
        {
            return null;
        }

        List<INode> nodes = [];
        var children = new NewChildren(nodes) { Source = source };
        for (; !ReferenceEquals(node, root) && !ReferenceEquals(node, replacement); node = node.Place.Parent!)
        {
            var isHeld = false;
            foreach (var child in new HeldNodes(node.Place.Parent!))
            {
                isHeld |= ReferenceEquals(child, node);
                nodes.Add(ReferenceEquals(child, node) ? replacement : child);
            }

            // A list may have been changed before an Evaluate.
            if (!isHeld)
            {
                return null;
            }

            children.Rebuild(node.Place.Parent!, first: 0);
            replacement = nodes[0];
            nodes.Clear();
        }

        return ReferenceEquals(node, replacement) ? root : replacement;
    }

    private static bool HasOnePlace(IIncrementalNode root, IIncrementalNode? node)
    {
        while (node is not null && !ReferenceEquals(node, root) && !node.Place.Has(PlaceMarks.Shared | PlaceMarks.Computed))
        {
            node = Places.ParentOf(node);
        }

        return ReferenceEquals(node, root);
    }
}
