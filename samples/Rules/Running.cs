using System.Diagnostics;

namespace RuleEngine;

// These attributes take a row. They are computed on every read and store nothing, so any number of threads can share one tree.
// An expression answers only for its own kind, and in a tree without mistakes it is asked for no other.

public abstract partial record Expr
{
    [Synthesized(Compute = ComputeMode.OnEveryRead)] public partial bool Holds(object[] row);
    [Synthesized(Compute = ComputeMode.OnEveryRead)] public partial double NumberIn(object[] row);
    [Synthesized(Compute = ComputeMode.OnEveryRead)] public partial string TextIn(object[] row);

    /// <summary>Below, at or above zero, as the first of two expressions of one kind is less, equal or greater.</summary>
    protected static int Order(Expr first, Expr second, object[] row) => first.Kind switch
    {
        Kind.Number => first.NumberIn(row).CompareTo(second.NumberIn(row)),
        Kind.Text => string.CompareOrdinal(first.TextIn(row), second.TextIn(row)),
        _ => first.Holds(row).CompareTo(second.Holds(row)),
    };

    private void Running(Rules r)
    {
        r.Define(Holds, (object[] row) => throw new UnreachableException());
        r.Define(NumberIn, (object[] row) => throw new UnreachableException());
        r.Define(TextIn, (object[] row) => throw new UnreachableException());
    }
}

public sealed partial record Or
{
    private void Running(Rules r) => r.Define(Holds, (object[] row) => Left.Holds(row) || Right.Holds(row));
}

public sealed partial record And
{
    private void Running(Rules r) => r.Define(Holds, (object[] row) => Left.Holds(row) && Right.Holds(row));
}

public sealed partial record Not
{
    private void Running(Rules r) => r.Define(Holds, (object[] row) => !Operand.Holds(row));
}

public sealed partial record Compare
{
    private void Running(Rules r) => r.Define(Holds, (object[] row) => Accepts!(Order(Left, Right, row)));
}

public sealed partial record In
{
    private void Running(Rules r) => r.Define(Holds, (object[] row) =>
    {
        // A query would allocate for each row.
        foreach (var choice in Choices)
        {
            if (Order(Operand, choice, row) == 0)
            {
                return true;
            }
        }

        return false;
    });
}

public sealed partial record Plus
{
    private void Running(Rules r) => r.Define(NumberIn, (object[] row) => Left.NumberIn(row) + Right.NumberIn(row));
}

public sealed partial record Minus
{
    private void Running(Rules r) => r.Define(NumberIn, (object[] row) => Left.NumberIn(row) - Right.NumberIn(row));
}

public sealed partial record Times
{
    private void Running(Rules r) => r.Define(NumberIn, (object[] row) => Left.NumberIn(row) * Right.NumberIn(row));
}

public sealed partial record Group
{
    private void Running(Rules r)
    {
        r.Define(Holds, (object[] row) => Inner.Holds(row));
        r.Define(NumberIn, (object[] row) => Inner.NumberIn(row));
        r.Define(TextIn, (object[] row) => Inner.TextIn(row));
    }
}

public sealed partial record Number
{
    private void Running(Rules r) => r.Define(NumberIn, (object[] row) => Value);
}

public sealed partial record Text
{
    private void Running(Rules r) => r.Define(TextIn, (object[] row) => Value);
}

public sealed partial record Field
{
    private void Running(Rules r)
    {
        r.Define(Holds, (object[] row) => (bool)row[Index]);
        r.Define(NumberIn, (object[] row) => (double)row[Index]);
        r.Define(TextIn, (object[] row) => (string)row[Index]);
    }
}
