namespace Benchmarks.Static.TwoVisits;

internal abstract class MemoNode
{
    private Memo<int> least;
    private Memo<int> floor;
    private Memo<int> depth;
    private Memo<long> sum;

    public MemoFork? Parent { get; set; }

    public int Least => least.IsKnown ? least.Value : least.Set(FindLeast());

    public int Floor => floor.IsKnown ? floor.Value : floor.Set(Parent?.Floor ?? Least);

    public int Depth => depth.IsKnown ? depth.Value : depth.Set(Parent is null ? 0 : Parent.Depth + 1);

    public long Sum => sum.IsKnown ? sum.Value : sum.Set(Weigh());

    protected abstract int FindLeast();

    protected abstract long Weigh();
}

internal sealed class MemoFork : MemoNode
{
    private readonly MemoNode left;
    private readonly MemoNode right;

    public MemoFork(MemoNode left, MemoNode right) => (this.left, this.right, left.Parent, right.Parent) = (left, right, this, this);

    protected override int FindLeast() => Math.Min(left.Least, right.Least);

    protected override long Weigh() => left.Sum + right.Sum;
}

internal sealed class MemoLeaf(int number) : MemoNode
{
    protected override int FindLeast() => number;

    protected override long Weigh() => (number - Floor) * Depth;
}
