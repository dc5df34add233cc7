namespace AttributeGrammars.CompilerServices;

// The nodes that enter and leave the tree.
internal sealed partial class RecordedTree
{
    /// <summary>By vertex, the computed children that its rule has linked.</summary>
    private readonly Dictionary<int, List<IRecordedNode>> computed = [];

    /// <summary>Those of the rules that are still running, each with the number of reads that were on the stack then.</summary>
    private readonly List<(IRecordedNode Node, int Reads)> links = [];

    /// <summary>The nodes below the root that nothing gives inherited values: mostly parts, until a computed child holds them.</summary>
    private readonly HashSet<object> loose = new(NodeIdentity.Instance);

    /// <summary>Whether a node has changed in place since the last sweep, and so may have lost children unseen.</summary>
    private bool mayHaveStrays;

    /// <summary>Where the contributions with a <c>to</c> are sorted, once a node needs that.</summary>
    public AddressScope? Addresses { get; set; }

    /// <summary>Whether its values are of no further use, so that nobody keeps its graph right.</summary>
    public bool IsAbandoned { get; private set; }

    /// <summary>Whether it has had an update after its first.</summary>
    public bool WasEdited { get; private set; }

    private IRecordedNode Top => (IRecordedNode)Root;

    public void Abandon() => (IsAbandoned, epoch) = (true, 0);

    /// <summary>Says that a node's inherited attributes come from elsewhere now.</summary>
    public void NoteMove(IRecordedNode node, ref RecordedLinks place)
    {
        if (place.Above is null)
        {
            // Its inherited values were outdated when it came loose.
            loose.Remove(node);
            return;
        }

        var reason = ReferenceEquals(node, Root) ? "it was given again" : "the node has a new parent";
        for (var number = place.FirstVertex; number != 0; number = graph[number].Next)
        {
            if (graph[number].Instance is { Memo.IsInherited: true })
            {
                propagator.MarkOutdated(number, reason);
            }
        }
    }

    /// <summary>Gives up a node that another tree takes.</summary>
    public void Lose(IRecordedNode node)
    {
        epoch = 0;
        IsAbandoned |= ReferenceEquals(node, Root);
        if (!IsAbandoned)
        {
            if (node.Links.Above is IRecordedNode parent && parent.LinkedTree == this)
            {
                Places.Unlink(parent);
            }

            loose.Remove(node);
            ForgetValues(node);
        }
    }

    /// <summary>Takes in a node that lies below the root, but that linking hasn't come to.</summary>
    public void LinkLoose(IRecordedNode node)
    {
        var linker = new RecordingLinker(this, isInRule: true);
        try
        {
            loose.Add(node);
            linker.Link(node, above: null, 0, 0);
        }
        finally
        {
            linker.ReleaseLocks();
        }

        linker.Renewed.ForEach(ForgetValues);
    }

    /// <summary>Builds computed children above a loose node until one holds it, and gives its parent there.</summary>
    public object Attach(IRecordedNode node)
    {
        var owners = new Stack<IRecordedNode>();
        for (var above = Places.ParentOf(node); above is IRecordedNode owner; above = Places.ParentOf(above))
        {
            owners.Push(owner);
        }

        while (owners.Count > 0 && node.Links.Above is null)
        {
            // A computed child may hand the part on to a computed child of its own.
            var owner = owners.Pop();
            if (owner.Describe().HasComputedChildren)
            {
                Traversal.Run(owner, entry => node.Links.Above is null && Expand(owner, (IRecordedNode)entry.Node));
            }
        }

        return node.Links.Above ?? throw (IsPartial ? Unevaluated() : DemandFailures.Unplaced(node));
    }

    internal override int LinkComputed(IDemandNode node, IDemandNode parent, int child, int index, Nesting nesting, AddressScope? scope)
    {
        var linker = new RecordingLinker(this, isInRule: true, nesting, scope);
        try
        {
            linker.Link((IRecordedNode)node, parent, child, index);
        }
        finally
        {
            linker.ReleaseLocks();
            links.AddRange(linker.HasTakenTop ? [((IRecordedNode)node, recorder.Count)] : []);
        }

        linker.Renewed.ForEach(ForgetValues);
        if (recorder.IsUpdating)
        {
            MarkUnforced((IRecordedNode)parent);
        }
        else if (propagator.HasWork)
        {
            // A part has come back with values from another place.
            Propagate();
        }

        return linker.Count;
    }

    /// <summary>Whether a node of a tree lies at or below one that nothing gives inherited values.</summary>
    public static bool IsLoose(IRecordedNode node)
    {
        while (node.Links.Above is IRecordedNode parent)
        {
            node = parent;
        }

        return node.LinkedTree is { } tree && !ReferenceEquals(node, tree.Root);
    }

