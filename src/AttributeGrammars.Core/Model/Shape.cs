namespace AttributeGrammars.Core.Model;

/// <summary>A type, seen as one value or as a list of them.</summary>
/// <param name="Type">The type in generated code.</param>
internal sealed record Shape(string Type)
{
    public Holder Holder { get; init; }

    /// <summary>The type of a list's items; otherwise the same as <see cref="Type"/>.</summary>
    public string ItemType { get; init; } = Type;

    /// <summary>The id of the item's type, if that is a node type.</summary>
    public string? Node { get; init; }

    public bool IsList => Holder.IsList();

    /// <summary>The same kind of list, of other items.</summary>
    public Shape WithItems(string itemType)
    {
        var start = Type.LastIndexOf(ItemType, StringComparison.Ordinal);
        return this with { Type = Type.Remove(start, ItemType.Length).Insert(start, itemType), ItemType = itemType };
    }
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

    /// <summary><c>IEnumerable</c> or <c>IReadOnlyCollection</c>.</summary>
    Sequence,

    /// <summary><c>IList</c>.</summary>
    ListInterface,
}

internal static class Holders
{
    public static bool IsList(this Holder holder) => holder >= Holder.Array;

    /// <summary>A parser can fill the other kinds too, but no evaluator walks them.</summary>
    public static bool CanHoldChildren(this Holder holder) => holder < Holder.Sequence;
}
