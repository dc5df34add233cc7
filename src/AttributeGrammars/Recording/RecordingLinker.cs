using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Links an incremental tree. It stops at the subtrees that the tree has already, and only notes where they now stand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RecordingLinker : Linker
{
    private static int lastPass;

    private readonly Relinking relinking = new();
    private readonly OtherTrees others;

    /// <summary>The nodes that need inherited values and have come from a parent which may still be in the tree.</summary>
    private readonly List<IRecordedNode> doubtful = [];

    private RecordedTree tree;
    private IRecordedNode? last;
    private int pass;

    internal RecordingLinker(RecordedTree tree, bool isInRule, Nesting? nesting = null, AddressScope? scope = null)
        : base(tree, nesting, scope) => (this.tree, IsInRule, others) = (tree, isInRule, new(isInRule));

    /// <inheritdoc/>
    public override AddressScope Scope => GivenScope ?? (tree.Addresses ??= new(tree.Root));

    /// <summary>Whether a rule has built or asked for the nodes. They then take no parent's children.</summary>
    internal bool IsInRule { get; }

    /// <summary>The nodes of the tree that must lose their values.</summary>
    internal List<IRecordedNode> Renewed { get; } = [];

    /// <summary>False if the first node stays where it stood.</summary>
    internal bool HasTakenTop { get; private set; }

    /// <summary>How many nodes it has brought into the tree.</summary>
    internal int Count { get; private set; }

    private LinkMarks NewMarks => tree.WasEdited ? LinkMarks.Used | LinkMarks.New : LinkMarks.Used;

    /// <summary>Takes a node. False if the nodes below it stay as they are.</summary>
    /// <param name="node">The node.</param>
    /// <param name="itsTree">Its field for its tree.</param>
    /// <param name="place">Its field for its parent.</param>
    /// <param name="links">Its field for the place that its values belong to.</param>
    /// <param name="above">What defines its inherited attributes.</param>
    /// <param name="child">Which of its children the node is.</param>
    /// <param name="index">Its place in that list, if it is in one.</param>
    /// <param name="needsNothing">Whether it needs no inherited value, and so may be shared.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Enter(
        IRecordedNode node,
        ref LinkedTree? itsTree,
        ref NodePlace place,
        ref RecordedLinks links,
        object? above,
        int child,
        int index,
        bool needsNothing)
    {
        Prefetch.Past(ref itsTree);
        var isUntouched = itsTree is null && place is { Parent: null, Marks: PlaceMarks.None } && links.Marks == LinkMarks.None;
        if (!isUntouched || IsInRule || child == 0 || (needsNothing && Interlocked.CompareExchange(ref itsTree, tree, null) is not null))
        {
            return EnterWithCare(node, above, child, index, needsNothing);
        }

        (itsTree, last, place.Parent, links.Above) = (tree, node, (IIncrementalNode)above!, above);
        (links.Child, links.Index, links.Marks) = ((ushort)child, index, NewMarks);
        (place.Stamp, place.Marks) = (pass, PlaceMarks.Settled | PlaceMarks.Linked);
        return true;
    }

    /// <summary>Gives the parts of a node that was entered their parent.</summary>
    public void LinkParts(IRecordedNode owner)
    {
        if (!IsInRule)
        {
            relinking.TakeParts(owner);
        }

        if (others.Search is { Largest: null })
        {
            others.SearchParts(tree, owner);
        }
    }

    /// <summary>Links the nodes that are in no tree, and goes on with the largest tree below them, if there is any.</summary>
    internal RecordedTree ChooseTree(IRecordedNode root)
    {
        var search = others.Search = new(root);
        Descend(root, tree.Given);
        others.Search = null;
        if (search.HasMetOldNode)
        {
            tree.Abandon();
            tree = search.Largest ?? new(root, tree.Given);
        }

        return tree;
    }

    internal void Link(IRecordedNode top, object? above, int child, int index)
    {
        Descend(top, above, child, index);
        relinking.Finish((IRecordedNode)tree.Root);
        if (doubtful.Find(SharedNodes.HasSeveralParents) is { } shared)
        {
            tree.Abandon();
            throw OtherTrees.Shared(shared);
        }

        doubtful.Clear();
    }

    internal void ReleaseLocks() => others.ReleaseLocks();

    private bool EnterWithCare(IRecordedNode node, object? above, int child, int index, bool needsNothing)
    {
        ref var place = ref node.Place;
        ref var links = ref node.Links;
        var isKnown = node.LinkedTree == tree;
        if (!isKnown && !others.TryClaim(tree, node, above, needsNothing))
        {
            return false;
        }

        var staysElsewhere = isKnown && HasOtherPlace(node, above, needsNothing);
        TakeFromParent(node, ref place, above);
        if (staysElsewhere)
        {
            return false;
        }

        if (links.Has(LinkMarks.Used) && !(isKnown && place.Has(PlaceMarks.Settled)) && tree.MayHaveMissedChanges && !IsInRule)
        {
            place.Marks |= PlaceMarks.Invalidated;
        }

        if (!isKnown)
        {
            Welcome(node, ref place, ref links);
        }
        else if (links.Above != above || links.Child != child || links.Index != index || HasChangedInPlace(above))
        {
            tree.NoteMove(node, ref links);
        }

        HasTakenTop = true;
        (links.Above, links.Child, links.Index, place.Stamp) = (above, (ushort)child, index, pass);
        if (isKnown && place.Has(PlaceMarks.Settled) && !IsInOtherScope(links))
        {
            return false;
        }

        Open(node, ref place, ref links);
        return true;
    }

    private void Descend(IRecordedNode top, object? above, int child = 0, int index = 0)
    {
        pass = Interlocked.Increment(ref lastPass);
        var isComplete = false;
        try
        {
            LinkSubtree(top, above, child, index);
            isComplete = true;
        }
        finally
        {
            if (!isComplete)
            {
                Fail(top);
            }
        }
    }

    /// <summary>The nodes on the way down have their marks already, though not all below them are linked.</summary>
    private void Fail(IRecordedNode top)
    {
        if (!IsInRule || ReferenceEquals(top, tree.Root))
        {
            tree.Abandon();
            relinking.Finish(top);
        }

        foreach (var node in IsInRule ? [] : Deferred.Append(last).OfType<IRecordedNode>())
        {
            Places.Unlink(node);
        }
    }

    private static bool HasChangedInPlace(object? above) => above is IRecordedNode parent && parent.Place.Has(PlaceMarks.Invalidated);

    /// <summary>Whether a node of this tree stands elsewhere in it too, and stays there.</summary>
    private bool HasOtherPlace(IRecordedNode node, object? above, bool needsNothing)
    {
        var old = node.Links.Above as IRecordedNode;
        var isTaken = node.Place.Stamp == pass || (IsInRule && above is IRecordedNode && !IsAvailable(node, old, above));
        if (!needsNothing && old is not null && old != above && (old.Place.Has(PlaceMarks.Linked) || node.Place.Has(PlaceMarks.Shared)))
        {
            doubtful.Add(node);
        }

        return isTaken && !needsNothing ? throw OtherTrees.Shared(node) : isTaken;
    }

    /// <summary>Whether a computed child may have a node of this tree.</summary>
    private bool IsAvailable(IRecordedNode node, IRecordedNode? old, object above)
    {
        if (old is null || (old == above && HasTakenTop))
        {
            return !ReferenceEquals(node, tree.Root);
        }

        if (!RecordedTree.IsLoose(old))
        {
            return !Places.Holds(old, node);
        }

        // Should the loose nodes above it be linked after all, they must look at their children again.
        for (var parent = old; parent is not null; parent = parent.Links.Above as IRecordedNode)
        {
            parent.Place.Marks &= ~PlaceMarks.Settled;
        }

        return true;
    }

    private void TakeFromParent(IRecordedNode node, ref NodePlace place, object? above)
    {
        if (above is not IRecordedNode parent)
        {
            return;
        }

        if (IsInRule)
        {
            Relinking.TakeComputed(node, parent);
        }
        else
        {
            relinking.Take(node, ref place, parent);
        }
    }

    private void Welcome(IRecordedNode node, ref NodePlace place, ref RecordedLinks links)
    {
        if (links.Has(LinkMarks.Used))
        {
            node.Forget();
        }

        links.FirstVertex = 0;
        links.Marks = NewMarks | (Nesting is null ? 0 : LinkMarks.InComputedChild);
        place.Marks &= ~PlaceMarks.Settled;
        Count++;
    }

    private bool IsInOtherScope(in RecordedLinks links) =>
        tree.Addresses is not null && links.Has(LinkMarks.InComputedChild) != (Nesting is not null);

    private void Open(IRecordedNode node, ref NodePlace place, ref RecordedLinks links)
    {
        if (place.Has(PlaceMarks.Invalidated) || IsInOtherScope(links))
        {
            Renewed.Add(node);
            links.Marks = LinkMarks.Used | LinkMarks.Invalidated | (Nesting is null ? 0 : LinkMarks.InComputedChild);
        }

        if (place.Has(PlaceMarks.Watched) && !place.Has(PlaceMarks.Linked) && !IsInRule)
        {
            Places.TellWatcher(node);
        }

        last = node;
        links.Marks &= ~LinkMarks.Forced;
        place.Marks |= IsInRule ? PlaceMarks.Settled : PlaceMarks.Settled | PlaceMarks.Linked;
    }
}
