namespace Benchmarks.Parallelism;

/// <summary>Trees for <c>EvaluateInParallel</c>, each as a sequential and a parallel way to evaluate it.</summary>
internal static class ParallelTrees
{
    private const int RealWork = 2_000;

    public static IEnumerable<(string Name, int Repeats, Func<long>[] Rivals)> All()
    {
        yield return ("Independent subtrees, 20,000 nodes", 1, Rivals(Bush(20_000, RealWork)));
        yield return ("A list of 10,000 independent elements", 1, Rivals(new Batch([.. Enumerable.Range(0, 10_000).Select(seed => new Job(seed, RealWork))])));
        yield return ("Two regions along a chain of 5,000 nodes", 1, Rivals(Enumerable.Range(0, 5_000).Aggregate<int, Wire>(new End(), (rest, _) => new Link(rest, RealWork))));
        yield return ("1,000,000 nodes with trivial rules", 1, Rivals(Bush(1_000_000, 0)));
        yield return ("2,000 nodes with trivial rules", 200, Rivals(Bush(2_000, 0)));
        yield return ("100 nodes with trivial rules", 4_000, Rivals(Bush(100, 0)));
    }

    /// <summary>About a nanosecond a step, on the processor alone.</summary>
    public static long Churn(long seed, int steps)
    {
        for (var i = 0; i < steps; i++)
        {
            seed = (seed * 6364136223846793005) + 1;
        }

        return seed;
    }

    private static Work Bush(int nodes, int steps) => RandomTree.Of<Work>(nodes, seed => new Job(seed, steps), (left, right) => new Both(left, right));

    private static Func<long>[] Rivals(Work work) => [() => { work.Evaluate(1); return work.Result; }, () => { work.EvaluateInParallel(1); return work.Result; }];

    private static Func<long>[] Rivals(Wire wire) => [() => { wire.Evaluate(1, 2); return wire.Red; }, () => { wire.EvaluateInParallel(1, 2); return wire.Red; }];
}

[Nonterminal, Grammar(Parallel = true)]
internal abstract partial class Work
{
    [Inherited(Copy = true)] public partial long Salt { get; }

    [Synthesized] public partial long Result { get; }
}

[Production]
internal sealed partial class Both(Work left, Work right) : Work
{
    private void Semantics(Rules r) => r.Define(Result, () => left.Result + right.Result);
}

[Production]
internal sealed partial class Batch(Work[] parts) : Work
{
    private void Semantics(Rules r) => r.Define(Result, () => parts.Aggregate(0L, (sum, part) => sum + part.Result));
}

[Production]
internal sealed partial class Job(int seed, int steps) : Work
{
    private void Semantics(Rules r) => r.Define(Result, () => ParallelTrees.Churn(seed + Salt, steps));
}

[Nonterminal, Grammar(Parallel = true)]
internal abstract partial class Wire
{
    [Inherited(Copy = true)] public partial long RedIn { get; }

    [Inherited(Copy = true)] public partial long BlueIn { get; }

    [Synthesized] public partial long Red { get; }

    [Synthesized] public partial long Blue { get; }
}

[Production]
internal sealed partial class Link(Wire rest, int steps) : Wire
{
    private void Semantics(Rules r)
    {
        r.Define(Red, () => ParallelTrees.Churn(rest.Red, steps));
        r.Define(Blue, () => ParallelTrees.Churn(rest.Blue, steps));
    }
}

[Production]
internal sealed partial class End : Wire
{
    private void Semantics(Rules r)
    {
        r.Define(Red, () => RedIn);
        r.Define(Blue, () => BlueIn);
    }
}