    private static bool Expand(IRecordedNode owner, IRecordedNode node)
    {
        var isBuilt = ReferenceEquals(node, owner) || node.Place.Has(PlaceMarks.Computed);
        if (ReferenceEquals(node, owner) || (isBuilt && node.Describe().HasParts))
        {
            Expansion.ComputeAll(node);
        }

        return isBuilt;
    }

    private static void MarkUnforced(IRecordedNode? node)
    {
        for (; node is not null && node.Links.Has(LinkMarks.Forced); node = (node.Links.Above ?? node.Place.Parent) as IRecordedNode)
        {
            node.Links.Marks &= ~LinkMarks.Forced;
        }
    }

    private void OnForgotten(int number)
    {
        MarkUnforced(graph[number].Node);
        DropComputedChildren(number);
    }

    private void ClaimComputedChildren(int number, int firstRead)
    {
        for (; links.Count > 0 && links[^1].Reads >= firstRead; links.RemoveAt(links.Count - 1))
        {
            (computed.TryGetValue(number, out var known) ? known : computed[number] = []).Add(links[^1].Node);
            graph[number].Marks |= VertexMarks.Expanded;
        }
    }

    /// <summary>Those of rules that have thrown.</summary>
    private void DropUnclaimedChildren()
    {
        var leaving = new Stack<IRecordedNode>();
        links.ForEach(link => Release(link.Node, link.Node.Links.Above, leaving));
        links.Clear();
        Drop(leaving);
    }

    private void DropComputedChildren(int number)
    {
        if (graph[number].Has(VertexMarks.Expanded))
        {
            var leaving = new Stack<IRecordedNode>();
            TakeComputedChildren(number, leaving);
            Drop(leaving);
        }
    }

    private void TakeComputedChildren(int number, Stack<IRecordedNode> leaving)
    {
        if (graph[number].Has(VertexMarks.Expanded))
        {
            graph[number].Marks &= ~VertexMarks.Expanded;
            computed[number].ForEach(child => Release(child, graph[number].Node!, leaving));
            computed.Remove(number);
        }
    }

    /// <summary>Sorts out a node whose parent no longer holds it. If it is still below the root, it keeps its values.</summary>
    private void Release(IRecordedNode node, object? parent, Stack<IRecordedNode> leaving)
    {
        if (node.LinkedTree != this || node.Links.Above != parent)
        {
            return;
        }

        // The table of addresses that a part knows is that of one computed child.
        if (node.Place.Has(PlaceMarks.Computed) || Addresses is not null || !ReferenceEquals(Places.TopOf(node), Root))
        {
            leaving.Push(node);
            return;
        }

        NoteMove(node, ref node.Links);
        node.Links.Above = null;
        loose.Add(node);
    }

    /// <summary>Takes nodes out of the tree, with all below them that nothing else holds.</summary>
    private void Drop(Stack<IRecordedNode> leaving)
    {
        while (leaving.Count > 0)
        {
            var node = leaving.Pop();
            if (node.LinkedTree != this)
            {
                continue;
            }

            FreeVertices(node, leaving);
            foreach (var child in new HeldNodes(node))
            {
                var goesAlong = ReferenceEquals(child.Place.Parent, node) && !child.Place.Has(PlaceMarks.Shared);
                if (goesAlong && ((IRecordedNode)child).Links.Above == node)
                {
                    leaving.Push((IRecordedNode)child);
                }
                else
                {
                    Release((IRecordedNode)child, node, leaving);
                }
            }

            if (node.Links.Above is null)
            {
                loose.Remove(node);
            }

            (node.LinkedTree, node.Links.Above) = (null, null);
            if (node.Place.Has(PlaceMarks.Computed))
            {
                node.Place = default;
            }
        }
    }

    /// <summary>Makes a node as good as new.</summary>
    private void ForgetValues(IRecordedNode node)
    {
        var leaving = new Stack<IRecordedNode>();
        FreeVertices(node, leaving);
        Drop(leaving);
    }

    private void FreeVertices(IRecordedNode node, Stack<IRecordedNode> leaving)
    {
        while (node.Links.FirstVertex is not 0 and var number)
        {
            node.Links.FirstVertex = graph[number].Next;
            TakeComputedChildren(number, leaving);
            Free(number);
        }

        node.Forget();
    }

    private void Free(int number)
    {
        propagator.MarkReadersOutdated(number, "is computed anew");
        propagator.Reasons?.Remove(number);
        if (graph[number].Instance is { } instance)
        {
            instance.State = Memo.Unknown;
            instance.Memo.VertexOf(instance) = 0;
        }

        graph.Free(number);
    }
}
