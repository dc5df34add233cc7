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

public sealed class ArrayType(SourceSpan span, int? length, Type? element) : Type($"the ARRAY written at {span}", length * element?.Size ?? 0)
{
    public int? Length => length;

    public Type? Element => element;
}

public sealed class RecordType(SourceSpan span, Scope fields, long size) : Type($"the RECORD written at {span}", size)
{
    public Scope Fields => fields;
}

/// <summary>What a place asks of the expression in it. Without a type, any will do.</summary>
public readonly record struct Expectation(Type? Type, bool Variable = false)
{
    public static Expectation Anything => default;

    public static implicit operator Expectation(Type? type) => new(type);
}
