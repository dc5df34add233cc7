using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Measures the present thread's stack.</summary>
internal static class CallStack
{
    /// <summary>
    /// How far recursion may go after <see cref="HasRoom"/> before it must ask again. The runtime promises at least 64 KB.
    /// </summary>
    public const int Stride = 16 * 1024;

    [ThreadStatic]
    private static Extent extent;

    /// <summary>The top of the stack, as a number that falls as the stack grows.</summary>
    public static unsafe nuint Position
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        [SkipLocalsInit]
        get
        {
            byte here;
            return InterpreterStack.IsInUse ? ~(nuint)(&here) : (nuint)(&here);
        }
    }

    /// <summary>The bytes that recursion has taken, with those on the stacks that it has moved here from.</summary>
    public static long Used
    {
        get
        {
            var here = Position;
            return extent.Earlier + (extent.Top > here ? (long)(extent.Top - here) : 0);
        }
    }

    /// <summary>
    /// Whether recursion may go on here. It takes only half of a thread's stack, because a rule at any depth must find about the room
    /// that it finds near the root, and the runtime reserves far less.
    /// </summary>
    public static bool HasRoom()
    {
        var here = Position;
        ref var known = ref extent;
        known.Top = here > known.Top ? here : known.Top;
        var used = known.Top - here;
        if (InterpreterStack.IsInUse)
        {
            return used < InterpreterStack.Room;
        }

        if (known.Limit == 0 && used > Stride && (known.Probed == 0 || known.Probed > here - used))
        {
            // Twice what is needed, so that all probes together take linear time.
            known.Probed = Probe(here - (2 * used));
            known.Limit = known.Probed > here - (2 * used) ? known.Probed + ((known.Top - known.Probed) / 2) : 0;
        }

        known.Pacer?.Reach(known.Earlier + (long)used);
        return here > known.Limit && HasRuntimeReserve();
    }

    /// <summary>Whether a recursion that can't move to another stack must end here.</summary>
    public static bool IsAtEnd() => !(InterpreterStack.IsInUse ? HasRoom() : HasRuntimeReserve());

    /// <summary>Null unless this is a spare thread.</summary>
    public static StackPacer? Pacer => extent.Pacer;

    /// <summary>Tells a spare thread how much of its stack a recursion may take, and how much that has <see cref="Used"/> so far.</summary>
    public static void Allow(int bytes, long used, StackPacer pacer) =>
        extent = new() { Top = Position, Limit = Position - (nuint)bytes, Earlier = used, Pacer = pacer };

    /// <summary>Goes down the stack to an address, or as far as it can. No API tells where a stack ends.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    private static unsafe nuint Probe(nuint wanted)
    {
        var step = stackalloc byte[Stride];
        Volatile.Write(ref *step, 0);
        return (nuint)step <= wanted || !HasRuntimeReserve() ? (nuint)step : Probe(wanted);
    }

    private static bool HasRuntimeReserve()
    {
#if NET
        return RuntimeHelpers.TryEnsureSufficientExecutionStack();
#else
        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return true;
        }
        catch (InsufficientExecutionStackException)
        {
            return false;
        }
#endif
    }

    /// <summary>What is known of a thread's stack. Zero stands for unknown.</summary>
    private struct Extent
    {
        /// <summary>The highest address at which room was asked for.</summary>
        public nuint Top;

        /// <summary>The lowest that is known to be usable.</summary>
        public nuint Probed;

        /// <summary>The lowest at which recursion may go on.</summary>
        public nuint Limit;

        /// <summary>What the recursion took on other threads' stacks.</summary>
        public long Earlier;

        public StackPacer? Pacer;
    }
}
