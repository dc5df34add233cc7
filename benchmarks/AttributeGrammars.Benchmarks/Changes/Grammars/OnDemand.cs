namespace Benchmarks.Changes.Grammars.OnDemand;

// The grammar of Static/TwoVisits, on demand.
[Grammar(Evaluation = Evaluation.OnDemand)]
[Production]
internal sealed partial class Root(Node top)
{
    [Synthesized(Copy = true)] public partial long Sum { get; }

    private void Semantics(Rules r)
    {
        r.Define(top.Floor, () => top.Least);
        r.Define(top.Depth, () => 0);
    }
}

[Nonterminal]
internal abstract partial class Node
{
    [Synthesized] public partial int Least { get; }

    [Inherited(Copy = true)] public partial int Floor { get; }

    [Inherited] public partial int Depth { get; }

    [Synthesized] public partial long Sum { get; }
}

[Production]
internal sealed partial class Fork(Node left, Node right) : Node
{
    private void Semantics(Rules r)
    {
        r.Define(Least, () => Math.Min(left.Least, right.Least));
        r.Define(left.Depth, () => Depth + 1);
        r.Define(right.Depth, () => Depth + 1);
        r.Define(Sum, () => left.Sum + right.Sum);
    }
}

[Production]
internal sealed partial class Leaf(int number) : Node
{
    private void Semantics(Rules r)
    {
        r.Define(Least, () => number);
        r.Define(Sum, () => (number - Floor) * Depth);
    }
}
