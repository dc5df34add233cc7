using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Gives the nodes that an update comes to their parents, so that linking needs no pass of its own.</summary>
internal sealed class UpdateLinks(Walk walk, Update update)
{
    /// <summary>Those that inherit, and may have two parents. That is known once all are linked.</summary>
    private readonly List<IIncrementalNode> suspects = [];

    /// <summary>It is made when a node first changes parents, and dropped with the walk's end, as its lists may have grown long.</summary>
    private Relinking? relinking;
    private IIncrementalNode? root;
    private IIncrementalNode? parentOfRoot;
    private bool isAllLinked;

    private Relinking Relinking => relinking ??= new();

    public void Begin(IIncrementalNode top) => (root, parentOfRoot, isAllLinked) = (top, top.Place.Parent, false);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Adopt(IScheduledNode child, ref NodePlace place, IIncrementalNode parent)
    {
        // Its visit is about to throw, and it may be above its new parent.
        if (walk.IsInside(child.State))
        {
            return;
        }

        if (walk.BorrowingDepth > 0)
        {
            Borrow((IIncrementalNode)child, parent);
        }
        else if (!IsKnownToBeLinked(parent))
        {
            Relinking.Take((IIncrementalNode)child, ref place, parent);
        }
    }

    public void AdoptParts(IIncrementalNode owner)
    {
        if (walk.BorrowingDepth == 0 && !IsKnownToBeLinked(owner))
        {
            Relinking.TakeParts(owner);
        }
    }

    /// <summary>A subtree that a rule has built and evaluated has its values but no real parents, and visits may skip it.</summary>
    public void LinkIfSettled(ref NodePlace place, IScheduledNode node)
    {
        if (walk.BorrowingDepth == 0 && (place.Marks & (PlaceMarks.Settled | PlaceMarks.Linked)) == PlaceMarks.Settled)
        {
            Relinking.Descend((IIncrementalNode)node);
        }
    }

    /// <summary>For a rule that looks at nodes which the visits may not have come to.</summary>
    public void LinkAll()
    {
        lock (suspects)
        {
            if (!isAllLinked && !update.IsNested && !root!.Place.Has(PlaceMarks.Computed))
            {
                Relinking.Descend(root);
                Relinking.Finish(root);
            }

            isAllLinked = true;
        }
    }

    public void MeetShared(IIncrementalNode node)
    {
        if (!node.Describe().NeedsNothing)
        {
            suspects.Add(node);
        }
    }

    public void Finish() => relinking?.Finish(root!);

    /// <summary>A stamp shows a node's second place only if no visit on the way to it was skipped.</summary>
    public void ThrowIfShared()
    {
        if ((relinking?.SharedThatInherits ?? suspects.Find(SharedNodes.HasSeveralParents)) is { } shared)
        {
            throw Failures.Shared(shared, shared.Describe().Needs(", "));
        }
    }

    /// <summary>Links the nodes that the visits have not come to, so that a read of any of them tries again.</summary>
    public void FinishAfterFailure()
    {
        // A root that contains itself has been adopted.
        if (parentOfRoot is null && root!.Place.Parent is IScheduledNode parent && NodeState.StampOf(parent.State) == walk.Stamp)
        {
            root.Place.Parent = null;
        }

        try
        {
            LinkAll();
        }
        catch (EvaluationException)
        {
            // It is no tree, and the update's own exception says so, or the next one's will.
        }

        Finish();
    }

    public void End()
    {
        (root, parentOfRoot, relinking) = (null, null, null);
        suspects.Clear();
    }

    private static bool IsRunning(IIncrementalNode node) => RunningWalks.OwnerOf(((IScheduledNode)node).State) is not null;

    /// <summary><c>Evaluate</c> may follow changes in place that nobody has told of.</summary>
    private bool IsKnownToBeLinked(IIncrementalNode node) => walk.IsFirstRead && node.Place.Has(PlaceMarks.Linked);

    /// <summary>A node that inherits is about to get the values of this place, so a tree that stands still must give it up.</summary>
    private void Borrow(IIncrementalNode child, IIncrementalNode parent)
    {
        ref var place = ref child.Place;
        if (ReferenceEquals(place.Parent, parent))
        {
            return;
        }

        var inherits = !child.Describe().NeedsNothing;
        if (inherits && place.Parent is { } old && !IsInRunningTree(old))
        {
            Places.Detach(child);
        }

        var staysAsItIs = update.IsNested && (place.Parent is not null || IsRunning(child) || (!inherits && place.Has(PlaceMarks.Linked)));
        if (!staysAsItIs)
        {
            Relinking.TakeComputed(child, parent);
        }
    }

    private bool IsInRunningTree(IIncrementalNode node)
    {
        for (; NodeState.StampOf(((IScheduledNode)node).State) != walk.Stamp; node = node.Place.Parent)
        {
            if (node.Place.Parent is null)
            {
                return IsRunning(node) || LazyObservations.IsRunningUnder(node);
            }
        }

        return true;
    }
}
