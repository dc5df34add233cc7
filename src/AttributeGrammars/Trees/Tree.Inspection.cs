using AttributeGrammars.CompilerServices;

namespace AttributeGrammars;

// Ways to look at a tree. None of them evaluates anything or needs a deep call stack.
public static partial class Tree
{
    /// <summary>The children of a node, in order, with lists spread out and absent ones left out.</summary>
    /// <param name="node">A node of a grammar.</param>
    /// <param name="includeComputed">Whether the computed children that it has at present come last.</param>
    /// <exception cref="ArgumentException"><paramref name="node"/> is not a node of a grammar.</exception>
    public static IReadOnlyList<object> Children(object node, bool includeComputed = false) =>
        [.. Inspector.ChildrenOf(Require.Node(node), includeComputed).Select(child => child.Node)];

    /// <summary>The nodes below a node, in pre-order, found as they are asked for. A node that is at several places comes once.</summary>
    /// <param name="node">A node of a grammar.</param>
    /// <param name="includeComputed">Whether to enter the computed children that nodes have at present.</param>
    /// <exception cref="ArgumentException"><paramref name="node"/> is not a node of a grammar.</exception>
    public static IEnumerable<object> Descendants(object node, bool includeComputed = false) =>
        PreOrder(Require.Node(node), includeComputed).Skip(1).Select(object (place) => place.Entry.Node);

    /// <summary>Says where a node stands, as in <c>Left.Items[2]</c>. It searches the tree for the first place.</summary>
    /// <param name="root">Where the path starts. Its own path is empty.</param>
    /// <param name="node">A node below it, found by identity. It may lie in a computed child that the tree has at present.</param>
    /// <exception cref="ArgumentException">One of the two is not a node of a grammar, or the node is not in the tree.</exception>
    public static string PathOf(object root, object node)
    {
        var (top, wanted) = (Require.Node(root), Require.Node(node));
        var places = new Dictionary<INode, (INode Parent, ChildEntry Entry)>(NodeIdentity.Instance);
        foreach (var (parent, entry) in PreOrder(top, withComputed: true))
        {
            places[entry.Node] = (parent, entry);
            if (ReferenceEquals(entry.Node, wanted))
            {
                var labels = new Stack<string>();
                for (var next = wanted; !ReferenceEquals(next, top); next = places[next].Parent)
                {
                    labels.Push(ShownNode.LabelOf(places[next].Entry));
                }

                return string.Join(".", labels);
            }
        }

        throw new ArgumentException($"This {Failures.NameOf(node)} is not in the tree. Nodes are found by identity.", nameof(node));
    }

    /// <summary>Shows a tree as text: a node on each line, with its terminals and the attribute values that it has at present.</summary>
    /// <param name="node">The root.</param>
    /// <param name="maxNodes">How many nodes to show at most.</param>
    /// <exception cref="ArgumentException">
    /// <paramref name="node"/> is not a node of a grammar, or <paramref name="maxNodes"/> is less than 1.
    /// </exception>
    public static string Dump(object node, int maxNodes = 10_000) => TreeDump.Of(Shown(node, maxNodes));

    /// <summary>
    /// Shows a tree as a Graphviz graph: what <see cref="Dump"/> shows, and an arrow to each attribute from those that its rule may read.
    /// </summary>
    /// <param name="node">The root.</param>
    /// <param name="maxNodes">How many nodes to show at most.</param>
    /// <exception cref="ArgumentException">
    /// <paramref name="node"/> is not a node of a grammar, or <paramref name="maxNodes"/> is less than 1.
    /// </exception>
    public static string ToDot(object node, int maxNodes = 500) => TreeDot.Of(Shown(node, maxNodes));

    private static List<ShownNode> Shown(object node, int maxNodes) =>
        ShownNode.Under(Require.Node(node), Require.AtLeastOne(maxNodes, nameof(maxNodes)));

    /// <summary>Each node at its first place. The root counts as its own parent.</summary>
    private static IEnumerable<(INode Parent, ChildEntry Entry)> PreOrder(INode root, bool withComputed)
    {
        var seen = new HashSet<INode>(NodeIdentity.Instance);
        for (var pending = new Stack<(INode Parent, ChildEntry Entry)>([(root, new(root, "", -1, ChildRole.Child))]); pending.Count > 0;)
        {
            var place = pending.Pop();
            if (seen.Add(place.Entry.Node))
            {
                yield return place;
                var children = Inspector.ChildrenOf(place.Entry.Node, withComputed);
                children.Reverse();
                children.ForEach(child => pending.Push((place.Entry.Node, child)));
            }
        }
    }
}
