namespace Benchmarks.Static.TwoVisits;

/// <summary>Rules of an instruction or two, so that the evaluator's own cost shows.</summary>
internal sealed class TwoVisitWorkload : Workload
{
    protected override Forms Build(int nodes)
    {
        var hand = RandomTree.Of<HandNode>(nodes, number => new HandLeaf(number), (left, right) => new HandFork(left, right));
        var root = new Root(RandomTree.Of<Node>(nodes, number => new Leaf(number), (left, right) => new Fork(left, right)));
        var memo = RandomTree.Of<MemoNode>(nodes, number => new MemoLeaf(number), (left, right) => new MemoFork(left, right));
        return new(() => hand.Weigh(hand.FindLeast(), 0), () => { root.Evaluate(); return root.Sum; }, () => Visit(hand), () => memo.Sum);
    }

    private static long Visit(HandNode top)
    {
        Dictionary<HandNode, int> least = [], floor = [], depth = [];
        Dictionary<HandNode, long> sum = [];
        (floor[top], depth[top]) = (FindLeast(top), 0);
        return Weigh(top);

        int FindLeast(HandNode node) => least[node] = node is HandFork fork ? Math.Min(FindLeast(fork.Left), FindLeast(fork.Right)) : ((HandLeaf)node).Number;

        long Weigh(HandNode node)
        {
            if (node is not HandFork fork)
            {
                return sum[node] = (((HandLeaf)node).Number - floor[node]) * depth[node];
            }

            floor[fork.Left] = floor[fork.Right] = floor[node];
            depth[fork.Left] = depth[fork.Right] = depth[node] + 1;
            return sum[node] = Weigh(fork.Left) + Weigh(fork.Right);
        }
    }
}
