using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>The ways of an update into a node that isn't simply new. They lock it as <see cref="NodeLocks"/> does.</summary>
internal sealed class UpdateEntries(Walk walk, Update update)
{
    /// <summary>The marks that call for more than a stamp.</summary>
    public const PlaceMarks RareMarks =
        PlaceMarks.Invalidated | PlaceMarks.Shared | PlaceMarks.Watched | PlaceMarks.Observer | PlaceMarks.AboveObserver;

    private const PlaceMarks Untouched = PlaceMarks.Linked | PlaceMarks.Settled;

    /// <returns>Whether the node is new.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool EnterInheriting(ref long state, ref NodePlace place, IScheduledNode node)
    {
        // An edit in a long list comes this way for each of the other items.
        var bits = state;
        var isUntouched = (bits & NodeState.Done) != 0 && (place.Marks & (Untouched | RareMarks)) == Untouched;
        if (isUntouched && bits < walk.Stamp && walk is { IsFirstRead: true, BorrowingDepth: 0 })
        {
            (state, place.Stamp) = (walk.Stamp | NodeState.Exposed, NodeChanges.None);
            update.MeetOldNode(bits);
            return false;
        }

        if (bits < walk.Stamp)
        {
            Await(ref state, ref place, node);
        }
        else if (!NodeState.IsAwaitedBy(bits, walk.Stamp))
        {
            throw NodeLocks.WhyTaken(walk, node, NodeState.StampOf(bits));
        }

        state &= ~NodeState.Awaited;
        return Enter(ref place, node);
    }

    /// <summary>Stamps a node that inherits, and that this walk hasn't met.</summary>
    public void Await(ref long state, ref NodePlace place, IScheduledNode node)
    {
        var bits = state;
        if (update.IsNested && RunningWalks.OwnerOf(bits) is not null)
        {
            throw Failures.EvaluatedByRule(node);
        }

        var changes = ChangesOnEntry(bits, ref place, node);
        (state, place.Stamp) = (StateOnEntry(changes) | NodeState.Awaited, changes);
    }

    /// <returns>Whether the node is new. If it has its values, it isn't entered, and so other trees may read it all the while.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool EnterShareable(ref long state, ref NodePlace place, IScheduledNode node)
    {
        while (true)
        {
            var bits = Volatile.Read(ref state);
            var isDone = (bits & NodeState.Done) != 0;
            if (isDone && (bits >= walk.Stamp || KeepsItsValues(bits, ref place, node)))
            {
                Pass(bits, ref place, node);
                return false;
            }

            if (!isDone && RunningWalks.OwnerOf(bits) is { } owner)
            {
                _ = NodeLocks.TryWait(walk, owner, node, bits) ? 0 : throw Failures.Reentered(node);
                continue;
            }

            var changes = ChangesOnEntry(bits, ref place, node);
            if (NodeState.Swap(ref state, bits, StateOnEntry(changes)))
            {
                place.Stamp = changes;
                return Enter(ref place, node);
            }
        }
    }

    /// <summary>
    /// For a node that has lost some below it to another root, and has them back. If no child has been visited since, that root
    /// has only borrowed them. The nodes in a computed child lie too deep to tell.
    /// </summary>
    private static bool KnowsItsChildren(long state, IScheduledNode node)
    {
        return !node.Describe().HasComputedChildren && ChildEntry.AllOf(node).TrueForAll(IsAsItWas);

        bool IsAsItWas(ChildEntry entry) =>
            entry.Role == ChildRole.Part
            || (entry.Node is IScheduledNode { HasValues: true } child && NodeState.StampOf(child.State) <= state);
    }

    private bool KeepsItsValues(long state, ref NodePlace place, IScheduledNode node) =>
        ReferenceEquals(node, update.Root) && update.TrustsSettledRoot
            ? place.Has(PlaceMarks.Settled)
            : walk.IsFirstRead && Update.NeedsNoVisit(state, ref place);

    private int ChangesOnEntry(long state, ref NodePlace place, IScheduledNode node)
    {
        if (!walk.IsFirstRead || (state & NodeState.Done) == 0)
        {
            return NodeChanges.OfNewNode;
        }

        update.MeetOldNode(state);
        if (ChangesInPlace.MayHaveMissedOne(state, ref place))
        {
            place.Marks |= PlaceMarks.Invalidated;
        }

        var runsAllRules = !place.Has(PlaceMarks.Settled) && (place.Has(PlaceMarks.Invalidated) || !KnowsItsChildren(state, node));
        return NodeChanges.None | (runsAllRules ? NodeChanges.All : Update.NeedsNoVisit(state, ref place) ? 0 : NodeChanges.Below);
    }

    /// <summary>An old node may skip the steps that expose its attributes, so all are exposed at once.</summary>
    private long StateOnEntry(int changes) => changes == NodeChanges.OfNewNode ? walk.Stamp : walk.Stamp | NodeState.Exposed;

    private bool Enter(ref NodePlace place, IScheduledNode node)
    {
        var isNew = NodeChanges.IsNew(ref place);
        if (place.Has(RareMarks))
        {
            AttendToMarks(ref place, (IIncrementalNode)node);
        }

        if (!isNew)
        {
            update.Links.LinkIfSettled(ref place, node);
        }

        return isNew;
    }

    private void Pass(long state, ref NodePlace place, IScheduledNode node)
    {
        walk.AllowForDepth();
        if (state < walk.Stamp)
        {
            // It inherits nothing, so its age doesn't matter.
            update.MeetOldNode(long.MaxValue);
        }

        walk.Observers += place.Has(PlaceMarks.AboveObserver) ? 1 : 0;
        update.Links.LinkIfSettled(ref place, node);
    }

    private void AttendToMarks(ref NodePlace place, IIncrementalNode node)
    {
        if (!place.Has(PlaceMarks.Linked))
        {
            Places.TellWatcher(node);
        }

        if (place.Has(PlaceMarks.Invalidated))
        {
            update.MeetInvalidated(node);
        }

        if (place.Has(PlaceMarks.Shared))
        {
            update.Links.MeetShared(node);
        }

        // The visits find it out again.
        place.Marks &= ~PlaceMarks.AboveObserver;
        if (place.Has(PlaceMarks.Observer))
        {
            update.Observer.Enter(node, runsAllRules: NodeChanges.Has(ref place, slots: 0));
        }
    }
}
