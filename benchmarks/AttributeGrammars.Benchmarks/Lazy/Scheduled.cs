namespace Benchmarks.Lazy.Scheduled;

/// <summary>A formula whose names are bound once, and whose value is asked for each row.</summary>
[Nonterminal]
internal abstract partial class Formula
{
    [Inherited(Copy = true)] public partial string[] Columns { get; }

    [Synthesized(Compute = ComputeMode.OnEveryRead)] public partial int Value(int[] row);
}

[Production]
internal sealed partial class Number(int digits) : Formula
{
    private void Semantics(Rules r) => r.Define(Value, (int[] row) => digits);
}

[Production]
internal sealed partial class Column(string name) : Formula
{
    [Synthesized] public partial int Position { get; }

    private void Semantics(Rules r)
    {
        r.Define(Position, () => Array.IndexOf(Columns, name));
        r.Define(Value, (int[] row) => row[Position]);
    }
}

[Production]
internal sealed partial class Sum(Formula left, Formula right) : Formula
{
    private void Semantics(Rules r) => r.Define(Value, (int[] row) => left.Value(row) + right.Value(row));
}

[Production]
internal sealed partial class Product(Formula left, Formula right) : Formula
{
    private void Semantics(Rules r) => r.Define(Value, (int[] row) => left.Value(row) * right.Value(row));
}

[Production]
internal sealed partial class OrElse(Formula left, Formula right) : Formula
{
    private void Semantics(Rules r) => r.Define(Value, (int[] row) => left.Value(row) is var first and > 0 ? first : right.Value(row));
}
