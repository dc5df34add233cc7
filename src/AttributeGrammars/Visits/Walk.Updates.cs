using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

// What the visits of an incremental grammar call. Each has a quick way for a node that was never evaluated; Update has the others.
public sealed partial class Walk
{
    /// <summary>A node that inherits is new if its state is below this.</summary>
    internal long NewIfInheriting;

    /// <summary>What a new node is stamped with when it is finished: the epoch, or zero once the walk has met an old node.</summary>
    internal int EpochOfNewNodes;

    /// <summary>Whether the running rule has seen something that no node has on record yet.</summary>
    internal bool HasObservations;

    /// <summary>It is made for the first incremental tree, and reused like the walk.</summary>
    private Update? update;
    private int borrowingDepth;
    private PlaceMarks marksOfFinished;

    /// <summary>This thread's innermost walk, for an effect.</summary>
    public static Walk Running => innermost!;

    /// <summary>Grows at each node whose rules have seen something. A visit compares it to learn whether its subtree has one.</summary>
    public int Observers { get; internal set; }

    /// <summary>Whether the walk has come to a node with values from before, so that the items of a list may lie far apart.</summary>
    public bool IsAmongOldNodes => EpochOfNewNodes == 0;

    /// <summary>Above zero in a computed child, and in a tree that a rule evaluates. There a node keeps its real parent.</summary>
    internal int BorrowingDepth
    {
        get => borrowingDepth;
        set => (borrowingDepth, marksOfFinished) = (value, value == 0 ? PlaceMarks.Settled | PlaceMarks.Linked : PlaceMarks.Settled);
    }

    /// <summary>Null unless the walk is running in an incremental tree.</summary>
    internal Update? ActiveUpdate => update is { Root: not null } ? update : null;

    /// <summary>Starts an incremental tree's <c>Evaluate</c>, or its <c>Reevaluate</c>.</summary>
    public static Walk BeginUpdate(IScheduledNode root, bool anew)
    {
        var walk = anew ? Begin(root) : Begin(root, isFirstRead: true);
        (walk.update ??= new(walk)).Begin(root, becomesRoot: true);
        return walk;
    }

    /// <summary>Asks the processor for an item of a list that a loop will soon come to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void LookAhead(object? item) => Prefetch.Node(item);

    /// <summary>Entering a node asks for one line of the memory ahead. A large node asks for up to three more, to keep up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void LookFurther(ref long state, int lines) => Prefetch.FurtherPast(ref state, lines);

    /// <summary>Takes one of the root's inherited values, for the updates that reads will start.</summary>
    public void Give<T>(string key, T value) => update!.Give(key, value);

    /// <summary>Ends the visits of an update, and runs the effects that are due.</summary>
    public void CompleteUpdate(bool hasEffects)
    {
        update!.Complete(hasEffects);
        Complete();
    }

    /// <summary>Comes before the first visit to a child.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Adopt(IScheduledNode child, ref NodePlace place, IIncrementalNode parent)
    {
        if (place.Parent is null && borrowingDepth == 0)
        {
            place.Parent = parent;
        }
        else if (!ReferenceEquals(place.Parent, parent) || place.Has(PlaceMarks.Computed))
        {
            update!.Links.Adopt(child, ref place, parent);
        }
    }

    /// <summary>Links the nodes in a node's terminals, before its rules put them into a computed child.</summary>
    public void AdoptParts(IIncrementalNode owner) => update!.Links.AdoptParts(owner);

    /// <summary>Comes before a visit to a computed child.</summary>
    public void BeginBorrowing() => BorrowingDepth++;

    /// <summary>Comes after it.</summary>
    public void EndBorrowing() => BorrowingDepth--;

    /// <summary>Starts the first visit to a node that needs inherited values. False if it has values to update.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool EnterNewNode(ref long state, ref NodePlace place, IScheduledNode node) =>
        TryStampNew(ref state, ref place, NewIfInheriting) || update!.Entries.EnterInheriting(ref state, ref place, node);

    /// <summary>The same for a node that needs nothing. If that gives false, <see cref="IsInside"/> says whether work is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool EnterNewShareable(ref long state, ref NodePlace place, IScheduledNode node)
    {
        Prefetch.Past(ref state);
        return TryStampNew(ref state, ref place, plainStampIfShareable) || update!.Entries.EnterShareable(ref state, ref place, node);
    }

    /// <summary>The same for a later visit, which is the first that an old node gets if its parent has skipped the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool RevisitNewNode(ref long state, ref NodePlace place, IScheduledNode node)
    {
        if (!IsInside(state))
        {
            return update!.Entries.EnterInheriting(ref state, ref place, node);
        }

        Prefetch.Past(ref state);
        return NodeChanges.IsNew(ref place);
    }

    /// <summary>Whether this walk has entered a node and not finished it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsInside(long state) => (state & (~NodeState.Flags | NodeState.Awaited | NodeState.Done)) == Stamp;

