namespace AttributeGrammars.CompilerServices;

/// <summary>Makes values unreadable that would be wrong to read.</summary>
internal static class Forgetting
{
    /// <param name="walk">The walk that failed.</param>
    /// <param name="root">Where it began.</param>
    /// <param name="keepFinished">Whether to spare finished subtrees that need nothing, which other threads may rely on.</param>
    public static void AfterFailure(Walk walk, IScheduledNode root, bool keepFinished)
    {
        // Children go first: a thread that waits for the root must not start while they still bear this stamp.
        var seen = new HashSet<INode>(NodeIdentity.Instance);
        Traversal.Run(root, Enter, node => Volatile.Write(ref ((IScheduledNode)node).State, 0));

        bool Enter(ChildEntry entry) => entry.Node is IScheduledNode node && IsSpoiled(node, entry.Role) && seen.Add(node);

        bool IsSpoiled(IScheduledNode node, ChildRole role) => NodeState.StampOf(node.State) == walk.Stamp
            ? !(keepFinished && node.Describe().NeedsNothing && NodeState.Has(ref node.State, 0))
            : !walk.IsFirstRead && role == ChildRole.Child;
    }

    /// <summary>
    /// Makes new again the nodes in which a failed update may have changed something, and so their effects too are due.
    /// After a failed <c>Evaluate</c> that is all of them.
    /// </summary>
    public static void AfterFailedUpdate(Walk walk, IScheduledNode root)
    {
        var seen = new HashSet<INode>(NodeIdentity.Instance);
        Traversal.Run(root, Enter, Forget);
        Places.EndEpoch();

        bool Enter(ChildEntry entry)
        {
            if (entry.Node is not (IScheduledNode node and IIncrementalNode placed))
            {
                return false;
            }

            if (NodeState.StampOf(node.State) != walk.Stamp)
            {
                return !walk.IsFirstRead && entry.Role != ChildRole.Part && seen.Add(node);
            }

            if (placed.Place.Stamp == NodeChanges.None)
            {
                Volatile.Write(ref node.State, walk.Stamp | NodeState.Done | NodeState.EffectsRun);
                return false;
            }

            return seen.Add(node);
        }

        static void Forget(INode node)
        {
            ref var place = ref ((IIncrementalNode)node).Place;
            (place.Stamp, place.Marks) = (0, place.Marks & ~PlaceMarks.Settled);
            Volatile.Write(ref ((IScheduledNode)node).State, 0);
        }
    }

    /// <summary>Forgets the values from before this walk that it is going to replace.</summary>
    public static void EarlierValues(Walk walk, IScheduledNode root)
    {
        var seen = new HashSet<INode>(NodeIdentity.Instance);

        // For each node on the path, the nearest one at or above it that needs nothing, and its state when it was met.
        var tops = new Stack<(IScheduledNode Node, long Bits)>();
        Traversal.Run(root, Enter, _ => tops.Pop());

        bool Enter(ChildEntry entry)
        {
            if (entry.Node is not IScheduledNode node || !seen.Add(node))
            {
                return false;
            }

            var bits = Volatile.Read(ref node.State);
            var top = node.Describe().NeedsNothing || tops.Count == 0 ? (Node: node, Bits: bits) : tops.Peek();
            if (walk.IsFirstRead && !IsYetToDo(top.Node, top.Bits))
            {
                return false;
            }

            if (bits < walk.Stamp && (bits & NodeState.Done) != 0)
            {
                NodeState.Swap(ref node.State, bits, 0);
            }

            tops.Push(top);
            return true;
        }

        // A first read leaves alone what is finished, and what another thread has begun.
        bool IsYetToDo(IScheduledNode top, long bits) =>
            (bits & NodeState.Done) == 0 && (NodeState.StampOf(top.State) == walk.Stamp || IsUnowned(top, bits));

        static bool IsUnowned(IScheduledNode top, long bits) => Volatile.Read(ref top.State) == bits && RunningWalks.OwnerOf(bits) is null;
    }
}
