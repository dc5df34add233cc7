using System.Diagnostics;

namespace OnDemandBenchmarks;

/// <summary>Nanoseconds a node for reading a new tree's result, and for that and building it.</summary>
internal readonly record struct Timing(double Reading, double Total, long Result)
{
    private const int LargeTree = 100_000;

    public static Timing Of(Func<int, Func<long>> build, int nodes)
    {
        // Nobody pays for another's garbage.
        GC.Collect(nodes < LargeTree ? 0 : GC.MaxGeneration);
        var start = Stopwatch.GetTimestamp();
        var read = build(nodes);
        var built = Stopwatch.GetTimestamp();
        var result = read();
        var end = Stopwatch.GetTimestamp();
        var scale = 1e9 / Stopwatch.Frequency / nodes;
        return new((end - built) * scale, (end - start) * scale, result);
    }
}
