using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Scans the tokens that need no thought: where the automaton stops in a state that accepts, with no hook to call.</summary>
internal sealed class QuickScanner(EngineTable table, ParseLog log, string text)
{
    public const int Undecided = -1;

    /// <summary>In characters. More skipped text than this isn't scanned again for each of its line tokens.</summary>
    public const int LongGap = 1024;

    private readonly ushort[] columns = table.Tokens.Automaton.Columns;
    private readonly int startRow = table.Tokens.Automaton.Start;
    private readonly int tokenCount = table.Tokens.Count;
    private readonly LineScanner? lines = table.Tokens.HasLines ? new(table.Tokens, text) : null;
    private ScanMode mode = null!;
    private int context = -1;
    private int limit;

    /// <summary>Where the last token begins, or -1 if it has no text.</summary>
    public int Start { get; private set; }

    public int End { get; private set; }

    public void Begin(int position, int stopAt) => (End, limit) = (position, stopAt);

    /// <summary>The terminal of the next token, or <see cref="Undecided"/>.</summary>
    /// <param name="wanted">The context of the parser's state.</param>
    /// <param name="shifted">How many tokens it has shifted.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int wanted, int shifted)
    {
        // Behind a branch, scanning need not wait for the parser's lookups.
        if (End >= limit || (wanted != context && !SwitchTo(wanted)))
        {
            return Undecided;
        }

        return lines is null ? Scan() : ScanWithLines(shifted);
    }

    private bool SwitchTo(int wanted)
    {
        if (table.Contexts[wanted].Modes is not [var only])
        {
            return false;
        }

        (context, mode) = (wanted, only);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private unsafe int Scan()
    {
        fixed (int* rows = mode.Rows)
        fixed (ushort* columnOf = columns)
        fixed (char* characters = text)
        {
            var next = characters + End;
            var past = characters + text.Length;
            while (next < past)
            {
                var (row, start) = (startRow, (int)(next - characters));
                for (var target = rows[row + columnOf[*next]]; target != 0;)
                {
                    // While the state stays the same, no lookup waits for the one before it.
                    row = target;
                    do
                    {
                        target = ++next < past ? rows[row + columnOf[*next]] : 0;
                    }
                    while (target == row);
                }

                var terminal = rows[row];
                if (terminal != mode.Skip)
                {
                    (Start, End) = (start, (int)(next - characters));
                    return (uint)(terminal - 1) < (uint)(tokenCount - 1) ? terminal : KeywordAt(row, terminal);
                }
            }

            Start = text.Length;
            return 0;
        }
    }

    private int KeywordAt(int row, int terminal) => (terminal & ScanMode.AtWordEnd) != 0 && !table.Tokens.WordGoesOn(row, text, Start, End)
        ? terminal & ScanMode.TerminalBits
        : Undecided;

    private int ScanWithLines(int shifted)
    {
        log.TokenCount = shifted;
        var (position, layout) = (End, log.Layout);
        var terminal = Scan();
        var hasNoBreak = Start == position || (Start == position + 1 && text[position] == ' ');
        var isInLine = hasNoBreak && terminal != 0 && layout.Phase == LinePhase.Inside;
        var ofLines = isInLine ? 0 : lines!.Before(position, Start, ref layout);

        // An undecided token may turn out to be a comment, whose indentation doesn't count.
        if (ofLines < 0 || Start - position > LongGap || (terminal == Undecided && (ofLines == 0 || ofLines != table.Tokens.NewLine)))
        {
            return Undecided;
        }

        if (ofLines > 0)
        {
            (terminal, Start, End) = (ofLines, -1, position);
        }

        log.SetLayoutAfter(shifted + 1, ofLines > 0 ? layout : lines!.After(terminal, layout));
        return terminal;
    }
}
