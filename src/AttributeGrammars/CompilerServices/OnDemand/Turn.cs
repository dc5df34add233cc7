namespace AttributeGrammars.CompilerServices;

/// <summary>
/// One thread's spell of work in a session. It flows with the execution context, so a thread that a rule starts knows whose work it does.
/// While the rule's own thread is blocked, as it is when it waits for that thread, the other may take a turn in its place.
/// </summary>
internal sealed class Turn
{
    private static readonly AsyncLocal<Turn?> Flowing = new();

    /// <summary>The turn in which this thread was started, or which it was in before.</summary>
    private readonly Turn? cause = Flowing.Value;

    private volatile Thread thread = Thread.CurrentThread;

    /// <summary>Odd while the library itself may block the thread, with its work half done.</summary>
    private volatile int pauses;

    public Turn(Turn? host) => (Host, Flowing.Value) = (host, this);

    /// <summary>Whether this thread works for any turn.</summary>
    public static bool HasCause => Flowing.Value is not null;

    /// <summary>The turn that this one interrupts.</summary>
    public Turn? Host { get; }

    public bool IsOnThisThread => thread == Thread.CurrentThread;

    public bool IsCauseOfThisThread
    {
        get
        {
            var next = Flowing.Value;
            while (next is not null && next != this)
            {
                next = next.cause;
            }

            return next is not null;
        }
    }

    /// <summary>Whether its thread was blocked in users' code at some moment during this call.</summary>
    public bool IsBlocked
    {
        get
        {
            var before = pauses;
            return before % 2 == 0 && (thread.ThreadState & ThreadState.WaitSleepJoin) != 0 && pauses == before;
        }
    }

    public void Pause() => pauses++;

    /// <summary>Ends a pause, perhaps on another thread.</summary>
    public void GoOnHere()
    {
        thread = Thread.CurrentThread;
        pauses++;
    }

    public void End() => Flowing.Value = cause;
}
