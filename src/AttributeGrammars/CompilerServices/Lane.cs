namespace AttributeGrammars.CompilerServices;

/// <summary>One thread's walks, nested in one another. They keep their lane when they move to a new stack.</summary>
internal sealed class Lane
{
    private static readonly List<WeakReference<Walk>> Walks = [];

    private volatile Wait? wait;

    public static void Register(Walk walk)
    {
        lock (Walks)
        {
            if (Walks.Count == Walks.Capacity)
            {
                Walks.RemoveAll(reference => !reference.TryGetTarget(out _));
            }

            Walks.Add(new(walk));
        }
    }

    /// <summary>The lane of the running walk that wrote this state, if there is one.</summary>
    public static Lane? OwnerOf(long bits)
    {
        var stamp = NodeState.StampOf(bits);
        if (stamp == 0)
        {
            return null;
        }

        for (var own = Walk.Current; own is not null; own = own.Outer)
        {
            if (own.Stamp == stamp)
            {
                return own.Lane;
            }
        }

        lock (Walks)
        {
            foreach (var reference in Walks)
            {
                if (reference.TryGetTarget(out var walk) && Volatile.Read(ref walk.Stamp) == stamp)
                {
                    return walk.Lane;
                }
            }
        }

        return null;
    }

    /// <summary>Waits until the owner changes the node's state or ends its walk. False if it never will, as it waits for this lane.</summary>
    public bool WaitFor(Lane owner, IScheduledNode node, long bits)
    {
        var mine = wait = new(owner, node, bits);
        try
        {
            for (var spin = default(SpinWait); mine.Holds; spin.SpinOnce())
            {
                if (owner == this || spin.NextSpinWillYield)
                {
                    // A ring seen once may have opened meanwhile; the same ring seen twice can't have.
                    if (Ring() is { } ring && Ring() is { } second && ring.SequenceEqual(second))
                    {
                        return false;
                    }

                    if (OwnerOf(bits) is null)
                    {
                        break;
                    }
                }
            }

            return true;
        }
        finally
        {
            wait = null;
        }
    }

    private List<Wait>? Ring()
    {
        List<Wait> ring = [];
        for (var next = wait; next is { Holds: true } && !ring.Contains(next); next = next.Owner.wait)
        {
            ring.Add(next);
            if (next.Owner == this)
            {
                return ring;
            }
        }

        return null;
    }

    private sealed class Wait(Lane owner, IScheduledNode node, long bits)
    {
        public Lane Owner => owner;

        public bool Holds => Volatile.Read(ref node.State) == bits;
    }
}
