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

    /// <summary>The address of the top of the stack, which grows downwards.</summary>
    public static unsafe nuint Position
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        [SkipLocalsInit]
        get
        {
            byte here;
            return (nuint)(&here);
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
        if (known.Limit == 0 && used > Stride && (known.Probed == 0 || known.Probed > here - used))
        {
            // Twice what is needed, so that all probes together take linear time.
            known.Probed = Probe(here - (2 * used));
            known.Limit = known.Probed > here - (2 * used) ? known.Probed + ((known.Top - known.Probed) / 2) : 0;
        }

        return here > known.Limit && HasRuntimeReserve();
    }

    /// <summary>Tells a new thread how much of its stack recursion may take.</summary>
    public static void Allow(int bytes) => extent = new() { Top = Position, Limit = Position - (nuint)bytes };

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
    }
}
