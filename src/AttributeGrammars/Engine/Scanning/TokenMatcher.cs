namespace AttributeGrammars.CompilerServices;

/// <summary>Chooses among the terminals that match at one index: the longest that a stack accepts, then the one ranked first.</summary>
internal sealed class TokenMatcher(TokenTable tokens, ScannedText text)
{
    /// <summary>The states in which something matched, with the index that each was last reached by.</summary>
    private readonly List<(int Row, int End)> matches = [];
    private readonly List<int> refused = [];
    private readonly Dictionary<ScanMode, DeadEnds> deadEnds = [];

    /// <summary>Before here, text has been read in vain, so a scan must take care not to read it again.</summary>
    public int WastedUntil { get; set; }

    /// <summary>How many characters have matched. Those read in vain don't count, since their number depends on earlier scans.</summary>
    public long Characters { get; private set; }

    /// <summary>The highest index at which a scan has stopped.</summary>
    public int Furthest { get; set; }

    /// <summary>Counts text that was read by other means.</summary>
    public void NoteRead(int start, int end) => (Characters, Furthest) = (Characters + end - start, Math.Max(Furthest, end));

    /// <param name="mode">What to look for.</param>
    /// <param name="start">Where.</param>
    /// <param name="stack">Null if every terminal of the mode competes.</param>
    /// <param name="skip">The kind of text that was skipped just before, or 0.</param>
    public Match At(ScanMode mode, int start, IScanningStack? stack, int skip)
    {
        if (stack is not null && start < WastedUntil)
        {
            mode = Narrowed(mode, stack, skip);
        }

        var (row, stop) = FindMatches(mode, start);
        var match = Choose(mode, start, stack, skip) ?? new Match(0, start);
        if (stop - match.End > DeadEnds.Spacing)
        {
            WastedUntil = Math.Max(WastedUntil, stop);
        }

        stop = SurrogatePairs.RoundDown(text.Characters, stop);
        var brokeOff = match.Terminal == 0 && stop > (matches.Count > 0 ? matches[^1].End : start);
        return brokeOff ? match with { Unfinished = (mode.Nearest(row), stop) } : match;
    }

    /// <summary>A state's mode has the patterns of all its contexts. Those that this stack refuses could read far for nothing.</summary>
    private ScanMode Narrowed(ScanMode mode, IScanningStack stack, int skip) =>
        tokens.ModeOf(mode.Patterns.Where(pattern => stack.Accepts(pattern, skip)), mode.Skip);

    private (int Row, int Stop) FindMatches(ScanMode mode, int start)
    {
        var (rows, columns) = (mode.Rows, tokens.Automaton.Columns);
        var known = start < WastedUntil && deadEnds.TryGetValue(mode, out var found) ? found : null;
        var (row, i, stop) = (tokens.Automaton.Start, start, start);
        var last = (Row: row, End: start);
        matches.Clear();
        while (i < text.Length && rows[row + columns[text[i]]] is not 0 and var next)
        {
            (row, stop) = (next, ++i);
            if (rows[row] == 0 && known is not null && known.IsKnown(row, i, out var deadEnd))
            {
                (row, stop) = deadEnd;
                break;
            }

            if (rows[row] != 0 && row == last.Row)
            {
                matches[^1] = last = (row, i);
            }
            else if (rows[row] != 0)
            {
                matches.Add(last = (row, i));
            }
        }

        (Characters, Furthest) = (Characters + last.End - start, Math.Max(Furthest, stop));
        if (i - last.End > DeadEnds.Spacing)
        {
            known = deadEnds.TryGetValue(mode, out found) ? found : deadEnds[mode] = new(rows, columns);
            known.Remember(text.Characters, last.Row, last.End, i, (row, stop));
        }

        return (row, stop);
    }

    /// <summary>A terminal has only its longest match, so a reserved word doesn't leave its first letters to be a name.</summary>
    private Match? Choose(ScanMode mode, int start, IScanningStack? stack, int skip)
    {
        refused.Clear();
        for (var i = matches.Count - 1; i >= 0; i--)
        {
            var (row, end) = matches[i];
            var accepted = tokens.AcceptedAt(row);
            foreach (var terminal in accepted)
            {
                if (Fits(terminal))
                {
                    var name = 0;
                    foreach (var other in tokens.TriesNames && tokens.Is(terminal, TokenTraits.Keyword) ? accepted : [])
                    {
                        name = name == 0 && tokens.IsName(other) && Fits(other) ? other : name;
                    }

                    var looksLikeKeyword = tokens.IsName(terminal) && tokens.Is(accepted[0], TokenTraits.Keyword);
                    return new Match(terminal, end) { Name = name, LooksLikeKeyword = looksLikeKeyword };
                }

                if (!refused.Contains(terminal))
                {
                    refused.Add(terminal);
                }
            }

            bool Fits(int terminal)
            {
                var isRuledOut = !mode.Seeks(terminal) || refused.Contains(terminal)
                    || (tokens.IsName(terminal) && tokens.Is(accepted[0], TokenTraits.Reserved))
                    || (tokens.IsContextual && tokens.Is(terminal, TokenTraits.Keyword) && tokens.WordGoesOn(row, text, start, end));
                return !isRuledOut && (stack is null || terminal >= tokens.Count || stack.Accepts(terminal, skip));
            }
        }

        return null;
    }
}

/// <summary>A terminal and the end of its text. Terminal 0 means that none matches. For the rest, see <see cref="Token"/>.</summary>
internal readonly record struct Match(int Terminal, int End)
{
    public int Name { get; init; }

    public bool LooksLikeKeyword { get; init; }

    public (int Terminal, int Stop)? Unfinished { get; init; }
}
