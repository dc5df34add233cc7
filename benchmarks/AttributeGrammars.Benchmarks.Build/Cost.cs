using System.Diagnostics;

namespace AttributeGrammars.Benchmarks.Build;

/// <summary>What something took. Processor time suffers less from a busy machine than the clock does.</summary>
internal readonly record struct Cost(double ProcessorMilliseconds, double ClockMilliseconds, double AllocatedMegabytes)
{
    public static Cost operator +(Cost left, Cost right) =>
        new(left.ProcessorMilliseconds + right.ProcessorMilliseconds, left.ClockMilliseconds + right.ClockMilliseconds, left.AllocatedMegabytes + right.AllocatedMegabytes);

    public static Cost Of(Action action)
    {
        GC.Collect();
        var (processor, clock, bytes) = (Environment.CpuUsage.TotalTime, Stopwatch.StartNew(), GC.GetTotalAllocatedBytes());
        action();
        return new((Environment.CpuUsage.TotalTime - processor).TotalMilliseconds, clock.Elapsed.TotalMilliseconds, (GC.GetTotalAllocatedBytes() - bytes) / 1e6);
    }

    public static Cost Median(IReadOnlyList<Cost> costs)
    {
        double Middle(Func<Cost, double> measure) => costs.Select(measure).Order().ElementAt(costs.Count / 2);
        return new(Middle(cost => cost.ProcessorMilliseconds), Middle(cost => cost.ClockMilliseconds), Middle(cost => cost.AllocatedMegabytes));
    }

    public string Against(Cost baseline) => FormattableString.Invariant(
        $"{ProcessorMilliseconds,7:0} ms processor ({ProcessorMilliseconds / baseline.ProcessorMilliseconds,5:0.00}x) {ClockMilliseconds,7:0} ms clock ({ClockMilliseconds / baseline.ClockMilliseconds,5:0.00}x) {AllocatedMegabytes,6:0} MB ({AllocatedMegabytes / baseline.AllocatedMegabytes,5:0.00}x)");
}
