namespace Benchmarks.OnDemand.Flow;

/// <summary>A fixed point is linear if ten times the statements take ten times the time.</summary>
internal static class FlowTable
{
    private const int Small = 100_000;
    private const int Large = 1_000_000;
    private const int Variables = 60;

    private static readonly Schedule Schedule = new(Rounds: 3, WarmUpRounds: 1);

    private static readonly (string Name, Func<int, int> LoopLength)[] Shapes =
        [("No cycle", _ => int.MaxValue), ("Loops of ten", _ => 10), ("One long cycle", statements => statements)];

    public static void Print(InterleavedTimer timer)
    {
        Table.Header("Shape", $"{Small:N0} statements, ms", $"{Large:N0}, ms", "Ratio");
        foreach (var (name, loopLength) in Shapes)
        {
            var results = timer.Measure(Schedule, costs =>
            {
                costs["small"] = Solve(Small, loopLength(Small));
                costs["large"] = Solve(Large, loopLength(Large));
            });
            var ratio = results.Ratio("large", "small");
            Table.Row(name, $"{results["small"].Clock / 1e6:F0}", $"{results["large"].Clock / 1e6:F0}", $"{ratio.Clock:F1}");
        }
    }

    private static Cost Solve(int statements, int loopLength)
    {
        var body = new Body([.. Enumerable.Range(0, statements).Select(i => new Statement(i % Variables))], loopLength);
        return Cost.AfterCollecting(() =>
        {
            if (body.Live != (1L << Variables) - 1)
            {
                throw new InvalidOperationException("Not every variable is live.");
            }
        });
    }
}
