using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>The further parents of the nodes that stand at several places of one tree. Such nodes are few, so none has a field.</summary>
internal static class SharedNodes
{
    private static readonly ConditionalWeakTable<IIncrementalNode, Parents> Table = new();

    public static void Add(IIncrementalNode node, IIncrementalNode parent)
    {
        node.Place.Marks |= PlaceMarks.Shared;
        var parents = Table.GetOrCreateValue(node);
        parents.Others.Add(parent);
        if (parents.Others.Count > parents.Limit)
        {
            Prune(node, parents);
        }
    }

    /// <summary>Some may have left the tree.</summary>
    public static List<IIncrementalNode> OtherParentsOf(IIncrementalNode node) => Table.GetOrCreateValue(node).Others;

    /// <summary>Whether a node has two parents under the root that is linked.</summary>
    public static bool HasSeveralParents(IIncrementalNode node)
    {
        if (node.Place.Has(PlaceMarks.Shared))
        {
            PreferLinkedParent(node);
            Prune(node, Table.GetOrCreateValue(node));
        }

        return node.Place.Has(PlaceMarks.Shared);
    }

    /// <summary>If a node's parent has left the tree and another has stayed, makes that one its parent.</summary>
    public static void PreferLinkedParent(IIncrementalNode node)
    {
        var others = OtherParentsOf(node);
        if (node.Place.Parent is { } parent && !IsCurrent(parent, node)
            && others.FindLastIndex(other => IsCurrent(other, node)) is >= 0 and var index)
        {
            (node.Place.Parent, others[index]) = (others[index], parent);
        }
    }

    private static bool IsCurrent(IIncrementalNode parent, IIncrementalNode node) =>
        Places.Holds(parent, node) && Places.TopOf(parent).Place.Has(PlaceMarks.Linked | PlaceMarks.Intact);

    private static void Prune(IIncrementalNode node, Parents parents)
    {
        var seen = new HashSet<object>(NodeIdentity.Instance) { node.Place.Parent ?? node };
        var distinct = parents.Others.FindAll(seen.Add).ToLookup(other => IsCurrent(other, node));
        parents.Others = [.. distinct[true]];
        parents.Limit = (2 * parents.Others.Count) + 1;
        node.Place.Marks &= parents.Others.Count == 0 ? ~PlaceMarks.Shared : ~PlaceMarks.None;

        // Should one of them come back, it must take the node anew.
        distinct[false].Where(other => Places.Holds(other, node)).ToList().ForEach(Places.Unlink);
    }

    private sealed class Parents
    {
        public List<IIncrementalNode> Others { get; set; } = [];

        public int Limit { get; set; } = 1;
    }
}
