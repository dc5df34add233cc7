namespace AttributeGrammars.CompilerServices;

/// <summary>The starts of the old text's passages, as places in the new text at which reading may stop.</summary>
/// <param name="old">Those passages.</param>
/// <param name="change">The edit.</param>
/// <param name="next">The first that may be taken over.</param>
internal sealed class OldBoundaries(PassageList old, TextChange change, int next)
{
    /// <summary>The number of the passage that was found last.</summary>
    public int Number => next;

    /// <summary>Finds the first that begins at or after an index, and gives where. The indices must not decrease.</summary>
    public int? FirstFrom(int index)
    {
        for (; next < old.Count; next++)
        {
            var start = old.StartOf(next);
            var moved = start <= change.Start ? start : start > change.OldEnd ? start + change.Shift : -1;
            if (moved >= index)
            {
                return moved;
            }
        }

        return null;
    }

    public bool BeginsWith(Checkpoint checkpoint) => old[next].Entry!.IsLike(checkpoint);
}
