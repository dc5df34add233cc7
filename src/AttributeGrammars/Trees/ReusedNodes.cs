using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Copies the nodes in a computed child that have a place in the tree already. One that inherits can hold the values of one place only.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ReusedNodes
{
    /// <summary>
    /// A walk may not have reached the real children yet, so the nearest are looked up. A search of them all would be quadratic.
    /// </summary>
    private const int LevelsSearched = 3;

    private readonly INode parent;
    private readonly LinkedTree? tree;
    private readonly long stamp;
    private readonly HashSet<INode> real = new(NodeIdentity.Instance);
    private readonly HashSet<INode> parts = new(NodeIdentity.Instance);

    private ReusedNodes(INode parent)
    {
        this.parent = parent;
        (tree, stamp) = parent is IDemandNode lazy ? (lazy.LinkedTree, 0) : ((LinkedTree?)null, Walk.Current?.Stamp ?? 0);
        var level = ChildEntry.AllOf(parent);
        parts.UnionWith(level.Where(static entry => entry.Role == ChildRole.Part).Select(static entry => entry.Node));
        for (var depth = 1; tree is null && depth <= LevelsSearched; depth++)
        {
            var children = level.Where(entry => entry.Role == ChildRole.Child && real.Add(entry.Node)).ToList();
            level = depth < LevelsSearched ? [.. children.SelectMany(static entry => ChildEntry.AllOf(entry.Node))] : [];
        }
    }

    /// <summary>The child, around copies of such nodes.</summary>
    public static T CopyIn<T>(INode parent, T child)
        where T : class? =>
        child is INode node && DemandContext.Current.Solver?.IsPresentValue(node) != true
            ? (T)new ReusedNodes(parent).Unshared(node)
            : child;

    /// <summary>The same for the elements of a list. Null if they stay as they are.</summary>
    public static T[]? CopyInEach<T>(INode parent, object? children)
        where T : class
    {
        var (reused, list) = (new ReusedNodes(parent), (IReadOnlyList<T>?)children ?? []);
        T[] copies = [.. list.Select(child => child is INode node ? (T)reused.Unshared(node) : child)];
        return copies.Zip(list, ReferenceEquals).All(static isSame => isSame) ? null : copies;
    }

    private static ChildRole? RoleOf(INode node, INode holder) =>
        ChildEntry.AllOf(holder).FindAll(entry => ReferenceEquals(entry.Node, node)) is [var first, ..] ? first.Role : null;

    private INode Unshared(INode child) => new TreeRewriter(ReplacementOf).Rewrite(child);

    private INode? ReplacementOf(ChildEntry entry)
    {
        var node = entry.Node;
        if (entry.Role == ChildRole.Part || IsFreePart(node))
        {
            return node;
        }

        var role = HasPlace(node) ? ChildRole.Child : RoleInUpdatedTree(node);
        if (role == ChildRole.Child)
        {
            return node.Describe().NeedsNothing && node is not IExtensibleNode ? node : TreeCopier.Copy(node);
        }

        // The parent's own parts are meant to stand here, and nested ones would be searched again at each level.
        return role == ChildRole.Part || parts.Contains(node) ? node : null;
    }

    private bool HasPlace(INode node) => node switch
    {
        IDemandNode lazy => lazy.LinkedTree == tree,
        IScheduledNode scheduled => real.Contains(node) || IsStamped(scheduled),
        _ => false,
    };

    /// <summary>Whether the node lies in a part of an incremental tree, and has the values of a place that it has lost.</summary>
    private bool IsFreePart(INode node)
    {
        if (node is IRecordedNode recorded)
        {
            return RecordedTree.IsLoose(recorded);
        }

        var below = node is IScheduledNode { HasValues: true } scheduled && !IsStamped(scheduled) ? node as IIncrementalNode : null;
        for (; below is not null && Places.ParentOf(below) is { } above; below = IsStamped((IScheduledNode)above) ? null : above)
        {
            if (above.Describe().HasParts && ChildEntry.AllOf(above).Exists(entry => IsPart(entry, below)))
            {
                return ReferenceEquals(above, parent) || !above.Describe().HasComputedChildren;
            }
        }

        return false;

        static bool IsPart(ChildEntry entry, INode wanted) => entry.Role == ChildRole.Part && ReferenceEquals(entry.Node, wanted);
    }

    private bool IsStamped(IScheduledNode node) => stamp != 0 && NodeState.StampOf(node.State) == stamp;

    /// <summary>An update stamps no node inside a subtree that it skips, so the way up to a node that it is inside of must tell.</summary>
    /// <returns>Null if the node has no values, or has them from another tree or from the child that is being replaced.</returns>
    private ChildRole? RoleInUpdatedTree(INode node)
    {
        var isInPart = false;
        var below = node is IScheduledNode { HasValues: true } ? node as IIncrementalNode : null;
        for (; below is not null && Places.ParentOf(below) is IScheduledNode above; below = (IIncrementalNode)above)
        {
            var descriptor = above.Describe();
            var hasOnlyChildren = Array.TrueForAll(descriptor.ChildList, static member => member.Role == ChildRole.Child);
            var role = hasOnlyChildren ? ChildRole.Child : RoleOf(below, above);
            if (IsStamped(above) && !above.HasValues)
            {
                var isReplaced = role is null || (role == ChildRole.Computed && ReferenceEquals(above, parent));
                return isReplaced ? null : isInPart || role == ChildRole.Part ? ChildRole.Part : ChildRole.Child;
            }

            // A finished node has put the parts below it into its own computed child.
            isInPart = (isInPart || role == ChildRole.Part) && !descriptor.HasComputedChildren;
        }

        return null;
    }
}
