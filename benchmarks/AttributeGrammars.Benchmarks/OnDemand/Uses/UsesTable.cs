namespace Benchmarks.OnDemand.Uses;

/// <summary>Reads the uses of every declaration, beside one pass by hand that sorts them into a dictionary.</summary>
internal static class UsesTable
{
    private const int UsesPerDeclaration = 4;

    public static void Print(InterleavedTimer timer)
    {
        Table.Header("Contributions", "By hand, ns each", "Generated, ns each", "Generated ÷ by hand");
        foreach (var count in (int[])[20_000, 200_000, 2_000_000])
        {
            var results = timer.Measure(new(Rounds: 7, Seconds: 2, WarmUpSeconds: 1), costs =>
            {
                costs["by hand"] = PerContribution(count, ByHand);
                costs["generated"] = PerContribution(count, (declarations, uses) => new Unit(declarations, uses).UseCount);
            });
            Table.Row(
                $"{count:N0}", $"{results["by hand"].Clock:F0}", $"{results["generated"].Clock:F0}", $"{results.Ratio("generated", "by hand").Clock:F1}");
        }
    }

    private static long ByHand(Declaration[] declarations, Use[] uses)
    {
        var byTarget = uses.ToLookup(use => declarations[use.Number]);
        return declarations.Sum(declaration => byTarget[declaration].Count());
    }

    private static Cost PerContribution(int count, Func<Declaration[], Use[], long> countUses)
    {
        var random = new Random(1);
        Declaration[] declarations = [.. Enumerable.Range(0, count / UsesPerDeclaration).Select(_ => new Declaration())];
        Use[] uses = [.. Enumerable.Range(0, count).Select(_ => new Use(random.Next(declarations.Length)))];
        var found = 0L;
        var cost = Cost.AfterCollecting(() => found = countUses(declarations, uses));
        return found == count ? cost / count : throw new InvalidOperationException("Some uses were lost.");
    }
}
