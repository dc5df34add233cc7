using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The parents of incremental nodes. A node has one, so the roots that share it take it from each other. The one that loses it
/// is marked, from the old parent up, and needs to look at only the marked nodes to take its own back.
/// </summary>
internal static class Places
{
    private static readonly ConditionalWeakTable<IIncrementalNode, Action> Watchers = new();

    /// <summary>What a mutable node has held since it was last invalidated.</summary>
    private static readonly ConditionalWeakTable<IIncrementalNode, HashSet<object>> Held = new();

    private static int epoch = 1;
    private static int invalidations;

    /// <summary>Changes whenever a node of any tree loses its marks. Until then, a node that was up to date stays so.</summary>
    public static int Epoch => Volatile.Read(ref epoch);

    /// <summary>
    /// Counts them in all trees. One marks only the nodes above it at that time, so a root that takes nodes back from another
    /// must assume the worst if this has changed since it had them.
    /// </summary>
    public static int Invalidations => Volatile.Read(ref invalidations);

    /// <summary>The parent as it was last linked. For a node that several roots share, one under the current root.</summary>
    public static IIncrementalNode? ParentOf(IIncrementalNode node)
    {
        if (node.Place.Has(PlaceMarks.Shared))
        {
            SharedNodes.PreferLinkedParent(node);
        }

        return node.Place.Parent is { } parent && Holds(parent, node) ? parent : null;
    }

    public static IIncrementalNode TopOf(IIncrementalNode node)
    {
        while (ParentOf(node) is { } parent)
        {
            node = parent;
        }

        return node;
    }

    /// <summary>Whether a node that was once the parent of another still is.</summary>
    public static bool Holds(IIncrementalNode parent, IIncrementalNode child) =>
        !parent.Place.Has(PlaceMarks.Mutable) || child.Place.Has(PlaceMarks.Computed) || Held.GetValue(parent, ChildrenOf).Contains(child);

    /// <summary>Gives each node below a root its parent. It enters only the nodes that are new or marked, and runs no rule.</summary>
    public static void Link(IIncrementalNode root)
    {
        if (!root.Place.Has(PlaceMarks.Linked))
        {
            Relinking.Run(root);
        }
    }

    /// <summary>Makes a node a root. The tree that it stood in takes it back when that is next read.</summary>
    public static void Detach(IIncrementalNode node)
    {
        if (node.Place.Parent is { } parent)
        {
            node.Place.Parent = null;
            node.Place.Marks &= ~PlaceMarks.Computed;
            Unlink(parent);
        }
    }

    /// <summary>Says that a node, and so each above it, must be linked and visited again before it is read.</summary>
    public static void Unlink(IIncrementalNode node)
    {
        Mark(node, PlaceMarks.None);
        Interlocked.Increment(ref epoch);
    }

    /// <summary>The same for a node that has changed in place.</summary>
    public static void Invalidate(IIncrementalNode node)
    {
        node.Place.Marks |= PlaceMarks.Mutable;
        Held.Remove(node);
        AdoptNewNodes(node, TopOf(node));
        Mark(node, PlaceMarks.Invalidated | PlaceMarks.Intact);
        Interlocked.Increment(ref invalidations);
        Interlocked.Increment(ref epoch);
    }

    /// <summary>Makes every getter look again whether its node is up to date.</summary>
    public static void EndEpoch() => Interlocked.Increment(ref epoch);

    /// <summary>Calls an action each time that a node is linked, before any rule below it runs.</summary>
    public static void Watch(IIncrementalNode root, Action linking)
    {
        Watchers.Remove(root);
        Watchers.Add(root, linking);
        root.Place.Marks |= PlaceMarks.Watched;
    }

    /// <summary>Comes when a node that isn't linked is entered.</summary>
    public static void TellWatcher(IIncrementalNode node)
    {
        if (node.Place.Has(PlaceMarks.Watched) && Watchers.TryGetValue(node, out var linking))
        {
            linking();
        }
    }

    private static HashSet<object> ChildrenOf(IIncrementalNode parent) =>
        new(ChildEntry.AllOf(parent).Select(static entry => entry.Node), NodeIdentity.Instance);

    /// <summary>Lets them be read before their root. Other nodes wait for it, since their old parents may be about to change too.</summary>
    private static void AdoptNewNodes(IIncrementalNode changed, IIncrementalNode top)
    {
        Stack<IIncrementalNode>? pending = null;
        for (var parent = changed; parent is not null; parent = pending?.Count > 0 ? pending.Pop() : null)
        {
            foreach (var child in new HeldNodes(parent))
            {
                if (child.Place.Parent is null && !ReferenceEquals(child, top))
                {
                    child.Place.Parent = parent;
                    (pending ??= new()).Push(child);
                }
            }
        }
    }

    private static void Mark(IIncrementalNode first, PlaceMarks added)
    {
        const PlaceMarks Lost = PlaceMarks.Linked | PlaceMarks.Settled | PlaceMarks.Intact;
        Stack<IIncrementalNode>? others = null;
        for (var node = first; node is not null;)
        {
            ref var place = ref node.Place;

            // What a node is marked with, those above it are too. But a computed child is never linked, whatever its parent is.
            var isLost = !place.Has(PlaceMarks.Linked | PlaceMarks.Intact);
            var marks = (place.Marks & ~Lost) | (isLost ? added & ~PlaceMarks.Intact : added);
            var goesOn = marks != place.Marks || place.Has(PlaceMarks.Computed) || ReferenceEquals(node, first);
            place.Marks = marks;
            if (goesOn && place.Has(PlaceMarks.Shared))
            {
                SharedNodes.OtherParentsOf(node).ForEach((others ??= new()).Push);
            }

            // A mutable parent loses nothing with a node that it has dropped.
            goesOn &= added != PlaceMarks.None || place.Parent is null || Holds(place.Parent, node);
            node = (goesOn ? place.Parent : null) ?? (others?.Count > 0 ? others.Pop() : null);
        }
    }
}
