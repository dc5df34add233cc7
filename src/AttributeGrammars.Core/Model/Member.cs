namespace AttributeGrammars.Core.Model;

/// <summary>One item of a right-hand side: a child or a terminal value.</summary>
/// <param name="Name">Unescaped. The rules of the type that lists the member call it this.</param>
/// <param name="Type">The member's own type in generated code.</param>
/// <param name="Access">An expression that gives it in a generated part of the type. Null for a terminal that isn't stored.</param>
internal sealed record Member(string Name, MemberKind Kind, string Type, string? Access)
{
    /// <summary>The id of the node type of a child, a list's elements, or a terminal that holds nodes.</summary>
    public string? Node { get; init; }

    /// <summary>How the nodes are held, if there are any.</summary>
    public Holder Holder { get; init; }

    public bool IsParameter { get; init; } = true;

    /// <summary>What the rules of base types call it.</summary>
    public EquatableArray<Alias> Aliases { get; init; }
}

internal sealed record Alias(string Type, string Name);

internal enum MemberKind
{
    Child,
    Terminal,
}

internal enum Holder
{
    One,
    Optional,
    Array,
    List,
    ReadOnlyList,
    ImmutableArray,
    ImmutableList,
}

internal static class Holders
{
    public static bool IsList(this Holder holder) => holder >= Holder.Array;
}
