namespace Benchmarks.OnDemand;

/// <summary>One grammar in three forms. Each method builds the same tree, and returns what computes its result.</summary>
internal abstract class Contest
{
    public abstract Func<long> BuildGenerated(int nodes);

    /// <summary>Memoized properties. A pass sets the parent links first, as it must for a tree that anything may have built.</summary>
    public abstract Func<long> BuildByHand(int nodes);

    /// <summary>Memoized properties whose parent links are set while the tree is built.</summary>
    public abstract Func<long> BuildLinked(int nodes);
}
