namespace AttributeGrammars.Printing;

/// <summary>One literal, token, child or mark that a node has in its text.</summary>
/// <param name="Owner">The node.</param>
/// <param name="Part">What in the syntax string stands for it. Null for the place where the node's text starts.</param>
/// <param name="Value">The child, or the token's value.</param>
/// <param name="Index">Its index, if it is in a list.</param>
internal readonly record struct Piece(PlacedNode Owner, Part? Part, object? Value = null, int Index = 0)
{
    /// <summary>Whether nothing but marks comes before it in its node.</summary>
    public bool IsFirst { get; init; }

    /// <summary>Whether nothing but marks comes after it in its node.</summary>
    public bool IsLast { get; init; }
}
