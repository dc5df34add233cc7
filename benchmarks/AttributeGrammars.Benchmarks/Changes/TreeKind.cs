namespace Benchmarks.Changes;

/// <summary>The constructors of one grammar of binary trees, and the read that evaluates one.</summary>
internal sealed record TreeKind(Func<int, object> Leaf, Func<object, object, object> Fork, Func<object, object> Root, Func<object, long> Sum)
{
    public static TreeKind Of<TNode, TRoot>(Func<int, TNode> leaf, Func<TNode, TNode, TNode> fork, Func<TNode, TRoot> root, Func<TRoot, long> sum)
        where TNode : class
        where TRoot : class =>
        new(leaf, (left, right) => fork((TNode)left, (TNode)right), top => root((TNode)top), tree => sum((TRoot)tree));

    /// <summary>A balanced tree, whose leaves go into the array.</summary>
    /// <param name="numbers">One for each leaf.</param>
    /// <param name="leaves">As long as that.</param>
    public object Build(int[] numbers, object[] leaves)
    {
        return Root(Grow(0, numbers.Length));

        object Grow(int first, int count) => count == 1
            ? leaves[first] = Leaf(numbers[first])
            : Fork(Grow(first, count / 2), Grow(first + (count / 2), count - (count / 2)));
    }
}
