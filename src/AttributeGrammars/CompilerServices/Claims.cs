namespace AttributeGrammars.CompilerServices;

/// <summary>The slow ways into a node: it is shared, was evaluated before, or other threads may want it too.</summary>
internal static class Claims
{
    public static void EnterStamped(Walk walk, IScheduledNode node)
    {
        walk.ThrowIfStopped();
        ref var state = ref node.State;
        long bits;
        do
        {
            bits = Volatile.Read(ref state);
            if (bits >= walk.Stamp && (bits & (~NodeState.Flags | NodeState.Awaited)) != (walk.Stamp | NodeState.Awaited))
            {
                throw Failures.Shared(node);
            }
        }
        while (!NodeState.Swap(ref state, bits, bits < walk.Stamp ? walk.Stamp : bits & ~NodeState.Awaited));
    }

    /// <summary>Takes a node that needs nothing for this walk, unless it has good values and <paramref name="again"/> is false.</summary>
    public static bool Claim(Walk walk, IScheduledNode node, bool again)
    {
        walk.ThrowIfStopped();
        ref var state = ref node.State;
        while (true)
        {
            var bits = Volatile.Read(ref state);
            var isDone = (bits & NodeState.Done) != 0;
            if (isDone && !again && (walk.IsFirstRead || bits >= walk.Stamp))
            {
                return false;
            }

            var isBegun = (bits & (NodeState.Done | NodeState.Awaited)) == 0;
            if (isBegun && walk.Team is not null && NodeState.StampOf(bits) == walk.Stamp)
            {
                WaitForTeammate(walk, node, bits);
            }
            else if (isBegun && Lane.OwnerOf(bits) is { } owner)
            {
                if (!walk.Lane.WaitFor(owner, node, bits))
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

    /// <summary>Teammates share a stamp, so only a search tells a node that another has begun from one that contains itself.</summary>
    private static void WaitForTeammate(Walk walk, IScheduledNode node, long bits)
    {
        const int SpinsBeforeSearch = 50;
        for (var spin = default(SpinWait); Volatile.Read(ref node.State) == bits; spin.SpinOnce())
        {
            walk.ThrowIfStopped();
            if (spin.Count == SpinsBeforeSearch)
            {
                var seen = new HashSet<INode>(NodeIdentity.Instance);
                Traversal.Run(node, entry => entry.Role != ChildRole.Part && (seen.Add(entry.Node) || (ReferenceEquals(entry.Node, node) ? throw Failures.Reentered(node) : false)));
            }
        }
    }

    /// <summary>The nodes that inherit from this one were met before, and would be taken for shared ones.</summary>
    private static void AwaitDependants(Walk walk, IScheduledNode top) => Traversal.Run(top, entry =>
    {
        if (entry.Role == ChildRole.Part || entry.Node is not IScheduledNode { Needs: not null } node || (node.State & NodeState.Awaited) != 0)
        {
            return ReferenceEquals(entry.Node, top) && entry.Name.Length == 0;
        }

        node.State = walk.Stamp | NodeState.Awaited;
        return true;
    });
}
