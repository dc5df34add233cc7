namespace Oberon0;

/// <summary>Two types are the same only if they are one object. Where an error has left a type open, it is null.</summary>
public class Type(string description, long size)
{
    public static Type Integer { get; } = new("INTEGER", 1);

    public static Type Boolean { get; } = new("BOOLEAN", 1);

    /// <summary>The words that a value takes, up to a number that no memory holds.</summary>
    public long Size { get; } = Math.Min(size, int.MaxValue);

    public override string ToString() => description;
}

/// <summary>It holds its node, not that node's span. So an edit above it leaves it the same type, and nothing that uses it is checked again.</summary>
public abstract class WrittenType(string keyword, TypeExpr written, long size) : Type(keyword, size)
{
    public override string ToString() => $"the {base.ToString()} written at {written.Span}";
}

public sealed class ArrayType(TypeExpr written, int? length, Type? element) : WrittenType("ARRAY", written, length * element?.Size ?? 0)
{
    public int? Length => length;

    public Type? Element => element;
}

public sealed class RecordType(TypeExpr written, Scope fields, long size) : WrittenType("RECORD", written, size)
{
    public Scope Fields => fields;
}

/// <summary>What a place asks of the expression in it. Without a type, any will do.</summary>
public readonly record struct Expectation(Type? Type, bool Variable = false)
{
    public static Expectation Anything => default;

    public static implicit operator Expectation(Type? type) => new(type);
}
