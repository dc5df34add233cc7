using Benchmarks.Changes.Grammars;

namespace Benchmarks.Changes;

/// <summary>An incremental grammar against the same one without that option, on a balanced tree of a million nodes.</summary>
internal static class EditTable
{
    private const int EditsPerRound = 2_000;
    private const int EditsForMemory = 100_000;

    private static readonly Schedule Schedule = new(Rounds: 15, WarmUpRounds: 4, WarmUpSeconds: 2);

    public static void Print(InterleavedTimer timer)
    {
        Table.Header("Grammar", "Plain evaluation, ms", "First evaluation ÷ plain", "One edit, µs", "Plain ÷ one edit", "Memory after edits ÷ before");
        foreach (var (name, plain, incremental) in Rivals.All)
        {
            var (tree, memory) = AfterManyEdits(incremental);
            var results = timer.Measure(Schedule, costs =>
            {
                costs["plain"] = FirstEvaluation(plain);
                costs["first"] = FirstEvaluation(incremental);
                costs["edit"] = Cost.AfterCollecting(() => tree.Edit(EditsPerRound), isShort: true) / EditsPerRound;
            });
            if (tree.Read() != tree.FreshSum(plain))
            {
                throw new InvalidOperationException($"{name}: the edited tree has another sum than a fresh one.");
            }

            Table.Row(
                name,
                $"{results["plain"].Clock / 1e6:F1}",
                $"{results.Ratio("first", "plain").Clock:F2}",
                $"{results["edit"].Clock / 1e3:F1}",
                $"{results.Ratio("plain", "edit").Clock:N0}",
                $"{memory:F2}");
        }
    }

    /// <summary>The collection comes between building and reading, so that the nodes of both rivals are old and packed.</summary>
    private static Cost FirstEvaluation(TreeKind kind)
    {
        var tree = new EditedTree(kind);
        GC.Collect();
        return Cost.OfShortRun(() => tree.Read());
    }

    private static (EditedTree Tree, double Growth) AfterManyEdits(TreeKind kind)
    {
        var empty = GC.GetTotalMemory(forceFullCollection: true);
        var tree = new EditedTree(kind);
        tree.Read();
        var fresh = GC.GetTotalMemory(forceFullCollection: true) - empty;
        tree.Edit(EditsForMemory);
        return (tree, (double)(GC.GetTotalMemory(forceFullCollection: true) - empty) / fresh);
    }
}
