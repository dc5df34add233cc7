namespace AttributeGrammars.CompilerServices;

/// <summary>What linking does with the nodes that are in other trees: it locks those, and takes the nodes or leaves them.</summary>
/// <param name="isInRule">Whether a rule has built or asked for the nodes that are being linked.</param>
internal sealed class OtherTrees(bool isInRule)
{
    private LockSet locks;

    /// <summary>While this is set, it is told of the nodes, and they stay where they are.</summary>
    public TreeSearch? Search { get; set; }

    public static EvaluationException Shared(IRecordedNode node) => Failures.Shared(node, node.Describe().Needs(" and "));

    /// <summary>Brings a node into a tree, from another or from none. False if it stays where it is.</summary>
    public bool TryClaim(RecordedTree tree, IRecordedNode node, object? above, bool needsNothing)
    {
        // Another thread may be making its first read of a node that needs nothing.
        ref var itsTree = ref node.LinkedTree;
        while ((needsNothing ? Interlocked.CompareExchange(ref itsTree, tree, null) : itsTree) is RecordedTree other)
        {
            if (!MayTake(tree, node, other, needsNothing))
            {
                return false;
            }

            if (itsTree != other)
            {
                continue;
            }

            if (Search is not null && !other.IsAbandoned)
            {
                Search.Meet(node, above, other);
                return false;
            }

            other.Lose(node);
            break;
        }

        itsTree = tree;
        return true;
    }

    /// <summary>The only old nodes of an edited tree may be parts, which linking doesn't come to.</summary>
    public void SearchParts(RecordedTree tree, IRecordedNode owner)
    {
        for (var pending = new Stack<IRecordedNode>([owner]); pending.Count > 0 && Search is { Largest: null };)
        {
            var node = pending.Pop();
            if (node.LinkedTree is RecordedTree { IsAbandoned: false } other && other != tree)
            {
                if (MayTake(tree, node, other, needsNothing: true))
                {
                    Search.Offer(other);
                }

                continue;
            }

            // The owner's new children aren't linked yet, and get their own turn.
            foreach (var child in new HeldNodes(node))
            {
                if (child.Place.Has(PlaceMarks.Linked))
                {
                    pending.Push((IRecordedNode)child);
                }
            }
        }
    }

    public void ReleaseLocks()
    {
        locks.Release();
        locks = default;
    }

    /// <summary>Locks the tree that a node is in. False if the node may stay there, and must.</summary>
    private bool MayTake(RecordedTree tree, IRecordedNode node, RecordedTree other, bool needsNothing)
    {
        if (!needsNothing && tree.IsPartial && !other.IsPartial)
        {
            // A mere read must not take a node from a tree that was evaluated.
            throw tree.Unevaluated();
        }

        var (context, isRoot) = (DemandContext.Current, ReferenceEquals(node, tree.Root));
        var isBusy = Observations.Includes(other) || (!other.IsHeldBy(context) && !locks.TryAdd(other, context));
        if (isBusy && isRoot)
        {
            throw needsNothing ? Failures.Reentered(node) : Failures.EvaluatedByRule(node);
        }

        if (!needsNothing)
        {
            return isBusy ? throw Shared(node) : true;
        }

        var hasRealParent = node.Place.Parent is not null && !node.Place.Has(PlaceMarks.Computed);
        return !isBusy && (!isInRule || !hasRealParent || other.IsAbandoned || isRoot);
    }
}
