namespace Benchmarks.Changes.Grammars.OneVisit;

// The depth goes down, and the weighted sum of the leaves goes up. Few grammars do less for a node.
[Production]
internal sealed partial class Root(Node top)
{
    [Synthesized(Copy = true)] public partial long Sum { get; }

    private void Semantics(Rules r) => r.Define(top.Depth, () => 0);
}

[Nonterminal]
internal abstract partial class Node
{
    [Inherited] public partial int Depth { get; }

    [Synthesized] public partial long Sum { get; }
}

[Production]
internal sealed partial class Fork(Node left, Node right) : Node
{
    private void Semantics(Rules r)
    {
        r.Define(left.Depth, () => Depth + 1);
        r.Define(right.Depth, () => Depth + 1);
        r.Define(Sum, () => left.Sum + right.Sum);
    }
}

[Production]
internal sealed partial class Leaf(int number) : Node
{
    private void Semantics(Rules r) => r.Define(Sum, () => number * Depth);
}
