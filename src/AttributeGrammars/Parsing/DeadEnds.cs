namespace AttributeGrammars.CompilerServices;

/// <summary>Reps's method for scanning in linear time: text that was read in vain is not read again in the same state.</summary>
/// <param name="rows">The automaton, as in <see cref="ScannerTable.Rows"/>.</param>
/// <param name="columns">By character, its column.</param>
internal sealed class DeadEnds(int[] rows, ushort[] columns)
{
    /// <summary>How far apart the positions are at which dead ends are remembered.</summary>
    public const int Spacing = 16;

    private readonly Dictionary<(int Row, int Index), (int Row, int Index)> stops = [];

    /// <summary>In which state and where the automaton will stop without a further match, if that is known.</summary>
    public bool IsKnown(int row, int index, out (int Row, int Index) stop)
    {
        stop = default;
        return index % Spacing == 0 && stops.TryGetValue((row, index), out stop);
    }

    /// <summary>Notes that nothing matches between two indices, from a state on, and where the automaton stops.</summary>
    public void Remember(string text, int row, int from, int to, (int Row, int Index) stop)
    {
        for (var i = from; i < to;)
        {
            row = rows[row + columns[text[i++]]];
            if (i % Spacing == 0)
            {
                stops[(row, i)] = stop;
            }
        }
    }
}
