namespace Tiny;

public sealed record Type(string Name)
{
    public static Type Int { get; } = new("int");

    public static Type Bool { get; } = new("bool");

    public override string ToString() => Name;
}
