namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The slow ways into a node that is shared, was evaluated before, or may be wanted by other threads too.
/// Its state is its lock: a running walk holds the nodes that bear its stamp and aren't done.
/// </summary>
internal static class NodeLocks
{
    /// <summary>Waits until the owner changes the node's state or ends. False if it never will, as it waits for this thread.</summary>
    public static bool TryWait(Walk walk, Walk owner, IScheduledNode node, long bits) =>
        walk.Waiter.TrySpinUntilFree(new HeldNode(owner, node, bits));

    /// <summary>Throws if a node that needs inherited values is to be the root of a walk while it belongs to a running one.</summary>
    public static void CheckRoot(Walk outer, IScheduledNode root, long bits)
    {
        if (!root.Describe().NeedsNothing && RunningWalks.OwnerOf(bits) is { } owner)
        {
            var isOwn = owner.Waiter == outer.Waiter;
            if (isOwn || (bits & NodeState.Done) == 0)
            {
                throw isOwn ? Failures.EvaluatedByRule(root) : Failures.Overlap(root);
            }
        }
    }

    /// <summary>Takes a node that needs inherited values, and so must be at one place only.</summary>
    public static void EnterInheriting(Walk walk, IScheduledNode node)
    {
        walk.ThrowIfStopped();
        ref var state = ref node.State;
        long bits;
        do
        {
            bits = Volatile.Read(ref state);
            if (bits >= walk.Stamp && !NodeState.IsAwaitedBy(bits, walk.Stamp))
            {
                throw WhyTaken(walk, node, NodeState.StampOf(bits));
            }
        }
        while (!NodeState.Swap(ref state, bits, bits < walk.Stamp ? walk.Stamp : bits & ~NodeState.Awaited));
    }

    /// <summary>Takes a node that needs nothing for this walk, unless it has good values and <paramref name="again"/> is false.</summary>
    public static bool EnterShareable(Walk walk, IScheduledNode node, bool again)
    {
        walk.ThrowIfStopped();
        ref var state = ref node.State;
        while (true)
        {
            var bits = Volatile.Read(ref state);
            var isDone = (bits & NodeState.Done) != 0;
            if (isDone && !again && (walk.IsFirstRead || bits >= walk.Stamp))
            {
                if ((walk.Finished & NodeState.Shallow) != 0 && node.Describe().ChildList.Length > 0)
                {
                    walk.AllowForDepth();
                }

                return false;
            }

            var isBegun = (bits & (NodeState.Done | NodeState.Awaited)) == 0;
            if (isBegun && walk.Team is not null && NodeState.StampOf(bits) == walk.Stamp)
            {
                WaitForTeammate(walk, node, bits);
            }
            else if (isBegun && RunningWalks.OwnerOf(bits) is { } owner)
            {
                if (!TryWait(walk, owner, node, bits))
                {
                    throw Failures.Reentered(node);
                }
            }
            else if (NodeState.Swap(ref state, bits, walk.Stamp))
            {
                if (bits >= walk.Stamp)
                {
                    AwaitDependants(walk, node);
                }

                return true;
            }
        }
    }

    public static EvaluationException WhyTaken(Walk walk, IScheduledNode node, long stamp) =>
        stamp == walk.Stamp ? Failures.Shared(node, node.Describe().Needs(", "))
        : stamp <= walk.LastNestedStamp ? Failures.EvaluatedByRule(node)
        : Failures.Overlap(node);

    /// <summary>Teammates share a stamp, so only a search tells a node that another has begun from one that contains itself.</summary>
    private static void WaitForTeammate(Walk walk, IScheduledNode node, long bits)
    {
        const int SpinsBeforeSearch = 50;
        for (var spin = default(SpinWait); Volatile.Read(ref node.State) == bits; spin.SpinOnce())
        {
            walk.ThrowIfStopped();
            if (spin.Count == SpinsBeforeSearch)
            {
                ThrowIfContainsItself(node);
            }
        }
    }

    private static void ThrowIfContainsItself(IScheduledNode top)
    {
        var seen = new HashSet<INode>(NodeIdentity.Instance);
        Traversal.Run(top, entry =>
        {
            if (entry.Role == ChildRole.Part)
            {
                return false;
            }

            var isNew = seen.Add(entry.Node);
            return !isNew && ReferenceEquals(entry.Node, top) ? throw Failures.Reentered(top) : isNew;
        });
    }

    /// <summary>The nodes that inherit from this one were met before, and would be taken for shared ones.</summary>
    private static void AwaitDependants(Walk walk, IScheduledNode top) => Traversal.Run(top, entry =>
    {
        if (entry is not { Role: not ChildRole.Part, Node: IScheduledNode node } || node.Describe().NeedsNothing
            || (node.State & NodeState.Awaited) != 0)
        {
            return ReferenceEquals(entry.Node, top) && entry.Name.Length == 0;
        }

        node.State = walk.Stamp | NodeState.Awaited;
        return true;
    });

    private sealed class HeldNode(Walk owner, IScheduledNode node, long bits) : IExclusive
    {
        public Waiter? Owner => IsHeld ? owner.Waiter : null;

        private bool IsHeld => Volatile.Read(ref node.State) == bits && Volatile.Read(ref owner.Stamp) == NodeState.StampOf(bits);
    }
}
