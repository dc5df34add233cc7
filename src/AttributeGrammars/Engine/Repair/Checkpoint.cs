namespace AttributeGrammars.CompilerServices;

/// <summary>
/// All that the parser knows between two tokens, apart from the steps that a repair may go back over. It holds no index,
/// so the same text after an equal checkpoint gives the same steps, wherever it stands.
/// </summary>
/// <param name="States">From <see cref="ParseLog.SaveStack"/>.</param>
/// <param name="Layout">The open blocks and brackets.</param>
/// <param name="ForRepairs">What repairs may spend.</param>
/// <param name="ForReadings">What the general parser may spend.</param>
internal sealed record Checkpoint(int[] States, Layout Layout, Savings ForRepairs, Savings ForReadings)
{
    public bool IsLike(Checkpoint other) => ForRepairs == other.ForRepairs && ForReadings == other.ForReadings
        && States.SequenceEqual(other.States) && Layout.IsLike(other.Layout) && AreAlike(Layout.Block, other.Layout.Block);

    private static bool AreAlike(IndentedBlock? one, IndentedBlock? other)
    {
        while (one != other && one?.Indent == other?.Indent && one!.IsSilent == other!.IsSilent)
        {
            (one, other) = (one.Outer, other.Outer);
        }

        return one == other;
    }
}
