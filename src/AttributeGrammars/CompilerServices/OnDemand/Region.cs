using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>The nodes that one evaluation linked. One thread at a time computes in a region; finished values are read with no lock.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Region
{
    /// <summary>
    /// The top of a window on the owner's stack, or zero. Code that runs inside the window knows from one comparison that its thread
    /// holds the lock, that the stack has room, and that no fixed point is being solved.
    /// </summary>
    internal nuint Ceiling;

    /// <summary>Guards all waiting, so that a ring of waits is seen by the thread that would close it.</summary>
    private static readonly object Gate = new();

    private static long lastNumber;

    private Session? owner;
    private int waiting;

    internal Region(IDemandNode root, object? given, bool keepsValues) =>
        (Root, Given, KeepsValues, HasEagerWork) = (root, given, keepsValues, root.HasEagerWork);

    internal IDemandNode Root { get; }

    /// <summary>What holds the arguments of <c>Evaluate</c>.</summary>
    internal object? Given { get; }

    /// <summary>Whether subtrees that need nothing and were evaluated before stay as they are, as on a first read.</summary>
    internal bool KeepsValues { get; }

    /// <summary>Greater in later regions.</summary>
    internal long Number { get; } = Interlocked.Increment(ref lastNumber);

    /// <summary>Whether its linking failed or another evaluation took nodes from it. It must be linked again before anything is computed.</summary>
    internal bool IsStale { get; set; }

    internal bool IsLinked { get; set; }

    /// <summary>Whether what can't wait for a read is still to be done.</summary>
    internal bool HasEagerWork { get; set; }

    internal bool IsHere
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Ceiling - CallStack.Position < CallStack.Stride;
    }

    internal Access Acquire(Session session) =>
        owner == session ? Access.Nested : TryAcquire(session) ? Access.Acquired : Wait(session);

    internal void Release()
    {
        Interlocked.Exchange(ref owner, null);
        if (Volatile.Read(ref waiting) > 0)
        {
            lock (Gate)
            {
                Monitor.PulseAll(Gate);
            }
        }
    }

    private bool TryAcquire(Session session) => Interlocked.CompareExchange(ref owner, session, null) is null;

    private Access Wait(Session session)
    {
        lock (Gate)
        {
            for (var next = Volatile.Read(ref owner); next?.Awaited is { } awaited;)
            {
                next = Volatile.Read(ref awaited.owner);
                if (next == session)
                {
                    return Access.Borrowed;
                }
            }

            Interlocked.Increment(ref waiting);
            session.Awaited = this;
            try
            {
                while (!TryAcquire(session))
                {
                    Monitor.Wait(Gate);
                }

                return Access.Acquired;
            }
            finally
            {
                session.Awaited = null;
                Interlocked.Decrement(ref waiting);
            }
        }
    }
}

/// <summary>By what right a thread works in a region.</summary>
internal enum Access
{
    /// <summary>It has just taken the lock, and must release it.</summary>
    Acquired,

    /// <summary>It had the lock already.</summary>
    Nested,

    /// <summary>The owner waits for this thread, and so stands still until this thread is done. Waiting for it would be a deadlock.</summary>
    Borrowed,
}
