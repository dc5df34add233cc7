namespace AttributeGrammars.CompilerServices;

/// <summary>The slow ways into a node: it is shared, was evaluated before, or other threads may want it too.</summary>
internal static class Claims
{
    public static void EnterStamped(Walk walk, IScheduledNode node)
    {
        ref var state = ref node.State;
        if (state.Stamp != walk.Stamp || (state.Bits & NodeState.Awaited) == 0)
        {
            throw Failures.Shared(node);
        }

        state.Bits &= ~NodeState.Awaited;
    }

    /// <summary>Takes a node that needs nothing for this walk, unless it has good values and <paramref name="again"/> is false.</summary>
    public static bool Claim(Walk walk, IScheduledNode node, bool again)
    {
        ref var state = ref node.State;
        while (true)
        {
            var bits = Volatile.Read(ref state.Bits);
            var isDone = (bits & NodeState.Done) != 0;
            if (isDone && !again && (walk.IsFirstRead || bits >= walk.Stamp))
            {
                return false;
            }

            if (!isDone && (bits & NodeState.Awaited) == 0 && Lane.OwnerOf(bits) is { } owner)
            {
                if (!walk.Lane.WaitFor(owner, node, bits))
                {
                    throw Failures.Reentered(node);
                }
            }
            else if (state.Swap(bits, walk.Stamp))
            {
                if (bits >= walk.Stamp)
                {
                    AwaitDependants(walk, node);
                }

                return true;
            }
        }
    }

    /// <summary>The nodes that inherit from this one were met before, and would be taken for shared ones.</summary>
    private static void AwaitDependants(Walk walk, IScheduledNode top) => Traversal.Run(top, entry =>
    {
        if (entry.Role == ChildRole.Part || entry.Node is not IScheduledNode { Needs: not null } node || (node.State.Bits & NodeState.Awaited) != 0)
        {
            return ReferenceEquals(entry.Node, top) && entry.Name.Length == 0;
        }

        node.State.Bits = walk.Stamp | NodeState.Awaited;
        return true;
    });
}
