using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// One pass that gives nodes their parents. Only at its end is it known whether a node's old parent belongs to an older tree,
/// which has then lost it, or to this one, which shares it.
/// </summary>
internal sealed class Relinking
{
    /// <summary>Threads may make their first reads after an edit at the same time.</summary>
    private static readonly object Gate = new();

    /// <summary>A pass that has needed no more room than this is kept for the next.</summary>
    private const int MostKept = 1 << 16;

    private static Relinking? idle;

    private readonly List<(IIncrementalNode Child, IIncrementalNode OldParent)> moves = [];
    private readonly List<Entry> pending = [];

    /// <summary>A node that was found at two places, though it can hold the values of one only.</summary>
    public IIncrementalNode? SharedThatInherits { get; private set; }

    /// <summary>A pass of its own, over all that isn't linked below a root.</summary>
    public static void Run(IIncrementalNode root)
    {
        lock (Gate)
        {
            (var pass, idle) = (idle ?? new(), null);
            try
            {
                pass.Descend(root);
            }
            finally
            {
                pass.Finish(root);
            }

            idle = pass.SharedThatInherits is null && pass.moves.Capacity + pass.pending.Capacity <= MostKept ? pass : null;
        }
    }

    /// <summary>Gives a node a parent in a computed child, or in a tree that a rule builds, unless it has a real one.</summary>
    public static void TakeComputed(IIncrementalNode child, IIncrementalNode parent)
    {
        ref var place = ref child.Place;
        if (place.Parent is null || place.Has(PlaceMarks.Computed))
        {
            (place.Parent, place.Marks) = (parent, (place.Marks | PlaceMarks.Computed) & ~PlaceMarks.Linked);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(IIncrementalNode child, ref NodePlace place, IIncrementalNode parent)
    {
        if (place.Parent is { } old && !ReferenceEquals(old, parent))
        {
            moves.Add((child, old));
        }

        place.Parent = parent;
        place.Marks &= ~PlaceMarks.Computed;
    }

    /// <summary>Links a node's parts, which an evaluator doesn't come to, or not by way of their owner.</summary>
    public void TakeParts(IIncrementalNode owner)
    {
        foreach (var entry in ChildEntry.AllOf(owner))
        {
            if (entry is { Role: ChildRole.Part, Node: IIncrementalNode part })
            {
                Take(part, ref part.Place, owner);
                Descend(part);
            }
        }
    }

    /// <summary>Ends the pass, also one that has failed. If it hasn't, each node that it came to is marked as linked by now.</summary>
    public void Finish(IIncrementalNode root)
    {
        var (last, isShared) = ((IIncrementalNode?)null, false);
        foreach (var (child, old) in moves)
        {
            if (!ReferenceEquals(old, last))
            {
                (last, isShared) = (old, IsLinkedBelow(root, old));
                if (!isShared)
                {
                    Places.Unlink(old);
                }
            }

            if (isShared && Places.Holds(old, child))
            {
                SharedNodes.Add(child, old);
                SharedThatInherits ??= child.Describe().NeedsNothing ? null : child;
            }
        }

        moves.Clear();
    }

    private static bool IsLinkedBelow(IIncrementalNode root, IIncrementalNode? node)
    {
        while (node is not null && node.Place.Has(PlaceMarks.Linked) && !ReferenceEquals(node, root))
        {
            node = node.Place.Parent is { } parent && Places.Holds(parent, node) ? parent : null;
        }

        return ReferenceEquals(node, root) && root.Place.Has(PlaceMarks.Linked);
    }

    /// <summary>Links all that isn't linked at and below a node.</summary>
    public void Descend(IIncrementalNode top)
    {
        pending.Add(new(top, IsEntered: false));
        try
        {
            while (pending.Count > 0)
            {
                var (node, isEntered) = pending[^1];
                ref var place = ref node.Place;
                if (isEntered || place.Has(PlaceMarks.Linked))
                {
                    place.Marks = (place.Marks | PlaceMarks.Linked) & ~PlaceMarks.Open;
                    pending.RemoveAt(pending.Count - 1);
                    continue;
                }

                pending[^1] = new(node, IsEntered: true);
                place.Marks |= PlaceMarks.Open;
                if (place.Has(PlaceMarks.Watched))
                {
                    Places.TellWatcher(node);
                }

                TakeChildren(node);
            }
        }
        finally
        {
            pending.ForEach(static entry => entry.Node.Place.Marks &= ~PlaceMarks.Open);
            pending.Clear();
        }
    }

    private void TakeChildren(IIncrementalNode parent)
    {
        foreach (var child in new HeldNodes(parent))
        {
            ref var place = ref child.Place;
            Take(place.Has(PlaceMarks.Open) ? throw Failures.ContainsItself(child) : child, ref place, parent);
            if (!place.Has(PlaceMarks.Linked))
            {
                pending.Add(new(child, IsEntered: false));
            }
        }
    }

    private readonly record struct Entry(IIncrementalNode Node, bool IsEntered);
}
