using System.Runtime;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Each garbage collection scans every frame, so rules that allocate on a deep stack would take time quadratic in its depth.
/// While a recursion is deep, this lets the process allocate about as much between two collections as the stack is large.
/// </summary>
internal sealed class CollectionPacer : IDisposable
{
    /// <summary>A shallower stack is scanned about as fast as the youngest objects are.</summary>
    private const long LeastDepth = 16 << 20;

    /// <summary>A recursion that has allocated less is left alone.</summary>
    private const long LeastAllocation = 1 << 20;

    private static readonly object Sync = new();

    /// <summary>The greatest depth so far, and what it was when a collection was last put off.</summary>
    private long depth;
    private long pacedDepth;
    private long allocatedBefore;
    private volatile bool isOver;

    private static long Allocated =>
#if NET
        GC.GetTotalAllocatedBytes();
#else
        0;
#endif

    /// <summary>Says that the recursion has come down to so many bytes of stack.</summary>
    public void Reach(long bytes)
    {
        if (bytes < LeastDepth)
        {
            return;
        }

        if (depth == 0)
        {
            allocatedBefore = Allocated;
            _ = new Reminder(this);
        }

        Volatile.Write(ref depth, Math.Max(depth, bytes));
        if (depth > Volatile.Read(ref pacedDepth) * 3 / 2 && Allocated > allocatedBefore + LeastAllocation)
        {
            PutOffCollection();
        }
    }

    public void Dispose() => isOver = true;

    /// <summary>No call sets the budget, but a region with no collections leaves its own behind. This one is ended at once.</summary>
    private void PutOffCollection()
    {
        var budget = Volatile.Read(ref depth);
        Volatile.Write(ref pacedDepth, budget);
        lock (Sync)
        {
            try
            {
                if (budget > Usual.Budget && GCSettings.LatencyMode != GCLatencyMode.NoGCRegion
                    && GC.TryStartNoGCRegion(3 * budget, lohSize: 2 * budget, disallowFullBlockingGC: true))
                {
                    GC.EndNoGCRegion();
                }
            }
            catch (Exception exception) when (exception is InvalidOperationException or ArgumentException or NotSupportedException)
            {
                // The runtime has refused, or another thread has collected meanwhile. Collections then come as usual.
            }
        }
    }

    private static class Usual
    {
        /// <summary>What the runtime allows by itself. One that doesn't tell is left alone.</summary>
        public static readonly long Budget =
#if NET
            GC.GetConfigurationVariables().GetValueOrDefault("GCGen0MaxBudget") is long bytes and > 0 ? bytes :
#endif
            long.MaxValue;
    }

    /// <summary>Nothing refers to it, so it is finalized after the next collection. That is the only hook on the way back up.</summary>
    private sealed class Reminder(CollectionPacer pacer)
    {
        ~Reminder()
        {
            if (!pacer.isOver)
            {
                pacer.PutOffCollection();
                _ = new Reminder(pacer);
            }
        }
    }
}
