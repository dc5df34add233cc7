namespace AttributeGrammars.CompilerServices;

/// <summary>Something that one <see cref="Waiter"/> at a time has, and that others wait for.</summary>
internal interface IExclusive
{
    /// <summary>Null if it is free.</summary>
    Waiter? Owner { get; }
}

/// <summary>
/// A vertex of the wait-for graph, in which both evaluators look for deadlock. It stands for the nested evaluations of one thread,
/// and stays the same when they move to a new stack.
/// </summary>
/// <remarks>
/// Waits begin only under <see cref="GraphLock"/>, so the thread that would close a cycle sees it, and no other does.
/// A wait may end without the lock: a search that finds it still there knows that it has been there since the search began.
/// </remarks>
internal class Waiter
{
    /// <summary>Also the monitor on which threads sleep that wait for a <see cref="TreeLock"/>.</summary>
    public static readonly object GraphLock = new();

    private volatile IExclusive? awaited;

    /// <summary>Adds an edge to the graph, unless it would close a cycle. The caller holds <see cref="GraphLock"/>.</summary>
    public bool TryBeginWait(IExclusive wanted)
    {
        if (Blockers(wanted).Contains(this))
        {
            return false;
        }

        awaited = wanted;
        return true;
    }

    public void EndWait() => awaited = null;

    /// <summary>Waits for something whose owner sends no signal. False if that would be a deadlock.</summary>
    public bool TrySpinUntilFree(IExclusive wanted)
    {
        // Most waits are over before it is worth taking the lock.
        var spin = default(SpinWait);
        for (; !spin.NextSpinWillYield; spin.SpinOnce())
        {
            if (wanted.Owner is null)
            {
                return true;
            }
        }

        lock (GraphLock)
        {
            if (!TryBeginWait(wanted))
            {
                return false;
            }
        }

        try
        {
            while (wanted.Owner is not null)
            {
                spin.SpinOnce();
            }

            return true;
        }
        finally
        {
            EndWait();
        }
    }

    /// <summary>The owner, then the owner of what that one waits for, and so on. The caller holds <see cref="GraphLock"/>.</summary>
    protected static IEnumerable<Waiter> Blockers(IExclusive wanted)
    {
        HashSet<Waiter> seen = [];
        for (var next = wanted.Owner; next is not null && seen.Add(next); next = next.awaited?.Owner)
        {
            yield return next;
        }
    }
}
