using System.Runtime.ExceptionServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// A thread with a large stack, lent to a recursion that has run out of its own. It lingers for a moment afterwards,
/// because touching a stack's pages for the first time costs ten times what the visits on them do.
/// </summary>
internal sealed class SpareStack
{
    private const int LingerMilliseconds = 1000;

    private static readonly int Size = (IntPtr.Size == 8 ? 256 : 16) * 1024 * 1024;

    /// <summary>What is left to the deepest rule: as much as a main thread has in all.</summary>
    private static readonly int LeftToRules = (IntPtr.Size == 8 ? 8 : 2) * 1024 * 1024;

    private static SpareStack? idle;

    private readonly object sync = new();
    private Action? job;
    private ExceptionDispatchInfo? failure;
    private bool isDismissed;

    private SpareStack()
    {
        using var flow = ExecutionContext.IsFlowSuppressed() ? default(AsyncFlowControl?) : ExecutionContext.SuppressFlow();
        new Thread(Serve, Size) { IsBackground = true, Name = "Deep evaluation" }.Start();
    }

    public static SpareStack Take() => Interlocked.Exchange(ref idle, null) ?? new();

    public void Run(Action rest)
    {
        var context = ExecutionContext.Capture();
        ExceptionDispatchInfo? thrown;
        lock (sync)
        {
            job = context is null ? rest : () => ExecutionContext.Run(context, static rest => ((Action)rest!)(), rest);
            Monitor.Pulse(sync);
            while (job is not null)
            {
                Monitor.Wait(sync);
            }

            (thrown, failure) = (failure, null);
        }

        Interlocked.Exchange(ref idle, this)?.Dismiss();
        thrown?.Throw();
    }

    private void Dismiss()
    {
        lock (sync)
        {
            isDismissed = true;
            Monitor.Pulse(sync);
        }
    }

    private void Serve()
    {
        CallStack.Allow(Size - LeftToRules);
        lock (sync)
        {
            while (!isDismissed)
            {
                if (job is not null)
                {
                    DoJob();
                }
                else if (!Monitor.Wait(sync, LingerMilliseconds) && Interlocked.CompareExchange(ref idle, null, this) == this)
                {
                    return;
                }
            }
        }
    }

    private void DoJob()
    {
        try
        {
            job!();
        }
        catch (Exception exception)
        {
            failure = ExceptionDispatchInfo.Capture(exception);
        }

        job = null;
        Monitor.Pulse(sync);
    }
}
