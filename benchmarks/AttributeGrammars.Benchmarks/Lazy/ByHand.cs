namespace Benchmarks.Lazy.ByHand;

internal abstract class Formula
{
    public abstract int Value(int[] row);
}

internal sealed class Number(int digits) : Formula
{
    public override int Value(int[] row) => digits;
}

internal sealed class Column(int position) : Formula
{
    public override int Value(int[] row) => row[position];
}

internal sealed class Sum(Formula left, Formula right) : Formula
{
    public override int Value(int[] row) => left.Value(row) + right.Value(row);
}

internal sealed class Product(Formula left, Formula right) : Formula
{
    public override int Value(int[] row) => left.Value(row) * right.Value(row);
}

internal sealed class OrElse(Formula left, Formula right) : Formula
{
    public override int Value(int[] row) => left.Value(row) is var first and > 0 ? first : right.Value(row);
}
