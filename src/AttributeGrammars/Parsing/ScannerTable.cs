using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A generated scanner's automaton, unpacked for speed. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ScannerTable
{
    private const int Ascii = 128;

    /// <summary>Unpacks an automaton. State 0 is dead, and state 1 is the start.</summary>
    /// <param name="names">What errors call each terminal, then each thing that is skipped.</param>
    /// <param name="tokenCount">How many of these the parser sees. Terminal 0 is the end of the text.</param>
    /// <param name="hooked">The terminals that a method finishes scanning.</param>
    /// <param name="classes">For each run of characters in one class: its first character, and the class.</param>
    /// <param name="states">
    /// For each state: the terminal that it accepts or 0, a count, and as many triples of first class, last class and next state.
    /// </param>
    public ScannerTable(string[] names, int tokenCount, int[] hooked, int[] classes, int[] states)
    {
        // This runs once, before the JIT optimizes anything, so it keeps to plain loops.
        Names = names;
        TokenCount = tokenCount;
        Hooked = new bool[names.Length];
        foreach (var terminal in hooked)
        {
            Hooked[terminal] = true;
        }

        for (var i = 0; i < classes.Length; i += 2)
        {
            var column = (ushort)(classes[i + 1] + 1);
            var end = i + 2 < classes.Length ? classes[i + 2] : Columns.Length;
            Start = Math.Max(Start, column + 1);
            for (var c = classes[i]; c < end; c++)
            {
                Columns[c] = column;
            }
        }

        Rows = Unpack(states, Start);
    }

    internal string[] Names { get; }

    internal int TokenCount { get; }

    internal bool[] Hooked { get; }

    /// <summary>By character, its column in a row.</summary>
    internal ushort[] Columns { get; } = new ushort[char.MaxValue + 1];

    /// <summary>A row for each state: the terminal that it accepts, then for each class the index of the next state's row, or 0.</summary>
    internal int[] Rows { get; }

    /// <summary>The index of the start state's row, which is also the length of a row.</summary>
    internal int Start { get; }

    /// <summary>For each ASCII character, whether it is one of these.</summary>
    public static bool[] AsciiSet(string members)
    {
        var set = new bool[Ascii];
        foreach (var c in members)
        {
            set[c] = true;
        }

        return set;
    }

    /// <summary>For each ASCII character, the token that it is whatever follows, or 0.</summary>
    public int[] OneCharacterTokens()
    {
        var tokens = new int[Ascii];
        for (var c = 0; c < Ascii; c++)
        {
            var row = Step(Start, (char)c);
            var terminal = Rows[row];
            tokens[c] = terminal != 0 && terminal < TokenCount && !Hooked[terminal] && !HasMoves(row) ? terminal : 0;
        }

        return tokens;
    }

    /// <summary>The terminal that the fewest further characters would complete.</summary>
    /// <param name="rows">The rows, or a part of the automaton in their form.</param>
    /// <param name="row">The state to go on from.</param>
    internal int Nearest(int[] rows, int row)
    {
        HashSet<int> seen = [0, row];
        var pending = new Queue<int>([row]);
        while (pending.Count > 0 && rows[row = pending.Dequeue()] == 0)
        {
            foreach (var next in new ArraySegment<int>(rows, row + 1, Start - 1).Where(seen.Add))
            {
                pending.Enqueue(next);
            }
        }

        return rows[row];
    }

    /// <summary>The row that a character leads to from another.</summary>
    internal int Step(int row, char c) => Rows[row + Columns[c]];

    private static int[] Unpack(int[] states, int width)
    {
        var stateCount = 0;
        for (var i = 0; i < states.Length; i += 2 + (3 * states[i + 1]))
        {
            stateCount++;
        }

        var rows = new int[stateCount * width];
        for (int i = 0, row = 0; i < states.Length; row += width)
        {
            rows[row] = states[i++];
            for (var count = states[i++]; count > 0; count--, i += 3)
            {
                for (var c = states[i]; c <= states[i + 1]; c++)
                {
                    rows[row + c + 1] = states[i + 2] * width;
                }
            }
        }

        return rows;
    }

    private bool HasMoves(int row)
    {
        var column = 1;
        while (column < Start && Rows[row + column] == 0)
        {
            column++;
        }

        return column < Start;
    }
}
