namespace Benchmarks.OnDemand.Repmin.Generated;

[Production, Grammar(Evaluation = Evaluation.OnDemand)]
internal sealed partial class Root(Node body)
{
    [Synthesized] public partial long Total { get; }

    private void Semantics(Rules r)
    {
        r.Define(body.Least, () => body.Min);
        r.Define(body.Depth, () => 0);
        r.Define(Total, () => body.Total);
    }
}

[Nonterminal]
internal abstract partial class Node
{
    [Inherited(Copy = true)] public partial int Least { get; }

    [Inherited] public partial int Depth { get; }

    [Synthesized] public partial int Min { get; }

    [Synthesized] public partial long Total { get; }
}

[Production]
internal sealed partial class Fork(Node left, Node right) : Node
{
    private void Semantics(Rules r)
    {
        r.Define(left.Depth, () => Depth + 1);
        r.Define(right.Depth, () => Depth + 2);
        r.Define(Min, () => Math.Min(left.Min, right.Min));
        r.Define(Total, () => left.Total + right.Total);
    }
}

[Production]
internal sealed partial class Leaf(int value) : Node
{
    private void Semantics(Rules r)
    {
        r.Define(Min, () => value);
        r.Define(Total, () => (value - Least) * Depth);
    }
}
