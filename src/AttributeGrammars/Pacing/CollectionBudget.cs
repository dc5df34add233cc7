#if NET
using System.Runtime;
#endif

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Puts off the next garbage collection, where the library knows that it would cost much and free little.
/// No setting changes, so the one after that comes when the runtime sees fit.
/// </summary>
internal static class CollectionBudget
{
#if NET
    private const string Switch = "AttributeGrammars.PaceCollections";

    private static readonly object Sync = new();

    /// <summary>What the runtime allows by itself. One that doesn't tell is left alone.</summary>
    private static readonly Lazy<long> Usual = new(static () =>
        GC.GetConfigurationVariables().GetValueOrDefault("GCGen0MaxBudget") is long bytes and > 0 ? bytes : long.MaxValue);

    /// <summary>The last collection before the budget was set, and <see cref="Allocated"/> when it was first set after that.</summary>
    private static (long Collection, long Allocated) since = (-1, 0);

    /// <summary>A count of the bytes that the process has allocated.</summary>
    public static long Allocated => GC.GetTotalAllocatedBytes();

    /// <summary>
    /// Sets how many bytes of small objects, and of large ones, may be allocated between the last collection and the next.
    /// It is never less than the usual. The runtime still collects once a second.
    /// </summary>
    public static void Set(long bytes)
    {
        if (Usual.Value == long.MaxValue || (AppContext.TryGetSwitch(Switch, out var isOn) && !isOn))
        {
            return;
        }

        lock (Sync)
        {
            // What has been spent still counts, or a series of calls would put the collection off for ever.
            var collection = GC.GetGCMemoryInfo().Index;
            since = since.Collection == collection ? since : (collection, Allocated);
            var left = Math.Max(bytes, Usual.Value) - (Allocated - since.Allocated);
            Replace(Math.Max(left, 1));
        }
    }

    /// <summary>No call sets the budget, but a region with no collections leaves its own behind. This one is ended at once.</summary>
    private static void Replace(long bytes)
    {
        try
        {
            if (GCSettings.LatencyMode != GCLatencyMode.NoGCRegion
                && GC.TryStartNoGCRegion(2 * bytes, lohSize: bytes, disallowFullBlockingGC: true))
            {
                GC.EndNoGCRegion();
            }
        }
        catch (Exception exception) when (exception is InvalidOperationException or ArgumentException or NotSupportedException)
        {
            // The runtime has refused, or another thread has collected meanwhile. Collections then come as usual.
        }
    }
#else
    public static long Allocated => 0;

    /// <summary>Older runtimes collect when a region with no collections begins, so they are left alone.</summary>
    public static void Set(long bytes) => _ = bytes;
#endif
}
