using System.Diagnostics;

namespace Benchmarks.Timing;

/// <summary>What something took, in nanoseconds and bytes, or the ratios of two such costs.</summary>
/// <param name="Processor">Only of a long run, which other processes are sure to interrupt. It is then steadier than the clock.</param>
internal readonly record struct Cost(double Clock, double Processor, double Bytes)
{
    public static Cost operator +(Cost left, Cost right) =>
        new(left.Clock + right.Clock, left.Processor + right.Processor, left.Bytes + right.Bytes);

    public static Cost operator /(Cost left, Cost right) =>
        new(left.Clock / right.Clock, left.Processor / right.Processor, left.Bytes / right.Bytes);

    public static Cost operator /(Cost cost, int count) => cost / new Cost(count, count, count);

    /// <summary>Takes the clock and this thread's allocation, which are exact and cheap to read.</summary>
    public static Cost OfShortRun(Action action)
    {
        var bytes = GC.GetAllocatedBytesForCurrentThread();
        var start = Stopwatch.GetTimestamp();
        action();
        return new(Stopwatch.GetElapsedTime(start).TotalNanoseconds, double.NaN, GC.GetAllocatedBytesForCurrentThread() - bytes);
    }

    /// <summary>Takes the processor time and allocation of all threads too.</summary>
    public static Cost OfLongRun(Action action)
    {
        var (processor, bytes) = (Environment.CpuUsage.TotalTime, GC.GetTotalAllocatedBytes());
        var clock = OfShortRun(action).Clock;
        return new(clock, (Environment.CpuUsage.TotalTime - processor).TotalNanoseconds, GC.GetTotalAllocatedBytes() - bytes);
    }

    /// <summary>Collects first, so that nobody pays for another's garbage. The young generation is enough for a short run.</summary>
    public static Cost AfterCollecting(Action action, bool isShort = false)
    {
        GC.Collect(isShort ? 0 : GC.MaxGeneration);
        return isShort ? OfShortRun(action) : OfLongRun(action);
    }

    public static Cost Median(IEnumerable<Cost> costs)
    {
        List<Cost> all = [.. costs];
        return new(Middle(cost => cost.Clock), Middle(cost => cost.Processor), Middle(cost => cost.Bytes));

        double Middle(Func<Cost, double> measure) => all.Select(measure).Order().ElementAt(all.Count / 2);
    }
}
