namespace AttributeGrammars.CompilerServices;

// A rule that starts a thread and waits for it would deadlock as soon as that thread needed the rule's lock.
// So while the rule's thread is blocked, the threads that it started may act for its owner as substitutes, one at a time.
internal abstract partial class LockOwner
{
    private volatile int substitutes;

    /// <summary>The owner for which this one's thread is a substitute at present.</summary>
    public LockOwner? ActsFor { get; private set; }

    /// <summary>Must come between users' code, in which this thread may have blocked and been replaced, and any use of the owner.</summary>
    public void AwaitSubstitutes()
    {
        if (substitutes != 0)
        {
            lock (GraphLock)
            {
                while (acting is { IsThisThread: false })
                {
                    Monitor.Wait(GraphLock);
                }
            }
        }
    }

    /// <summary>Makes this thread a substitute for an owner that keeps it from a lock. The caller holds the graph's lock.</summary>
    public bool TryBeginSubstitution(TreeLock wanted)
    {
        var others = Blockers(wanted).TakeWhile(other => other != this).Cast<LockOwner>();
        ActsFor = others.FirstOrDefault(static other => other.TryAdmitThisThread());
        return ActsFor is not null;
    }

    public void EndSubstitution()
    {
        var principal = ActsFor!;
        var substitute = principal.acting!;
        substitute.Suspend();
        lock (GraphLock)
        {
            substitute.End();
            principal.acting = substitute.Replaced;
            principal.substitutes--;
            ActsFor = null;
            EndWait();
            Monitor.PulseAll(GraphLock);
        }

        acting?.ResumeHere();
    }

    /// <summary>Closes the window until it is next moved.</summary>
    protected void CloseWindow() => windowed?.WindowTop = 0;

    /// <summary>Succeeds if the acting thread is blocked, in a rule that started the calling one.</summary>
    private bool TryAdmitThisThread()
    {
        if (acting is not { IsCauseOfThisThread: true, IsBlocked: true } blocked)
        {
            return false;
        }

        // It may wake at any time, and come back through the window or through AwaitSubstitutes.
        // If it is seen blocked after both ways are closed, it will find them closed.
        substitutes++;
        CloseWindow();
        Thread.MemoryBarrier();
        if (blocked.IsBlocked && acting == blocked && windowed is not { WindowTop: not 0 })
        {
            acting = new(replaced: blocked);
            return true;
        }

        substitutes--;
        return false;
    }
}
