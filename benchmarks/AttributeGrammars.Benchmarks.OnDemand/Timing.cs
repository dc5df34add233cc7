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
        var start = Now(nodes);
        var read = build(nodes);
        var built = Now(nodes);
        var result = read();
        var end = Now(nodes);
        return new((end - built) / nodes, (end - start) / nodes, result);
    }

    /// <summary>A long run is timed by the processor time that it gets, because other processes are sure to interrupt it.</summary>
    private static double Now(int nodes) =>
        nodes < LargeTree ? Stopwatch.GetTimestamp() * (1e9 / Stopwatch.Frequency) : Environment.CpuUsage.TotalTime.TotalNanoseconds;
}
