using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Scans the tokens that need no thought: where the automaton stops in a state that accepts, with no hook to call.</summary>
internal sealed class QuickScanner(TokenTable tokens, ParseLog log, ScannedText text)
{
    /// <summary>In characters. More skipped text than this isn't scanned again for each of its line tokens.</summary>
    public const int LongGap = 1024;

    private const int Undecided = -1;

    private readonly LineScanner? lines = tokens.HasLines ? new(tokens, text) : null;

    /// <summary>The index at which the automaton last stopped.</summary>
    public int Reached { get; private set; }

    /// <summary>
    /// Writes the next tokens into the log, past its count, and gives the count with them. The end of the text is a token too.
    /// </summary>
    /// <param name="mode">What to look for.</param>
    /// <param name="most">How many tokens with text to scan.</param>
    /// <param name="limit">No token is scanned from this index on.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public unsafe int Fill(ScanMode mode, int most, int limit)
    {
        var (count, position) = (log.TokenCount, log.Position);
        var last = Math.Min(count + most, log.Tokens.Length);
        var (skip, blankRow, startRow) = (mode.Skip, mode.BlankRow, (nint)tokens.Automaton.Start);
        var plainCount = lines is null ? (uint)(tokens.Count - 1) : 0;
        fixed (LoggedToken* logged = log.Tokens)
        fixed (int* rows = mode.Rows)
        fixed (ushort* columns = tokens.Automaton.Columns)
        fixed (char* characters = text.Characters)
        {
            var next = characters + position;
            var past = characters + text.Length;
            while (count < last && position < limit)
            {
                var row = rows + startRow;
                var target = next < past ? row[columns[*next]] : 0;
                while (target == blankRow)
                {
                    target = ++next < past ? row[columns[*next]] : 0;
                }

                var start = next;
                while (target != 0)
                {
                    // While the state stays the same, no lookup waits for the one before it.
                    var same = target;
                    row = rows + target;
                    do
                    {
                        target = ++next < past ? row[columns[*next]] : 0;
                    }
                    while (target == same);
                }

                var terminal = *row;
                if (terminal == skip)
                {
                    continue;
                }

                var (from, to) = ((int)(start - characters), (int)(next - characters));
                if ((uint)(terminal - 1) >= plainCount)
                {
                    terminal = Decided(terminal, (int)(row - rows), from, to);
                    count = lines is null ? Add(count, terminal, from, to) : AddWithLines(count, terminal, from, to, isAlone: most == 1);
                    var isTaken = terminal > 0 && count > 0 && logged[count - 1].End == to;
                    (position, last) = (to, isTaken ? last : count);
                    continue;
                }

                var token = logged + count++;
                (token->Terminal, token->Start, token->End, position) = (terminal, from, to, to);
            }

            Reached = (int)(next - characters);
            return count;
        }
    }

    /// <summary>A plain token, the end of the text, or a keyword at the end of its word. All else is <see cref="Undecided"/>.</summary>
    private int Decided(int code, int row, int start, int end) => code > 0 && code < tokens.Count ? code
        : start == text.Length ? 0
        : (code & ScanMode.AtWordEnd) != 0 && !tokens.WordGoesOn(row, text, start, end) ? code & ScanMode.TerminalBits
        : Undecided;

    private int Add(int count, int terminal, int start, int end)
    {
        if (terminal == Undecided || count == log.Tokens.Length)
        {
            return count;
        }

        log.Tokens[count] = new(terminal, start, end);
        return count + 1;
    }

    /// <summary>Adds the line tokens before a token, and then that one. Alone, it adds only the first, as the mode may change.</summary>
    private int AddWithLines(int count, int terminal, int start, int end, bool isAlone)
    {
        var (position, layout) = (log.PositionAfter(count), log.LayoutAfter(count));
        var hasNoBreak = start == position || (start == position + 1 && text[position] == ' ');
        var isInLine = hasNoBreak && terminal != 0 && layout.Phase == LinePhase.Inside;
        while (!isInLine && lines!.Before(position, start, ref layout) is not 0 and var line)
        {
            // An undecided token may turn out to be a comment, whose indentation doesn't count.
            if (line < 0 || start - position > LongGap || (terminal == Undecided && line != tokens.NewLine) || count == log.Tokens.Length)
            {
                return count;
            }

            log.SetLayoutAfter(count = Add(count, line, start: -1, position), layout);
            if (isAlone)
            {
                return count;
            }
        }

        var added = Add(count, terminal, start, end);
        if (added > count)
        {
            log.SetLayoutAfter(added, lines!.After(terminal, layout));
        }

        return added;
    }
}
