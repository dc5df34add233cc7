namespace Benchmarks.OnDemand.Repmin.ByHand;

internal abstract class Parent
{
    public abstract int LeastOf(Node child);

    public abstract int DepthOf(Node child);
}

internal sealed class Root(Node body) : Parent
{
    public long Total => body.Total;

    public Root Linked()
    {
        body.Link(this);
        return this;
    }

    public Root Adopting()
    {
        body.Parent = this;
        return this;
    }

    public override int LeastOf(Node child) => body.Min;

    public override int DepthOf(Node child) => 0;
}

internal abstract class Node : Parent
{
    private int least;
    private int depth;
    private int min;
    private long total;
    private bool hasLeast;
    private bool hasDepth;
    private bool hasMin;
    private bool hasTotal;

    public Parent? Parent { get; set; }

    public int Least => hasLeast ? least : Keep(ref least, Parent!.LeastOf(this), out hasLeast);

    public int Depth => hasDepth ? depth : Keep(ref depth, Parent!.DepthOf(this), out hasDepth);

    public int Min => hasMin ? min : Keep(ref min, ComputeMin(), out hasMin);

    public long Total => hasTotal ? total : Keep(ref total, ComputeTotal(), out hasTotal);

    public virtual void Link(Parent parent)
    {
        Ahead.Of(this);
        Parent = parent;
    }

    public override int LeastOf(Node child) => Least;

    public override int DepthOf(Node child) => throw new InvalidOperationException();

    protected abstract int ComputeMin();

    protected abstract long ComputeTotal();

    private static T Keep<T>(ref T field, T value, out bool has)
    {
        has = true;
        return field = value;
    }
}

internal sealed class Fork(Node left, Node right) : Node
{
    public Fork Adopting()
    {
        left.Parent = right.Parent = this;
        return this;
    }

    public override void Link(Parent parent)
    {
        Ahead.Of(this);
        Parent = parent;
        left.Link(this);
        right.Link(this);
    }

    public override int DepthOf(Node child) => child == left ? Depth + 1 : Depth + 2;

    protected override int ComputeMin()
    {
        Ahead.Of(this);
        return Math.Min(left.Min, right.Min);
    }

    protected override long ComputeTotal()
    {
        Ahead.Of(this);
        return left.Total + right.Total;
    }
}

internal sealed class Leaf(int value) : Node
{
    protected override int ComputeMin()
    {
        Ahead.Of(this);
        return value;
    }

    protected override long ComputeTotal()
    {
        Ahead.Of(this);
        return (value - Least) * Depth;
    }
}
