namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Finds the tree that a root is an edit of. The root takes that over, and drops the rest of it. From any other tree it takes
/// single nodes, which lose their values. Both ways give the right values, so this only guesses which is less work.
/// </summary>
internal sealed class TreeSearch(IRecordedNode root)
{
    /// <summary>How many levels an edit may take away above a node. A root over nodes from deeper down only borrows them.</summary>
    private const int MostLevelsRemoved = 3;

    private readonly bool isEdit = root.LinkedTree is not null || root.Place.Has(PlaceMarks.Linked);

    public RecordedTree? Largest { get; private set; }

    /// <summary>Whether linking has stopped at a node of another tree, and so must be done again.</summary>
    public bool HasMetOldNode { get; private set; }

    /// <summary>Takes note of a node of another tree, which is to stand below some parent.</summary>
    public void Meet(IRecordedNode node, object? above, RecordedTree other)
    {
        HasMetOldNode = true;
        if (other != Largest && (isEdit || IsAtSameDepth(node, above)))
        {
            Offer(other);
        }
    }

    public void Offer(RecordedTree other)
    {
        HasMetOldNode = true;
        Largest = !other.IsPartial && other.Size >= (Largest?.Size ?? 0) ? other : Largest;
    }

    private static bool IsAtSameDepth(IRecordedNode node, object? above)
    {
        var old = node.Links.Above;
        for (var spare = MostLevelsRemoved; old is IRecordedNode oldParent && spare >= 0; old = oldParent.Links.Above)
        {
            spare -= above is IRecordedNode ? 0 : 1;
            above = (above as IRecordedNode)?.Links.Above;
        }

        return old is not IRecordedNode;
    }
}
