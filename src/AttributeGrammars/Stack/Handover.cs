namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Has a spare thread do some work as if it were the thread that waits for it, which may be in the middle of a static initializer.
/// The work would block for ever on that type. So the wait is for an <see cref="InitializerLock"/>, and the runtime lets the work pass.
/// </summary>
internal sealed class Handover(Action work)
{
    private readonly InitializerLock working = new();

    /// <summary>What the caller holds while it waits.</summary>
    private volatile InitializerLock? waiting;
    private volatile bool hasBegun;

    /// <summary>The spare thread's part.</summary>
    public void Work() => working.Hold(() =>
    {
        hasBegun = true;
        AwaitBlockedCaller();
        work();
    });

    /// <summary>The caller's part.</summary>
    public void Wait()
    {
        SpinUntil(() => hasBegun);
        for (var isDone = false; !isDone;)
        {
            var next = new InitializerLock();
            next.Hold(() =>
            {
                waiting = next;
                isDone = working.Wait();
            });
        }
    }

    /// <summary>It never sleeps, since the other thread is about to run.</summary>
    private static void SpinUntil(Func<bool> isOver)
    {
        while (!isOver())
        {
            Thread.Yield();
        }
    }

    /// <summary>
    /// Only the thread that blocks last is let through, so the caller must be first. It is, once a wait for its lock is refused.
    /// If this thread comes too early, the caller's wait is the one refused, and both try again.
    /// </summary>
    private void AwaitBlockedCaller()
    {
        InitializerLock? tried = null;
        do
        {
            SpinUntil(() => waiting != tried);
            Thread.Sleep(tried is null ? 0 : 1);
            tried = waiting!;
        }
        while (tried.Wait());
    }
}
