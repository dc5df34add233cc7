using AttributeGrammars;

// Replaces every leaf by the least of all. Nothing says so, but it takes two visits: the minimum goes up, then down.
namespace Textbook.Repmin;

internal static class Example
{
    public static void Run()
    {
        var root = new Root(new Fork(new Fork(new Leaf(3), new Leaf(1)), new Leaf(4)));
        Console.WriteLine($"Repmin turns {root.Top} into {root.Replaced}");
    }
}

[Production]
internal sealed partial record Root(Node Top)
{
    [Synthesized(Copy = true)] public partial Node Replaced { get; }

    void Semantics(Rules r) => r.Define(Top.GlobalMinimum, () => Top.Minimum);
}

[Nonterminal]
internal abstract partial record Node
{
    [Synthesized] public partial int Minimum { get; }

    [Inherited(Copy = true)] public partial int GlobalMinimum { get; }

    [Synthesized] public partial Node Replaced { get; }
}

[Production]
internal sealed partial record Fork(Node Left, Node Right) : Node
{
    void Semantics(Rules r)
    {
        r.Define(Minimum, () => Math.Min(Left.Minimum, Right.Minimum));
        r.Define(Replaced, () => new Fork(Left.Replaced, Right.Replaced));
    }

    public override string ToString() => $"({Left} {Right})";
}

[Production]
internal sealed partial record Leaf(int Number) : Node
{
    void Semantics(Rules r)
    {
        r.Define(Minimum, () => Number);
        r.Define(Replaced, () => new Leaf(GlobalMinimum));
    }

    public override string ToString() => $"{Number}";
}
