namespace AttributeGrammars.CompilerServices;

// Bringing the tree up to date.
internal sealed partial class RecordedTree
{
    /// <summary>The graph is swept when it has grown by one part in so many.</summary>
    private const int SweptShare = 16;
    private const int FewVertices = 256;

    private int sweptSize;

    /// <summary>Null, unless a rule has evaluated a part as a tree of its own.</summary>
    private IIncrementalNode? rootParent;

    private bool hasBeenUpdated;

    private int seenInvalidations = Places.Invalidations;

    /// <summary>Whether a node that another root has had may have changed in place meanwhile.</summary>
    public bool MayHaveMissedChanges => seenInvalidations != Places.Invalidations;

    /// <summary>Makes the tree that of a root, with these inherited values. The caller holds the lock, and no rule is running.</summary>
    /// <param name="root">The root.</param>
    /// <param name="given">What defines its inherited attributes.</param>
    /// <param name="linker">This tree's. It may have come some way already.</param>
    /// <returns>False if the tree had to be abandoned.</returns>
    public bool Update(IRecordedNode root, object? given, RecordingLinker linker)
    {
        var (oldRoot, oldGiven) = (Top, Given);
        using var listening = Listen();
        (epoch, WasEdited) = (0, hasBeenUpdated);
        ClearReads();
        (Root, Given, rootParent) = (root, given, Places.ParentOf(root));
        Addresses?.MoveTo(root);
        linker.Link(root, given, 0, 0);
        if (!ReferenceEquals(oldRoot, root))
        {
            Replace(oldRoot, oldGiven, linker);
        }

        Renew(linker);
        var isUsable = CheckObservations();
        if (isUsable)
        {
            Propagate();
        }

        if (!isUsable || recorder.HasMetCycle)
        {
            Abandon();
            return false;
        }

        linker.Renewed.ForEach(static node => node.Place.Marks &= ~PlaceMarks.Invalidated);
        seenInvalidations = Places.Invalidations;
        sweptSize = sweptSize == 0 ? graph.Size : sweptSize;
        if (graph.Size > sweptSize + (sweptSize / SweptShare) + FewVertices)
        {
            Sweep();
            sweptSize = graph.Size;
        }

        graph.ReuseFreed();
        graph.Compact();

        return true;
    }

    /// <summary>Ends an update. The caller holds the lock.</summary>
    public void DoEagerWork()
    {
        using var listening = Listen();
        List<IRecordedNode> entered = [];
        var isDone = false;
        try
        {
            if (!IsPartial && Root.HasEagerWork())
            {
                EagerWork.Do(this, node => Enter((IRecordedNode)node));
            }

            isDone = true;
        }
        finally
        {
            hasBeenUpdated = true;
            entered.ForEach(node => MarkUnforced(isDone ? null : node));
        }

        epoch = IsAbandoned ? 0 : Places.Epoch;

        bool Enter(IRecordedNode node)
        {
            var isDue = !node.Links.Has(LinkMarks.Forced);
            node.Links.Marks |= LinkMarks.Forced;
            if (isDue)
            {
                entered.Add(node);
            }

            return isDue;
        }
    }

    /// <summary>True, and noted, if all the edits since the last update were in other trees.</summary>
    public bool IsUntouched()
    {
        var now = Places.Epoch;
        var isUntouched = epoch != 0 && Top.Place.Has(PlaceMarks.Settled) && ReferenceEquals(Places.ParentOf(Top), rootParent);
        if (isUntouched)
        {
            epoch = now;
        }

        return isUntouched;
    }

    private void Propagate()
    {
        recorder.FinishSolving();
        propagator.Run();
    }

    private void Replace(IRecordedNode oldRoot, object? oldGiven, RecordingLinker linker)
    {
        if (oldGiven is not null)
        {
            GivenValues.Await(oldRoot, root => Updates.Reevaluate((IRecordedNode)root, oldGiven));
        }

        var leaving = new Stack<IRecordedNode>();
        Release(oldRoot, oldGiven, leaving);
        Drop(leaving);
        if (Addresses is not null && oldRoot.LinkedTree == this)
        {
            // It has the tables of addresses.
            linker.Renewed.Add(oldRoot);
        }
    }

    /// <summary>Forgets the values of the nodes that have changed in place, also among those that thereby come loose.</summary>
    private void Renew(RecordingLinker linker)
    {
        var done = 0;
        do
        {
            for (; done < linker.Renewed.Count; done++)
            {
                ForgetValues(linker.Renewed[done]);
            }

            foreach (var node in loose.Count == 0 ? [] : loose.Cast<IRecordedNode>().ToList())
            {
                if (!ReferenceEquals(Places.TopOf(node), Root))
                {
                    Drop(new([node]));
                }
                else if (node.LinkedTree == this && !node.Place.Has(PlaceMarks.Settled))
                {
                    linker.Link(node, above: null, 0, 0);
                }
            }
        }
        while (done < linker.Renewed.Count);

        mayHaveStrays |= done > 0;
        if (done > 0 && invalidations != 0)
        {
            propagator.MarkReadersOutdated(invalidations, "an argument may have been invalidated");
        }
    }

    /// <summary>Gives back the memory of what nobody reads any more. Enough has changed since the last time to pay for it.</summary>
    private void Sweep()
    {
        var nodes = new HashSet<object>(NodeIdentity.Instance);
        for (var number = 1; number <= graph.VertexCount; number++)
        {
            if (graph[number].Node is { } node && (IsIdle(number) || (mayHaveStrays && IsStray(node))))
            {
                nodes.Add(node);
            }
        }

        foreach (var node in nodes.Cast<IRecordedNode>())
        {
            if (IsStray(node))
            {
                Drop(new([node]));
            }

            FreeIdleVertices(ref node.Links.FirstVertex);
        }

        mayHaveStrays = false;
        Propagate();
    }

    private static bool IsStray(IRecordedNode node) =>
        node.Links.Above is IRecordedNode parent && ReferenceEquals(node.Place.Parent, parent) && Places.ParentOf(node) is null;

    /// <summary>Whether it is a value for some arguments, or a table of addresses, that no rule reads.</summary>
    private bool IsIdle(int number) =>
        graph[number].Instance is { Memo.IsTransient: true } && !graph[number].Has(VertexMarks.Expanded) && !graph.HasReaders(number);

    private void FreeIdleVertices(ref int link)
    {
        while (link is not 0 and var number)
        {
            if (!IsIdle(number))
            {
                link = ref graph[number].Next;
                continue;
            }

            link = graph[number].Next;
            var instance = graph[number].Instance!.Value;
            Free(number);
            instance.Memo.Remove(instance);
        }
    }
}
