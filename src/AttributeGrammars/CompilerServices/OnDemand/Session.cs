namespace AttributeGrammars.CompilerServices;

/// <summary>
/// One thread's reads, nested in one another. They keep their session when they move to a new stack,
/// and threads that a rule starts and waits for work in it as guests, one at a time.
/// </summary>
internal sealed class Session
{
    /// <summary>Lets the window take in frames that lie a little above the one that opens it.</summary>
    private const int Headroom = 512;

    [ThreadStatic]
    private static Session? current;

    /// <summary>The only tree whose window is open.</summary>
    private volatile LinkedTree? open;
    private nuint reserveFloor;

    /// <summary>Null while the session holds no tree.</summary>
    private volatile Turn? turn;
    private volatile int guests;

    public static Session Current => current ??= new();

    public Turn? Turn => turn;

    /// <summary>The tree that this session waits for.</summary>
    public LinkedTree? Awaited { get; set; }

    /// <summary>The session that has admitted this one's thread as a guest.</summary>
    public Session? Host { get; set; }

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
        var own = turn;
        T result = default!;
        try
        {
            own?.Pause();
            CallStack.Continue(() =>
            {
                current = this;
                own?.GoOnHere();
                try
                {
                    result = read();
                }
                finally
                {
                    own?.Pause();
                    current = null;
                }
            });
            return result;
        }
        finally
        {
            own?.GoOnHere();
            reserveFloor = floor;
        }
    }

    /// <summary>Comes between users' code, in which this thread may have blocked and let a guest in, and any use of the session.</summary>
    public void AwaitGuests()
    {
        if (guests != 0)
        {
            lock (LinkedTree.Gate)
            {
                while (turn is { IsOnThisThread: false })
                {
                    Monitor.Wait(LinkedTree.Gate);
                }
            }
        }
    }

    /// <summary>Gives the calling thread a turn, if it was started by a rule of the present one, which is blocked. The caller holds the gate.</summary>
    public bool TryAdmit()
    {
        if (turn is not { IsCauseOfThisThread: true, IsBlocked: true } host)
        {
            return false;
        }

        // The host may wake at any time. If it is seen blocked after both ways back in are shut, it will find them shut.
        guests++;
        open?.Ceiling = 0;
        Thread.MemoryBarrier();
        if (host.IsBlocked && turn == host && open is not { Ceiling: not 0 })
        {
            turn = new(host);
            return true;
        }

        guests--;
        return false;
    }

    /// <summary>Makes a read in the session of the <see cref="Host"/>, and ends that turn.</summary>
    public T AsGuest<T>(Func<T> read)
    {
        var host = Host!;
        var floor = host.reserveFloor;
        open?.Ceiling = 0;
        (current, host.reserveFloor) = (host, 0);
        try
        {
            return read();
        }
        finally
        {
            (current, host.reserveFloor) = (this, floor);
            LeaveHost();
        }
    }

    public void LeaveHost()
    {
        var (host, own) = (Host!, Host!.turn!);
        own.Pause();
        lock (LinkedTree.Gate)
        {
            own.End();
            host.turn = own.Host;
            host.guests--;
            (Host, Awaited) = (null, null);
            Monitor.PulseAll(LinkedTree.Gate);
        }

        turn?.GoOnHere();
    }

    /// <summary>Locks the node's tree, first linking the node if it has none that is good.</summary>
    public Hold Enter(IDemandNode node, string attribute)
    {
        while (true)
        {
            if (Volatile.Read(ref node.LinkedTree) is { } tree)
            {
                var hold = Take(tree, mayBeGuest: true);
                if (hold.Access == Access.Guest || (node.LinkedTree == tree && !(tree.IsStale && hold.Access == Access.Acquired)))
                {
                    return hold;
                }

                using (hold)
                {
                    if (node.LinkedTree != tree)
                    {
                        continue;
                    }

                    if (tree.Root.LinkedTree == tree)
                    {
                        Linker.Restore(tree);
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

    /// <summary>Locks a tree and opens its window at the present depth.</summary>
    public Hold Take(LinkedTree tree, bool mayBeGuest = false)
    {
        AwaitGuests();
        var hold = new Hold(this, tree, tree.Acquire(this, mayBeGuest), open, open?.Ceiling ?? 0, isOutermost: turn is null);
        if (hold.Access != Access.Guest)
        {
            turn ??= new(null);
            MoveWindow(Solver is null && hold.Access != Access.Borrowed ? tree : null, CallStack.Position + Headroom);
        }

        return hold;
    }

    /// <summary>Sends every read the long way, until the innermost hold ends.</summary>
    public void CloseWindow() => MoveWindow(null, 0);

    private void MoveWindow(LinkedTree? tree, nuint ceiling)
    {
        open?.Ceiling = 0;
        tree?.Ceiling = ceiling;
        open = tree;
    }

    internal readonly struct Hold(Session session, LinkedTree tree, Access access, LinkedTree? outer, nuint outerCeiling, bool isOutermost) : IDisposable
    {
        public Access Access => access;

        public void Dispose()
        {
            if (access == Access.Guest)
            {
                return;
            }

            session.AwaitGuests();
            session.MoveWindow(outer, outerCeiling);
            if (isOutermost)
            {
                session.turn!.End();
                session.turn = null;
            }

            if (access == Access.Acquired)
            {
                tree.Release();
            }
        }
    }
}
