namespace Benchmarks.Parallelism;

/// <summary>What <c>EvaluateInParallel</c> gains on trees with real work, and loses on others.</summary>
internal static class ParallelSuite
{
    private static readonly Schedule Schedule = new(Rounds: 15, Seconds: 2, WarmUpSeconds: 1);

    public static void Print(InterleavedTimer timer)
    {
        Table.Header("Tree", "Sequential, µs", "Sequential ÷ parallel");
        foreach (var (name, repeats, rivals) in ParallelTrees.All())
        {
            var results = timer.Measure(Schedule, repeats, ("sequential", rivals[0]), ("parallel", rivals[1]));
            Table.Row(name, $"{results["sequential"].Clock / 1e3:F1}", $"{results.Ratio("sequential", "parallel").Clock:F2}");
        }
    }
}
