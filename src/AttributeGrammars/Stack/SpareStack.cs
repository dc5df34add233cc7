using System.Runtime.ExceptionServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// A thread with a large stack, lent to a recursion that has run out of its own. It lingers for a moment afterwards,
/// because touching a stack's pages for the first time costs ten times what the visits on them do.
/// </summary>
internal sealed class SpareStack
{
    private const int LingerMilliseconds = 1000;

    private static readonly int Size = (IntPtr.Size == 8 ? 64 : 16) * 1024 * 1024;

    /// <summary>What is left to the deepest rule: as much as a main thread has in all.</summary>
    private static readonly int LeftToRules = (IntPtr.Size == 8 ? 8 : 2) * 1024 * 1024;

    /// <summary>The last is taken first, so that a recursion gets the same stacks in the same order again.</summary>
    private static readonly List<SpareStack> Idle = [];

    private readonly object sync = new();
    private Action? job;

    /// <summary>Whether to end after this job, so that the stack's pages go back at once.</summary>
    private bool isSpent;

    private SpareStack()
    {
        using var flow = ExecutionContext.IsFlowSuppressed() ? default(AsyncFlowControl?) : ExecutionContext.SuppressFlow();
        new Thread(Serve, Size) { IsBackground = true, Name = "Deep evaluation" }.Start();
    }

    /// <summary>Runs the rest of a recursion while this thread waits. An exception passes through as it is.</summary>
    public static void Run(Action rest)
    {
        var (context, used) = (ExecutionContext.Capture(), CallStack.Used);
        ExceptionDispatchInfo? failure = null;
        using var ownPacer = CallStack.Pacer is null ? new StackPacer() : null;
        var pacer = ownPacer ?? CallStack.Pacer!;
        var spare = TakeIdle() ?? Start();
        spare.Do(() =>
        {
            try
            {
                CallStack.Allow(Size - LeftToRules, used, pacer);
                RunIn(context, rest);
            }
            catch (EvaluationException exception) when (exception.IsLimit)
            {
                // Its trace would be millions of equal lines, and take as much memory as the stack.
                failure = ExceptionDispatchInfo.Capture(EvaluationException.AtLimit(exception.Node!, exception.Message));
                spare.isSpent = true;
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        });
        spare.Release();
        failure?.Throw();
    }

    private static SpareStack? TakeIdle()
    {
        lock (Idle)
        {
            var last = Idle.LastOrDefault();
            return last is not null && Idle.Remove(last) ? last : null;
        }
    }

    private static SpareStack Start()
    {
        try
        {
            return InterpreterStack.IsInUse ? throw new PlatformNotSupportedException() : new();
        }
        catch (Exception exception) when (exception is NotSupportedException or OutOfMemoryException or ThreadStartException)
        {
            throw new EvaluationException(
                "The evaluation is too deep for the stack, and this host can't start a thread with a larger one. "
                + "Make the tree less deep, for instance with a list in place of a recursive production.",
                exception);
        }
    }

    private static void RunIn(ExecutionContext? context, Action action)
    {
        if (context is null)
        {
            action();
        }
        else
        {
            ExecutionContext.Run(context, static action => ((Action)action!)(), action);
        }
    }

    private void Do(Action work)
    {
        var handover = InitializerLock.IsAvailable ? new Handover(work) : null;
        lock (sync)
        {
            job = handover is null ? work : handover.Work;
            Monitor.Pulse(sync);
        }

        handover?.Wait();
        lock (sync)
        {
            while (job is not null)
            {
                Monitor.Wait(sync);
            }
        }
    }

    private void Release()
    {
        lock (Idle)
        {
            if (!isSpent)
            {
                Idle.Add(this);
            }
        }
    }

    /// <summary>False if it has been taken meanwhile.</summary>
    private bool TryRetire()
    {
        lock (Idle)
        {
            return Idle.Remove(this);
        }
    }

    private void Serve()
    {
        lock (sync)
        {
            while (!isSpent)
            {
                if (job is not null)
                {
                    job();
                    job = null;
                    Monitor.Pulse(sync);
                }
                else if (!Monitor.Wait(sync, LingerMilliseconds) && TryRetire())
                {
                    return;
                }
            }
        }
    }
}
