namespace AttributeGrammars.CompilerServices;

/// <summary>What a walk does besides its visits in an incremental tree: how it begins, how it ends, and how it fails.</summary>
internal sealed class Update
{
    /// <summary>The root that a read on this thread is about to update with the values that it already has on record.</summary>
    [ThreadStatic]
    private static INode? givenAgain;

    private readonly Walk walk;
    private readonly List<IIncrementalNode> invalidated = [];
    private Observations.Listening? listening;
    private Dictionary<string, object?>? given;
    private bool keepsGiven;
    private bool? followsEdit;
    private long oldestState;

    public Update(Walk walk) => (this.walk, Entries, Links, Observer) = (walk, new(walk, this), new(walk, this), new(walk, this));

    /// <summary>Null between walks.</summary>
    public IScheduledNode? Root { get; private set; }

    /// <summary>Whether a rule has started it.</summary>
    public bool IsNested { get; private set; }

    /// <summary>Whether it is for a read, which another thread may have done the work for.</summary>
    public bool TrustsSettledRoot { get; set; }

    public UpdateEntries Entries { get; }

    public UpdateLinks Links { get; }

    public UpdateObserver Observer { get; }

    /// <summary>Whether a node's subtree has its values, and keeps them unless it inherits others.</summary>
    public static bool NeedsNoVisit(long state, ref NodePlace place) =>
        (state & NodeState.Done) != 0 && (place.Marks & (PlaceMarks.Settled | PlaceMarks.AboveObserver)) == PlaceMarks.Settled;

    public static void RunWith(GivenValues values, INode root)
    {
        givenAgain = root;
        try
        {
            values.Evaluate(root);
        }
        finally
        {
            givenAgain = null;
        }
    }

    /// <param name="root">Where the walk starts.</param>
    /// <param name="becomesRoot">Whether it leaves the tree that it stands in, unless a rule is the caller.</param>
    public void Begin(IScheduledNode root, bool becomesRoot)
    {
        var top = (IIncrementalNode)root;
        (Root, IsNested, followsEdit, oldestState) = (root, Observations.AreWanted, null, long.MaxValue);
        ChangesInPlace.CatchUp();
        if (becomesRoot)
        {
            (keepsGiven, givenAgain) = (!ReferenceEquals(givenAgain, root), null);
            if (!IsNested)
            {
                Places.Detach(top);
            }
        }

        walk.BorrowingDepth = IsNested || top.Place.Has(PlaceMarks.Computed) ? 1 : 0;
        walk.NewIfInheriting = walk.IsFirstRead ? NodeState.Counted + 1 : walk.Stamp;
        walk.EpochOfNewNodes = Places.Epoch;
        Links.Begin(top);
        listening = Observations.Listen(Observer);
    }

    public void Give<T>(string key, T value)
    {
        if (keepsGiven)
        {
            (given ??= [])[key] = value;
        }
    }

    /// <summary>From here on, finished nodes may have subtrees of any depth, and changes in them that an effect looks up.</summary>
    public void MeetOldNode(long state)
    {
        oldestState = Math.Min(oldestState, state);
        walk.AllowForDepth();
        walk.EpochOfNewNodes = 0;
    }

    /// <summary>Such a node counts as a changed value until the outermost update has ended.</summary>
    public void MeetInvalidated(IIncrementalNode node) => invalidated.Add(node);

    /// <summary>Whether a node that is a value may have changed in place since some node that the walk has entered got it.</summary>
    public bool MayHaveMissedChange(IIncrementalNode value) => value is IScheduledNode node
        && (ChangesInPlace.HasChangedSince(value, oldestState) || ChangesInPlace.MayHaveMissedOne(node.State, ref value.Place));

    public string? ReasonFor(ref NodePlace place, string? change) =>
        NodeChanges.IsNew(ref place) ? (followsEdit ??= FollowsEdit()) ? Reruns.NewNode : null
        : place.Has(PlaceMarks.Invalidated) ? Reruns.InvalidatedNode
        : NodeChanges.Has(ref place, slots: 0) ? "another root has had nodes below it"
        : change ?? Observer.LastChange;

    public void Complete(bool hasEffects)
    {
        Links.Finish();
        Links.ThrowIfShared();
        if (hasEffects)
        {
            RunEffects();
        }

        if (IsNested && walk.Outer?.ActiveUpdate is { } outer)
        {
            outer.invalidated.AddRange(invalidated);
        }
        else
        {
            foreach (var node in invalidated)
            {
                ChangesInPlace.Clear(node, walk.Stamp);
            }
        }
    }

    /// <summary>The root's inherited values are kept after a failure too, so that the next read can try again.</summary>
    public void End(bool hasFailed)
    {
        try
        {
            listening?.Dispose();
            if (given is not null)
            {
                new GivenValues(given).HandTo(Root!);
            }

            if (hasFailed)
            {
                Links.FinishAfterFailure();
            }
        }
        finally
        {
            if (hasFailed)
            {
                Forgetting.AfterFailedUpdate(walk, Root!);
            }

            (Root, listening, given, TrustsSettledRoot) = (null, null, null, false);
            invalidated.Clear();
            Links.End();
            Observer.End();
        }
    }

    /// <summary>Whether any node has values from before. In a first evaluation, a rule needs no reason.</summary>
    private bool FollowsEdit()
    {
        var isFound = walk.IsAmongOldNodes;
        var seen = new HashSet<INode>(NodeIdentity.Instance);
        if (walk.IsFirstRead)
        {
            Traversal.Run(Root!, Enter);
        }

        return isFound;

        bool Enter(ChildEntry entry)
        {
            isFound |= entry.Node is IScheduledNode { HasValues: true } node && node.State < walk.Stamp;
            return !isFound && seen.Add(entry.Node);
        }
    }

    /// <summary>Comes to the nodes that this walk has finished and not skipped. Each runs those of its effects that are due.</summary>
    private void RunEffects()
    {
        var observers = new Stack<int>();
        Traversal.Run(Root!, Enter, Leave);

        bool Enter(ChildEntry entry)
        {
            if (entry is not { Role: not ChildRole.Part, Node: IScheduledNode node } || !AreDue(node.State))
            {
                // A shared node has run its effects under its first parent.
                walk.Observers += entry.Node is IIncrementalNode other && other.Place.Has(PlaceMarks.AboveObserver) ? 1 : 0;
                return false;
            }

            Volatile.Write(ref node.State, node.State | NodeState.EffectsRun);
            observers.Push(walk.Observers);
            return true;
        }

        bool AreDue(long state) => (state & (~NodeState.Flags | NodeState.Done | NodeState.EffectsRun)) == (walk.Stamp | NodeState.Done);

        void Leave(INode node)
        {
            node.RunEffects();
            walk.NoteObservers(ref ((IIncrementalNode)node).Place, observers.Pop());
        }
    }
}
