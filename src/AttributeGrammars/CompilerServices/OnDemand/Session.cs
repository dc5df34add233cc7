namespace AttributeGrammars.CompilerServices;

/// <summary>One thread's reads, nested in one another. They keep their session when they move to a new stack.</summary>
internal sealed class Session
{
    /// <summary>Lets the window take in frames that lie a little above the one that opens it.</summary>
    private const int Headroom = 512;

    [ThreadStatic]
    private static Session? current;

    /// <summary>The only region whose window is open.</summary>
    private Region? open;
    private nuint reserveFloor;

    public static Session Current => current ??= new();

    /// <summary>The region that this session waits for.</summary>
    public Region? Awaited { get; set; }

    /// <summary>Set while values may be provisional.</summary>
    public Solver? Solver { get; set; }

    public bool HasRoom()
    {
        if (CallStack.HasRoom())
        {
            reserveFloor = 0;
            return true;
        }

        return reserveFloor != 0 && CallStack.Position > reserveFloor;
    }

    public T OnNewStack<T>(Func<T> read)
    {
        // A long list that lies just at the limit would start a thread for each element. Let the others use some of the reserve.
        var floor = reserveFloor != 0 ? reserveFloor : CallStack.Position - (CallStack.Stride / 2);
        T result = default!;
        try
        {
            CallStack.Continue(() =>
            {
                current = this;
                try
                {
                    result = read();
                }
                finally
                {
                    current = null;
                }
            });
            return result;
        }
        finally
        {
            reserveFloor = floor;
        }
    }

    /// <summary>Locks the node's region, first linking the node if it has none that is good.</summary>
    public Hold Enter(IDemandNode node, string attribute)
    {
        while (true)
        {
            if (Volatile.Read(ref node.Region) is { } region)
            {
                var hold = Take(region);
                if (node.Region == region && !(region.IsStale && hold.Access == Access.Acquired))
                {
                    return hold;
                }

                using (hold)
                {
                    if (node.Region != region)
                    {
                        continue;
                    }

                    if (region.Root.Region == region)
                    {
                        Linker.Restore(region);
                        continue;
                    }
                }
            }

            if (node.Needs is { } needs)
            {
                throw Failures.Unevaluated(node, attribute, needs);
            }

            Linker.FirstRead(node);
        }
    }

    /// <summary>Locks a region and opens its window at the present depth.</summary>
    public Hold Take(Region region)
    {
        var hold = new Hold(this, region, region.Acquire(this), open, open?.Ceiling ?? 0);
        MoveWindow(Solver is null && hold.Access != Access.Borrowed ? region : null, CallStack.Position + Headroom);
        return hold;
    }

    /// <summary>Sends every read the long way, until the innermost hold ends.</summary>
    public void CloseWindow() => MoveWindow(null, 0);

    private void MoveWindow(Region? region, nuint ceiling)
    {
        open?.Ceiling = 0;
        region?.Ceiling = ceiling;
        open = region;
    }

    internal readonly struct Hold(Session session, Region region, Access access, Region? outer, nuint outerCeiling) : IDisposable
    {
        public Access Access => access;

        public void Dispose()
        {
            session.MoveWindow(outer, outerCeiling);
            if (access == Access.Acquired)
            {
                region.Release();
            }
        }
    }
}
