using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Reads tokens for as long as the obvious choice works: the longest match in the state's mode, and the one action on it.
/// If the stack shifts that token, no other could have won. Otherwise the loop undoes its reductions, and leaves it to the caller.
/// </summary>
internal sealed class QuickLoop(EngineTable table, ParseLog log, LineScanner? lines, string text)
{
    /// <summary>In characters. More skipped text than this isn't scanned again for each of its line tokens.</summary>
    public const int LongGap = 1024;

    private const int Undecided = -1;

    private readonly QuickTable quick = table.Quick!;
    private readonly ushort[] columns = table.Tokens.Automaton.Columns;
    private readonly int startRow = table.Tokens.Automaton.Start;
    private readonly int tokenCount = table.Tokens.Count;
    private int start;
    private int end;
    private int limit;

    /// <summary>Stops at the latest when it has read up to an index. Gives the number of reductions that it had to undo.</summary>
    public int Run(int limit)
    {
        (end, this.limit) = (log.Position, limit);
        Loop();
        var reductions = log.ReductionCount;
        log.Rewind(log.TokenCount);
        return reductions - log.ReductionCount;
    }

    private void Loop()
    {
        var (actions, rules, width, unscanned) = (quick.Actions, quick.Rules, quick.Width, quick.Unscanned);
        var (stack, tokens, reductions) = (log.Stack, log.Tokens, log.Reductions);
        var (top, shifted, reduced) = (log.Top, log.TokenCount, log.ReductionCount);
        var (state, symbol) = (log.State, unscanned);
        while (true)
        {
            var action = actions[(state * width) + symbol];
            if (action < 0)
            {
                var (left, length) = rules[~action];
                if (length < 0)
                {
                    stack[top].State = state = actions[(stack[top - 1].State * width) + left];
                    continue;
                }

                var index = top + 1 - length;
                if ((uint)index >= (uint)stack.Length || (uint)reduced >= (uint)reductions.Length)
                {
                    break;
                }

                state = actions[(stack[index - 1].State * width) + left];
                reductions[reduced++] = new(~action, shifted, stack[index]);
                stack[top = index] = new(state, shifted);
            }
            else if (action > 0)
            {
                if ((uint)(top + 1) >= (uint)stack.Length || (uint)shifted >= (uint)tokens.Length)
                {
                    break;
                }

                tokens[shifted++] = new(symbol, start, end, stack[++top]);
                stack[top] = new(state = action, shifted);
                symbol = unscanned;
            }
            else if (symbol != unscanned || (symbol = lines is null ? Scan(state) : ScanWithLines(state, shifted)) == Undecided)
            {
                break;
            }
        }

        (log.Top, log.TokenCount, log.ReductionCount) = (top, shifted, reduced);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Scan(int state)
    {
        start = end;
        if (end >= limit || (quick.Modes[state] ?? OnlyModeOf(state)) is not { } mode)
        {
            return Undecided;
        }

        var (rows, classes, characters, i) = (mode.Rows, columns, text, end);
        while (true)
        {
            var row = startRow;
            for (start = i; (uint)i < (uint)characters.Length && rows[row + classes[characters[i]]] is not 0 and var next; i++)
            {
                row = next;
            }

            var terminal = rows[row];
            if (terminal != mode.Skip)
            {
                end = i;
                return terminal != 0 && terminal < tokenCount ? terminal : KeywordAt(row, terminal);
            }
        }
    }

    private ScanMode? OnlyModeOf(int state) => quick.Modes[state] = table.States[state].Context.Modes is [var only] ? only : null;

    private int KeywordAt(int row, int terminal) => (terminal & ScanMode.AtWordEnd) != 0 && !table.Tokens.WordGoesOn(row, text, start, end)
        ? terminal & ScanMode.TerminalBits
        : Undecided;

    private int ScanWithLines(int state, int shifted)
    {
        log.TokenCount = shifted;
        var (position, layout) = (end, log.Layout);
        var terminal = Scan(state);
        var isInLine = start == position && layout.Phase == LinePhase.Inside;
        var ofLines = isInLine ? 0 : lines!.Before(position, start, ref layout);

        // An undecided token may turn out to be a comment, whose indentation doesn't count.
        if (ofLines < 0 || start - position > LongGap || (terminal == Undecided && (ofLines == 0 || ofLines != table.Tokens.NewLine)))
        {
            return Undecided;
        }

        if (ofLines > 0)
        {
            (terminal, start, end) = (ofLines, -1, position);
        }

        log.SetLayoutAfter(shifted + 1, ofLines > 0 ? layout : lines!.After(terminal, layout));
        return terminal;
    }
}
