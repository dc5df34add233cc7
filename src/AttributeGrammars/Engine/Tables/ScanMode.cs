namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The scanner's automaton, cut down to the literals, some patterns and one kind of skipped text.
/// So it stops as soon as only other patterns could match, however far those would reach.
/// </summary>
internal sealed class ScanMode
{
    /// <summary>The bits of a row's first number that hold its terminal. The flags below take the others.</summary>
    public const int TerminalBits = (1 << 24) - 1;

    /// <summary>The terminal is a keyword, and counts only if the word ends with it.</summary>
    public const int AtWordEnd = 1 << 24;

    /// <summary>The automaton can't settle the token: it needs a hook, or has two readings.</summary>
    public const int Undecided = 1 << 25;

    private readonly TokenTable tokens;
    private readonly bool[] sought;
    private readonly int[] nearest;

    public ScanMode(TokenTable tokens, int[] patterns, int skip)
    {
        (this.tokens, Patterns, Skip) = (tokens, patterns, skip);
        var automaton = tokens.Automaton;
        sought = new bool[tokens.Names.Length];
        for (var terminal = 0; terminal < sought.Length; terminal++)
        {
            sought[terminal] = terminal < tokens.Count
                ? !tokens.Is(terminal, TokenTraits.Pattern) || Array.IndexOf(patterns, terminal) >= 0
                : terminal == skip || (automaton.Hooked[terminal] && skip == tokens.GrammarSkip);
        }

        Rows = (int[])automaton.Rows.Clone();
        nearest = new int[Rows.Length / automaton.Start];
        for (var row = 0; row < Rows.Length; row += automaton.Start)
        {
            Rows[row] = Winner(tokens.AcceptedAt(row));
        }

        CutUselessMoves(automaton.Start);
        BlankRow = Rows[automaton.Start + automaton.Columns[' ']] is var blank && IsRunOfBlanks(blank, automaton.Start) ? blank : -1;
    }

    /// <summary>As in <see cref="ScannerTable.Rows"/>, with the states at the same indices.</summary>
    public int[] Rows { get; }

    /// <summary>The state that skips a run of characters with which nothing else begins, or -1.</summary>
    public int BlankRow { get; }

    public int[] Patterns { get; }

    public int Skip { get; }

    public bool Seeks(int terminal) => sought[terminal];

    /// <summary>The terminal that the fewest further characters would complete.</summary>
    public int Nearest(int row)
    {
        ref var known = ref nearest[row / tokens.Automaton.Start];
        return known != 0 ? known : known = tokens.Automaton.Nearest(Rows, row) & TerminalBits;
    }

    private int Winner(int[] accepted)
    {
        var winner = Array.Find(accepted, Seeks);
        if (!tokens.IsContextual || !tokens.Is(winner, TokenTraits.Keyword))
        {
            return tokens.Automaton.Hooked[winner] ? winner | Undecided : winner;
        }

        var mayBeName = !tokens.Is(winner, TokenTraits.Reserved) && Array.Exists(accepted, other => Seeks(other) && tokens.IsName(other));
        return winner | (tokens.TriesNames && mayBeName ? Undecided : AtWordEnd);
    }

    private bool IsRunOfBlanks(int row, int start) => Rows[row] == Skip
        && Enumerable.Range(1, start - 1).All(column => Rows[row + column] == (Rows[start + column] == row ? row : 0));

    private void CutUselessMoves(int width)
    {
        // States are numbered about in the order in which they are reached, so going backward takes few passes.
        var leadsToMatch = new bool[Rows.Length];
        for (var grew = true; grew;)
        {
            grew = false;
            for (var row = Rows.Length - width; row > 0; row -= width)
            {
                var leads = leadsToMatch[row] || Rows[row] != 0;
                for (var column = 1; column < width && !leads; column++)
                {
                    leads = leadsToMatch[Rows[row + column]];
                }

                grew |= leads != leadsToMatch[row];
                leadsToMatch[row] = leads;
            }
        }

        for (var row = width; row < Rows.Length; row += width)
        {
            for (var move = row + 1; move < row + width; move++)
            {
                Rows[move] = leadsToMatch[Rows[move]] ? Rows[move] : 0;
            }
        }
    }
}
