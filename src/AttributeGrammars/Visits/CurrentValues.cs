using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// What the getter of an incremental node does when there has been an edit, in any tree, since the node was last read. It climbs to the
/// root, updates that if it must, and stamps the nodes on the way with the epoch, so that the next reads need not climb.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CurrentValues
{
    /// <summary>Makes an attribute's field hold its present value, or throws.</summary>
    /// <param name="node">The node.</param>
    /// <param name="state">Its state.</param>
    /// <param name="attribute">The attribute's name.</param>
    /// <param name="flag">The flag that exposes it before its node is finished.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Demand(IScheduledNode node, ref long state, string attribute, int flag)
    {
        var isOfThisWalk = NodeState.Has(ref state, flag) && NodeState.StampOf(state) == Walk.Current?.Stamp;
        if (!isOfThisWalk && !TryUpdate(node, flag))
        {
            var isInRunningTree = RunningWalks.OwnerOf(StateOf(Places.TopOf((IIncrementalNode)node))) is not null;
            throw isInRunningTree || node.Describe().NeedsNothing
                ? Failures.Unscheduled(node, attribute)
                : Failures.Unevaluated(node, attribute, node.Describe().Needs(", "));
        }
    }

    /// <summary>The whole check of a getter, in a grammar where the compiler could not follow all reads.</summary>
    /// <param name="node">The node.</param>
    /// <param name="state">Its state.</param>
    /// <param name="place">Its place.</param>
    /// <param name="attribute">The attribute's name.</param>
    /// <param name="flag">The flag that exposes it before its node is finished.</param>
    public static void DemandAndReport(IScheduledNode node, ref long state, ref NodePlace place, string attribute, int flag)
    {
        var isUnseen = Observations.Observer is IReadObserver observer && observer.IsUnseen(node, attribute);
        if (!NodeChanges.IsCurrent(ref place))
        {
            Demand(node, ref state, attribute, flag);
        }

        if (isUnseen)
        {
            Observations.Note(new UnseenRead(node, attribute));
        }
    }

    /// <summary>The inherited values that a root was last given. For another node, those of its place that it declares.</summary>
    internal static GivenValues? GivenTo(IScheduledNode node)
    {
        if (Places.ParentOf((IIncrementalNode)node) is null && GivenValues.WaitingFor(node) is { } given)
        {
            return given;
        }

        var attributes = node.Describe().AttributeList;
        var inherited = Enumerable.Range(0, attributes.Count).Where(number => attributes[number].IsInherited);
        return node.HasValues ? new(inherited.ToDictionary(number => attributes[number].Key, node.ValueAt)) : null;
    }

    /// <summary>False if nothing gives the node its values.</summary>
    internal static bool TryUpdate(IScheduledNode node, int flag)
    {
        // No root can change such a node, and a rule that has borrowed it must not start an update of another tree.
        if (Update.NeedsNoVisit(node.State, ref PlaceOf(node)) && node.Describe().NeedsNothing && Observations.AreWanted)
        {
            return true;
        }

        for (IScheduledNode? updated = null; ;)
        {
            var epoch = Places.Epoch;
            var (top, owner, apart) = Climb(node, epoch);
            if (owner is not null)
            {
                if (TryReadDuring(owner, top, node, flag) is { } outcome)
                {
                    return outcome;
                }
            }
            else if (IsSettled(top) || ReferenceEquals(top, updated) || IsRunningEffects(top))
            {
                return TryReadUnder(top, node, apart, epoch);
            }
            else if (TryUpdateRoot(top))
            {
                updated = top;
            }
            else
            {
                return TryUpdateWithoutRoot(node);
            }
        }
    }

    private static ref NodePlace PlaceOf(IScheduledNode node) => ref ((IIncrementalNode)node).Place;

    private static long StateOf(IIncrementalNode node) => Volatile.Read(ref ((IScheduledNode)node).State);

    private static IScheduledNode? ParentOf(IScheduledNode node) => Places.ParentOf((IIncrementalNode)node) as IScheduledNode;

    private static bool IsSettled(IScheduledNode node) => node.HasValues && PlaceOf(node).Has(PlaceMarks.Settled);

    private static bool IsRunningEffects(IScheduledNode root) => root.HasValues && RunningWalks.OwnerOf(root.State) is not null;

    /// <returns>
    /// The root, or a node before it that is known to be up to date, or that a walk is inside of; that walk; and a subtree on the way
    /// whose rules have seen something, but which its parent doesn't visit.
    /// </returns>
    private static (IScheduledNode Top, Walk? Owner, IScheduledNode? Apart) Climb(IScheduledNode node, int epoch)
    {
        IScheduledNode? apart = null;
        while (Volatile.Read(ref PlaceOf(node).Stamp) != epoch)
        {
            var state = Volatile.Read(ref node.State);
            if ((state & NodeState.Done) == 0 && RunningWalks.OwnerOf(state) is { } owner)
            {
                return (node, owner, null);
            }

            if (ParentOf(node) is not { } parent)
            {
                break;
            }

            var isApart = PlaceOf(node).Has(PlaceMarks.AboveObserver) && !PlaceOf(parent).Has(PlaceMarks.AboveObserver);
            apart = isApart && node.Describe().NeedsNothing ? node : apart;
            node = parent;
        }

        return (node, null, apart);
    }

    /// <summary>Null after a wait for the walk that is inside a node at or above this one.</summary>
    private static bool? TryReadDuring(Walk owner, IScheduledNode open, IScheduledNode node, int flag)
    {
        var (stamp, state) = (Volatile.Read(ref owner.Stamp), Volatile.Read(ref node.State));
        if (stamp != 0 && NodeState.StampOf(state) == stamp && (state & NodeState.Done) != 0)
        {
            return true;
        }

        if (!IsCalledBy(owner))
        {
            var held = Volatile.Read(ref open.State);
            var isFree = (held & NodeState.Done) != 0 || NodeLocks.TryWait(Walk.OfThisThread, owner, open, held);
            return isFree ? null : false;
        }

        if (ReferenceEquals(open, node))
        {
            return NodeState.Has(ref node.State, flag);
        }

        var mayHaveChanged = PlaceOf(node).Has(PlaceMarks.AboveObserver) && state < stamp;
        if (node.Describe().NeedsNothing && (mayHaveChanged || !IsSettled(node)))
        {
            UpdateAlone(node, trustsSettled: false);
        }

        return IsSettled(node);
    }

    /// <summary>Whether the caller is a rule of this walk, on its own thread or on one that the rule has started.</summary>
    private static bool IsCalledBy(Walk walk) =>
        Walk.Current?.Waiter == walk.Waiter || (walk.ActiveUpdate is { } update && Observations.Includes(update.Observer));

    private static bool TryReadUnder(IScheduledNode top, IScheduledNode node, IScheduledNode? apart, int epoch)
    {
        if (apart is not null)
        {
            UpdateAlone(apart, trustsSettled: false);
        }

        if (!IsSettled(node) && !(ReferenceEquals(node, top) ? node.HasValues : TryUpdateWithoutRoot(node)))
        {
            return false;
        }

        // A walk that is running effects still needs its nodes' changes, which the epoch would overwrite.
        if (IsSettled(top) && (PlaceOf(top).Stamp == epoch || !IsRunningEffects(top)))
        {
            for (var next = node; next is not null && PlaceOf(next).Stamp != epoch && Places.Epoch == epoch; next = ParentOf(next))
            {
                if (IsSettled(next))
                {
                    Volatile.Write(ref PlaceOf(next).Stamp, epoch);
                }
            }
        }

        return true;
    }

    private static bool TryUpdateRoot(IScheduledNode root)
    {
        if (root.Describe().NeedsNothing)
        {
            UpdateAlone(root);
            return true;
        }

        var isOnRecord = GivenValues.WaitingFor(root) is not null;
        if (GivenTo(root) is not { } given || (!isOnRecord && given.LackedBy(root).Count > 0))
        {
            return false;
        }

        if (!isOnRecord)
        {
            given.HandTo(root);
        }

        lock (given)
        {
            if (!IsSettled(root))
            {
                Update.RunWith(given, root);
            }
        }

        return true;
    }

    /// <summary>For a node that no evaluation of its root reaches, as in a terminal: the nearest subtree that needs nothing.</summary>
    private static bool TryUpdateWithoutRoot(IScheduledNode node)
    {
        var top = node;
        while (top is not null && !top.Describe().NeedsNothing)
        {
            top = ParentOf(top);
        }

        if (top is not null && !IsSettled(top))
        {
            UpdateAlone(top);
        }

        return top is not null && IsSettled(node);
    }

    /// <summary>Rules may nest first reads to any depth with no visit that recurses, so each nested one looks at the stack.</summary>
    private static void UpdateAlone(IScheduledNode node, bool trustsSettled = true)
    {
        if (Walk.Current is { } outer && outer.LacksRoomToNest())
        {
            UpdateOnNewStack(outer, node, trustsSettled);
        }
        else
        {
            Walk.UpdateAlone(node, trustsSettled);
        }
    }

    private static void UpdateOnNewStack(Walk outer, IScheduledNode node, bool trustsSettled) =>
        outer.OnNewStack(() => Walk.UpdateAlone(node, trustsSettled));
}
