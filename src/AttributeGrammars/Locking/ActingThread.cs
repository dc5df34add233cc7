namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The thread that at present acts for a <see cref="LockOwner"/>. It flows with the execution context,
/// so a thread that a rule starts can tell which owner's work it does, and whether the rule's own thread is blocked.
/// </summary>
internal sealed class ActingThread
{
    private static readonly AsyncLocal<ActingThread?> Flowing = new();

    /// <summary>The one that started this thread, or that this thread was before.</summary>
    private readonly ActingThread? cause = Flowing.Value;

    private volatile Thread thread = Thread.CurrentThread;

    /// <summary>Counts suspensions and resumptions, so it is odd while suspended.</summary>
    private volatile int version;

    public ActingThread(ActingThread? replaced) => (Replaced, Flowing.Value) = (replaced, this);

    /// <summary>Whether the calling thread does the work of any owner.</summary>
    public static bool ThisThreadHasCause => Flowing.Value is not null;

    /// <summary>The one that this is a substitute for.</summary>
    public ActingThread? Replaced { get; }

    public bool IsThisThread => thread == Thread.CurrentThread;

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

    /// <summary>Whether it was blocked in users' code at some moment during this call.</summary>
    public bool IsBlocked
    {
        get
        {
            var before = version;
            return before % 2 == 0 && (thread.ThreadState & ThreadState.WaitSleepJoin) != 0 && version == before;
        }
    }

    /// <summary>Comes before the library itself may block the thread. Its work is then half done, so no substitute may step in.</summary>
    public void Suspend() => version++;

    /// <summary>Ends a suspension, perhaps on another thread.</summary>
    public void ResumeHere()
    {
        thread = Thread.CurrentThread;
        version++;
    }

    public void End() => Flowing.Value = cause;
}
