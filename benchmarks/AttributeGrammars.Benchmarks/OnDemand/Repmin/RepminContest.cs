namespace Benchmarks.OnDemand.Repmin;

/// <summary>Four attributes a node, whose rules do almost nothing: the evaluator's own cost is all there is.</summary>
internal sealed class RepminContest : Contest
{
    public override Func<long> BuildGenerated(int nodes)
    {
        var root = new Generated.Root(Grow<Generated.Node>(new(1), nodes / 2, static value => new Generated.Leaf(value), static (left, right) => new Generated.Fork(left, right)));
        return () => root.Total;
    }

    public override Func<long> BuildByHand(int nodes)
    {
        var root = new ByHand.Root(Grow<ByHand.Node>(new(1), nodes / 2, static value => new ByHand.Leaf(value), static (left, right) => new ByHand.Fork(left, right)));
        return () => root.Linked().Total;
    }

    public override Func<long> BuildLinked(int nodes)
    {
        var root = new ByHand.Root(Grow<ByHand.Node>(new(1), nodes / 2, static value => new ByHand.Leaf(value), static (left, right) => new ByHand.Fork(left, right).Adopting())).Adopting();
        return () => root.Total;
    }

    private static T Grow<T>(Random random, int leaves, Func<int, T> leaf, Func<T, T, T> fork)
    {
        if (leaves == 1)
        {
            return leaf(random.Next(5, 1000));
        }

        var onLeft = random.Next(1, leaves);
        return fork(Grow(random, onLeft, leaf, fork), Grow(random, leaves - onLeft, leaf, fork));
    }
}
