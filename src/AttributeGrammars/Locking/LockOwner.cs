namespace AttributeGrammars.CompilerServices;

/// <summary>Holds tree locks for one thread's nested reads, and keeps the window of the innermost lock open.</summary>
internal abstract partial class LockOwner : Waiter
{
    /// <summary>Lets the window take in frames that lie a little above the one that opens it.</summary>
    private const int WindowMargin = 512;

    /// <summary>The only lock whose window may be open.</summary>
    private volatile TreeLock? windowed;
    private volatile ActingThread? acting;
    private bool isWindowDisabled;

    /// <summary>Null outside any <see cref="Scope"/>.</summary>
    public ActingThread? Acting => acting;

    /// <summary>Takes a lock and opens its window at the present depth.</summary>
    public Scope Lock(TreeLock wanted, bool maySubstitute = false)
    {
        AwaitSubstitutes();
        var access = wanted.Acquire(this, maySubstitute);
        var scope = new Scope(this, wanted, access, windowed, windowed?.WindowTop ?? 0, isOutermost: acting is null);
        if (access != Access.Substitute)
        {
            acting ??= new(replaced: null);
            var opensWindow = !isWindowDisabled && access != Access.Borrowed;
            MoveWindow(opensWindow ? wanted : null, CallStack.Position + WindowMargin);
        }

        return scope;
    }

    /// <summary>Called when the outermost <see cref="Scope"/> ends.</summary>
    protected abstract void EndRead();

    /// <summary>Makes every test of a window fail.</summary>
    protected void DisableWindow()
    {
        MoveWindow(null, 0);
        isWindowDisabled = true;
    }

    /// <summary>Lets a window open again, when the next scope begins or the innermost ends.</summary>
    protected void EnableWindow() => isWindowDisabled = false;

    /// <summary>Runs some work on a new stack, whose thread acts for this owner meanwhile.</summary>
    protected T MoveToNewStack<T>(ref StackGuard stack, Func<T> work)
    {
        var moving = acting;
        try
        {
            moving?.Suspend();
            return stack.OnNewStack(ActThere);
        }
        finally
        {
            moving?.ResumeHere();
        }

        T ActThere()
        {
            moving?.ResumeHere();
            try
            {
                return work();
            }
            finally
            {
                moving?.Suspend();
            }
        }
    }

    private void MoveWindow(TreeLock? target, nuint top)
    {
        windowed?.WindowTop = 0;
        target?.WindowTop = top;
        windowed = target;
    }

    /// <summary>Undoes <see cref="Lock"/> when it is disposed.</summary>
    internal readonly struct Scope(LockOwner owner, TreeLock held, Access access, TreeLock? outer, nuint outerTop, bool isOutermost)
        : IDisposable
    {
        public Access Access => access;

        public void Dispose()
        {
            if (access == Access.Substitute)
            {
                return;
            }

            owner.AwaitSubstitutes();
            owner.MoveWindow(outer, outerTop);
            if (isOutermost)
            {
                owner.acting!.End();
                owner.acting = null;
                owner.EndRead();
            }

            if (access == Access.Acquired)
            {
                held.Release();
            }
        }
    }
}
