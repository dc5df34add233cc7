namespace Benchmarks;

/// <summary>The same bushy, irregular binary tree, from whatever kind of node.</summary>
internal static class RandomTree
{
    public static T Of<T>(int nodes, Func<int, T> leaf, Func<T, T, T> fork)
    {
        var random = new Random(1);
        return Grow((nodes + 1) / 2);

        T Grow(int leaves) => leaves == 1 ? leaf(random.Next(1000)) : Split(leaves, random.Next(1, leaves));

        T Split(int leaves, int left) => fork(Grow(left), Grow(leaves - left));
    }
}
