namespace Benchmarks.Static.TwoVisits;

internal abstract class HandNode
{
    public int Least { get; protected set; }

    public int Floor { get; protected set; }

    public int Depth { get; protected set; }

    public long Sum { get; protected set; }

    public abstract int FindLeast();

    public abstract long Weigh(int floor, int depth);
}

internal sealed class HandFork(HandNode left, HandNode right) : HandNode
{
    public HandNode Left => left;

    public HandNode Right => right;

    public override int FindLeast()
    {
        Ahead.Of(this);
        return Least = Math.Min(left.FindLeast(), right.FindLeast());
    }

    public override long Weigh(int floor, int depth)
    {
        Ahead.Of(this);
        (Floor, Depth) = (floor, depth);
        return Sum = left.Weigh(floor, depth + 1) + right.Weigh(floor, depth + 1);
    }
}

internal sealed class HandLeaf(int number) : HandNode
{
    public int Number => number;

    public override int FindLeast()
    {
        Ahead.Of(this);
        return Least = number;
    }

    public override long Weigh(int floor, int depth)
    {
        Ahead.Of(this);
        (Floor, Depth) = (floor, depth);
        return Sum = (number - floor) * depth;
    }
}
