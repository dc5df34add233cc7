using System.Runtime;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Puts off the next garbage collection, where the library knows that it would cost much and free little.
/// No call sets the collector's budget, but a region with no collections has one, and leaves it behind when it ends.
/// </summary>
internal static class CollectionBudget
{
    private const string Switch = "AttributeGrammars.PaceCollections";

    private static readonly object Sync = new();

    /// <summary>The last collection before the budget was set, and <see cref="Allocated"/> when it was first set after that.</summary>
    private static (long Collection, long Allocated) since = (-1, 0);
    private static bool isInRegion;

#if NET
    /// <summary>A count of the bytes that the process has allocated.</summary>
    public static long Allocated => GC.GetTotalAllocatedBytes();

    private static long LastCollection => GC.GetGCMemoryInfo().Index;

    /// <summary>What the runtime allows by itself. One that doesn't tell is left alone.</summary>
    private static long? UsualBudget => GC.GetConfigurationVariables().GetValueOrDefault("GCGen0MaxBudget") as long?;
#else
    public static long Allocated => 0;

    private static long LastCollection => 0;

    private static long? UsualBudget => null;
#endif

    /// <summary>
    /// Sets how many bytes of small objects, and of large ones, may be allocated between the last collection and the next.
    /// It is never less than the usual. The runtime still collects once a second.
    /// </summary>
    public static void Set(long bytes)
    {
        lock (Sync)
        {
            Hold(bytes, bytes);
            Release();
        }
    }

    /// <summary>The same, however long that takes. Until <see cref="Release"/>, the process can't change its latency mode.</summary>
    public static void Hold(long small, long large)
    {
        if (UsualBudget is not (> 0 and var usual) || (AppContext.TryGetSwitch(Switch, out var isOn) && !isOn))
        {
            return;
        }

        lock (Sync)
        {
            Release();

            // What has been spent still counts, or a series of calls would put the collection off for ever.
            var collection = LastCollection;
            since = since.Collection == collection ? since : (collection, Allocated);
            isInRegion = TryStartRegion(LeftOf(small), LeftOf(large));
        }

        long LeftOf(long budget) => Math.Max(Math.Max(budget, usual) - (Allocated - since.Allocated), 1);
    }

    public static void Release()
    {
        lock (Sync)
        {
            try
            {
                if (isInRegion)
                {
                    isInRegion = false;
                    GC.EndNoGCRegion();
                }
            }
            catch (InvalidOperationException)
            {
                // A collection has ended it already.
            }
        }
    }

    private static bool TryStartRegion(long small, long large)
    {
        try
        {
            return GCSettings.LatencyMode != GCLatencyMode.NoGCRegion
                && GC.TryStartNoGCRegion(small + large, lohSize: large, disallowFullBlockingGC: true);
        }
        catch (Exception exception) when (exception is InvalidOperationException or ArgumentException or NotSupportedException)
        {
            // The runtime has refused, so collections come as usual.
            return false;
        }
    }
}
