namespace Benchmarks.Changes;

/// <summary>A balanced tree in which leaves are replaced at random.</summary>
internal sealed class EditedTree
{
    public const int Nodes = 1_000_000;

    private readonly TreeKind kind;
    private readonly Random random = new(1);
    private readonly int[] numbers = new int[Nodes / 2];
    private readonly object[] leaves = new object[Nodes / 2];
    private object root;

    public EditedTree(TreeKind kind)
    {
        // The first leaf stays the least, since a change of that would reach every node.
        for (var i = 1; i < numbers.Length; i++)
        {
            numbers[i] = random.Next(1, 1000);
        }

        (this.kind, root) = (kind, kind.Build(numbers, leaves));
    }

    public long Read() => kind.Sum(root);

    /// <summary>What a new tree with the same leaves gives, in another grammar.</summary>
    public long FreshSum(TreeKind other) => other.Sum(other.Build(numbers, new object[numbers.Length]));

    /// <summary>Replaces one leaf and reads the root, so many times.</summary>
    public void Edit(int times)
    {
        for (var i = 0; i < times; i++)
        {
            var index = random.Next(1, leaves.Length);
            var leaf = kind.Leaf(numbers[index] = random.Next(1, 1000));
            (root, leaves[index]) = (Tree.Replace(root, leaves[index], leaf), leaf);
            Read();
        }
    }
}
