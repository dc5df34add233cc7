namespace Benchmarks.Static.TwoVisits;

/// <summary>The two-visit grammar with nothing kept, beside plain recursion that stores nothing.</summary>
internal static partial class UnkeptTrees
{
    public static Func<long>[] Build(int nodes)
    {
        var plain = RandomTree.Of<Plain>(nodes, number => new PlainLeaf(number), (left, right) => new PlainFork(left, right));
        var top = new Top(RandomTree.Of<Bare>(nodes, number => new BareLeaf(number), (left, right) => new BareFork(left, right)));
        Func<long>[] rivals = [() => plain.Sum(plain.Least(), 0), () => { top.Evaluate(); return top.Sum; }];
        return rivals[0]() == rivals[1]() ? rivals : throw new InvalidOperationException("The evaluators disagree.");
    }

    private abstract class Plain
    {
        public abstract int Least();

        public abstract long Sum(int floor, int depth);
    }

    private sealed class PlainFork(Plain left, Plain right) : Plain
    {
        public override int Least()
        {
            Ahead.Of(this);
            return Math.Min(left.Least(), right.Least());
        }

        public override long Sum(int floor, int depth)
        {
            Ahead.Of(this);
            return left.Sum(floor, depth + 1) + right.Sum(floor, depth + 1);
        }
    }

    private sealed class PlainLeaf(int number) : Plain
    {
        public override int Least()
        {
            Ahead.Of(this);
            return number;
        }

        public override long Sum(int floor, int depth)
        {
            Ahead.Of(this);
            return (number - floor) * depth;
        }
    }

    [Production]
    private sealed partial class Top(Bare body)
    {
        [Synthesized(Copy = true)] public partial long Sum { get; }

        private void Semantics(Rules r)
        {
            r.Define(body.Floor, () => body.Least);
            r.Define(body.Depth, () => 0);
        }
    }

    [Nonterminal]
    private abstract partial class Bare
    {
        [Synthesized(Keep = false)] public partial int Least { get; }

        [Inherited(Keep = false, Copy = true)] public partial int Floor { get; }

        [Inherited(Keep = false)] public partial int Depth { get; }

        [Synthesized(Keep = false)] public partial long Sum { get; }
    }

    [Production]
    private sealed partial class BareFork(Bare first, Bare second) : Bare
    {
        private void Semantics(Rules r)
        {
            r.Define(Least, () => Math.Min(first.Least, second.Least));
            r.Define(first.Depth, () => Depth + 1);
            r.Define(second.Depth, () => Depth + 1);
            r.Define(Sum, () => first.Sum + second.Sum);
        }
    }

    [Production]
    private sealed partial class BareLeaf(int value) : Bare
    {
        private void Semantics(Rules r)
        {
            r.Define(Least, () => value);
            r.Define(Sum, () => (value - Floor) * Depth);
        }
    }
}
