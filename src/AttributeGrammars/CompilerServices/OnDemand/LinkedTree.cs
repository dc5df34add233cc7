using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>The nodes that one evaluation linked. One thread at a time computes in a tree; finished values are read with no lock.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LinkedTree
{
    /// <summary>
    /// The top of a window on the owner's stack, or zero. Code that runs inside the window knows from one comparison that its thread
    /// holds the lock, that the stack has room, and that no fixed point is being solved.
    /// </summary>
    internal nuint Ceiling;

    /// <summary>Guards all waiting, so that a ring of waits is seen by the thread that would close it.</summary>
    internal static readonly object Gate = new();

    private static long lastNumber;

    private Session? owner;
    private int waiting;

    internal LinkedTree(IDemandNode root, object? given, bool keepsValues) =>
        (Root, Given, KeepsValues, HasEagerWork) = (root, given, keepsValues, root.HasEagerWork);

    internal IDemandNode Root { get; }

    /// <summary>What holds the arguments of <c>Evaluate</c>.</summary>
    internal object? Given { get; }

    /// <summary>Whether subtrees that need nothing and were evaluated before stay as they are, as on a first read.</summary>
    internal bool KeepsValues { get; }

    /// <summary>Greater in later trees.</summary>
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

    /// <param name="session">Who wants it.</param>
    /// <param name="mayBeGuest">Whether the caller can deal with <see cref="Access.Guest"/>.</param>
    internal Access Acquire(Session session, bool mayBeGuest) =>
        owner == session ? Access.Nested : TryAcquire(session) ? Access.Acquired : Wait(session, mayBeGuest && Turn.HasCause);

    internal void Release()
    {
        var session = Interlocked.Exchange(ref owner, null)!;
        if (Volatile.Read(ref waiting) > 0)
        {
            session.Turn?.Pause();
            lock (Gate)
            {
                Monitor.PulseAll(Gate);
            }

            session.Turn?.GoOnHere();
        }
    }

    private bool TryAcquire(Session session) => Interlocked.CompareExchange(ref owner, session, null) is null;

    /// <summary>The owner, then the owner of what that one waits for, and so on.</summary>
    private IEnumerable<Session> Obstacles()
    {
        for (var next = Volatile.Read(ref owner); next is not null; next = next.Awaited is { } awaited ? Volatile.Read(ref awaited.owner) : null)
        {
            yield return next;
        }
    }

    private Access Wait(Session session, bool mayBeGuest)
    {
        // Nothing tells of the moment when a thread blocks.
        const int PollMilliseconds = 1;
        session.Turn?.Pause();
        Interlocked.Increment(ref waiting);
        try
        {
            lock (Gate)
            {
                if (Obstacles().Contains(session))
                {
                    return Access.Borrowed;
                }

                session.Awaited = this;
                try
                {
                    while (!TryAcquire(session))
                    {
                        if (mayBeGuest && (session.Host = Obstacles().TakeWhile(other => other != session).FirstOrDefault(static other => other.TryAdmit())) is not null)
                        {
                            return Access.Guest;
                        }

                        Monitor.Wait(Gate, mayBeGuest ? PollMilliseconds : Timeout.Infinite);
                    }

                    return Access.Acquired;
                }
                finally
                {
                    // A guest's own session stands still until its turn is over.
                    session.Awaited = session.Host is null ? null : this;
                }
            }
        }
        finally
        {
            Interlocked.Decrement(ref waiting);
            if (session.Host is null)
            {
                session.Turn?.GoOnHere();
            }
        }
    }
}

/// <summary>By what right a thread works in a tree.</summary>
internal enum Access
{
    /// <summary>It has just taken the lock, and must release it.</summary>
    Acquired,

    /// <summary>It had the lock already.</summary>
    Nested,

    /// <summary>The owner waits for this thread, and so stands still until this thread is done. Waiting for it would be a deadlock.</summary>
    Borrowed,

    /// <summary>None, but a rule that started this thread is blocked, and the thread has a turn in that rule's session.</summary>
    Guest,
}