    /// <summary>Comes before a parent stores an inherited value in its child. False if the child has one to compare with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AwaitNewNode(ref long state, ref NodePlace place, IScheduledNode node)
    {
        if (state < NewIfInheriting)
        {
            (state, place.Stamp) = (Stamp | NodeState.Awaited, NodeChanges.OfNewNode);
        }
        else if (state < Stamp)
        {
            update!.Entries.Await(ref state, ref place, node);
        }

        return NodeChanges.IsNew(ref place);
    }

    /// <summary>Whether a visit has nothing to do, now that it has compared its inherited values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Skips(ref long state, ref NodePlace place, bool isLast)
    {
        if (place.Stamp != NodeChanges.None)
        {
            return false;
        }

        Volatile.Write(ref state, isLast ? Stamp | NodeState.Done | NodeState.EffectsRun : state | NodeState.HasSkipped);
        return true;
    }

    /// <summary>Whether this update has changed one of these values of a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasChanged(long state, ref NodePlace place, int slots) =>
        state >= Stamp && (place.Stamp >= 0 || NodeChanges.Has(ref place, slots) || NodeState.StampOf(state) != Stamp);

    /// <summary>The same for any element of a list.</summary>
    public bool AnyHasChanged(IEnumerable<IScheduledNode> elements, int slots)
    {
        foreach (var element in elements)
        {
            if (element.State >= Stamp && HasChanged(element.State, ref ((IIncrementalNode)element).Place, slots))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a rule must run that may have seen something besides attributes.</summary>
    /// <param name="readsChange">Whether an attribute that it reads has changed.</param>
    /// <param name="place">That of its node.</param>
    /// <param name="node">Its node.</param>
    /// <param name="rule">Its number in the production.</param>
    /// <param name="index">The element that it defines an attribute of.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsDue(bool readsChange, ref NodePlace place, IIncrementalNode node, int rule, int index = 0) =>
        place.Has(PlaceMarks.Observer) ? update!.Observer.IsDue(readsChange, node, (rule, index)) : readsChange;

    /// <summary>Comes after such a rule, and keeps what it has seen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(IIncrementalNode node, int rule, int index = 0)
    {
        if (HasObservations)
        {
            update!.Observer.Record(node, (rule, index));
        }
    }

    /// <summary>Comes before a rule whose reads the compiler could not all follow. It lasts until <see cref="Record"/>.</summary>
    /// <returns>What is to be told of the reads that it did follow.</returns>
    public SeenReads WatchReads() => update!.Observer.WatchReads();

    /// <summary>Tells a trace why the next rule runs. Always true.</summary>
    /// <param name="place">That of the rule's node.</param>
    /// <param name="change">Names an attribute that the rule reads and that has changed, if there is one.</param>
    public bool Explain(ref NodePlace place, string? change = null)
    {
        Reruns.Because(ReasonFor(ref place, change));
        return true;
    }

    /// <summary>That reason, for a rule that waits for a read. Null in a first evaluation.</summary>
    public string? ReasonFor(ref NodePlace place, string? change = null) => update!.ReasonFor(ref place, change);

    /// <summary>Ends a visit to other nodes that isn't the last.</summary>
    /// <param name="place">That of the node.</param>
    /// <param name="observers">What <see cref="Observers"/> was when the visit began.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteObservers(ref NodePlace place, int observers)
    {
        if (Observers != observers)
        {
            place.Marks |= PlaceMarks.AboveObserver;
        }
    }

    /// <summary>Comes before the end of a node's last visit, unless that was skipped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle(ref NodePlace place) => place.Marks |= marksOfFinished;

    /// <summary>The same for a new node, whose changes nobody needs to look up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SettleNewNode(ref NodePlace place)
    {
        Settle(ref place);
        Volatile.Write(ref place.Stamp, EpochOfNewNodes);
    }

    /// <summary>Like <see cref="MeetsFirst"/>, for the case of a node in a split grammar. A settled subtree keeps its case.</summary>
    public bool MustChoose(ref long stamp, long state, ref NodePlace place) =>
        !(stamp != 0 && IsFirstRead && Update.NeedsNoVisit(state, ref place)) && MeetsFirst(ref stamp);

    /// <summary>Updates a subtree that needs nothing, for a read, and leaves it its parent.</summary>
    /// <param name="node">Its root.</param>
    /// <param name="trustsSettled">Whether nothing is left to do if another thread has settled it meanwhile.</param>
    internal static void UpdateAlone(IScheduledNode node, bool trustsSettled)
    {
        using var walk = Begin(node, isFirstRead: true);
        (walk.update ??= new(walk)).Begin(node, becomesRoot: false);
        walk.update.TrustsSettledRoot = trustsSettled;
        node.VisitAll(walk);
    }

    /// <summary>Whether a read that a rule makes must move to a new stack before it starts a walk.</summary>
    internal bool LacksRoomToNest() => nesting > 0 && !stack.HasRoom();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryStampNew(ref long state, ref NodePlace place, long limit)
    {
        if (state >= limit || place.Has(UpdateEntries.RareMarks))
        {
            return false;
        }

        Prefetch.Past(ref state);
        (state, place.Stamp) = (Stamp, NodeChanges.OfNewNode);
        return true;
    }
}
