using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// A reentrant lock that doesn't deadlock, and that its holder can test with one comparison.
/// It is a base class so that the test takes no second load.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TreeLock : IExclusive
{
    /// <summary>The top of the window, or zero. The window is a range of addresses, one stride long, on the holder's stack.</summary>
    internal nuint WindowTop;

    /// <summary>Nothing tells of the moment when a thread blocks, so one that could be its substitute must poll.</summary>
    private const int PollMilliseconds = 1;

    private LockOwner? owner;
    private int waiting;

    private protected TreeLock()
    {
    }

    Waiter? IExclusive.Owner => Volatile.Read(ref owner);

    /// <summary>If so, this thread holds the lock, its stack has room, and the owner hasn't disabled its window.</summary>
    internal bool IsInWindow
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => WindowTop - CallStack.Position < CallStack.Stride;
    }

    internal bool IsFree => Volatile.Read(ref owner) is null;

    internal bool IsHeldBy(LockOwner holder) => Volatile.Read(ref owner) == holder;

    /// <param name="requester">Who wants it.</param>
    /// <param name="maySubstitute">Whether the caller can deal with <see cref="Access.Substitute"/>.</param>
    internal Access Acquire(LockOwner requester, bool maySubstitute)
    {
        if (owner == requester)
        {
            return Access.Nested;
        }

        return TryAcquire(requester) ? Access.Acquired : Wait(requester, maySubstitute && ActingThread.ThisThreadHasCause);
    }

    internal void Release()
    {
        var last = Interlocked.Exchange(ref owner, null)!;
        if (Volatile.Read(ref waiting) > 0)
        {
            last.Acting?.Suspend();
            lock (Waiter.GraphLock)
            {
                Monitor.PulseAll(Waiter.GraphLock);
            }

            last.Acting?.ResumeHere();
        }
    }

    private bool TryAcquire(LockOwner requester) => Interlocked.CompareExchange(ref owner, requester, null) is null;

    private Access Wait(LockOwner requester, bool maySubstitute)
    {
        requester.Acting?.Suspend();
        Interlocked.Increment(ref waiting);
        try
        {
            lock (Waiter.GraphLock)
            {
                return requester.TryBeginWait(this) ? Sleep(requester, maySubstitute) : Access.Borrowed;
            }
        }
        finally
        {
            Interlocked.Decrement(ref waiting);
            if (requester.ActsFor is null)
            {
                requester.Acting?.ResumeHere();
            }
        }
    }

    private Access Sleep(LockOwner requester, bool maySubstitute)
    {
        try
        {
            while (!TryAcquire(requester))
            {
                if (maySubstitute && requester.TryBeginSubstitution(this))
                {
                    return Access.Substitute;
                }

                Monitor.Wait(Waiter.GraphLock, maySubstitute ? PollMilliseconds : Timeout.Infinite);
            }

            return Access.Acquired;
        }
        finally
        {
            // While its thread acts for another owner, the requester stands still and so counts as waiting.
            if (requester.ActsFor is null)
            {
                requester.EndWait();
            }
        }
    }
}
