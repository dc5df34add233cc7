namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Reads tokens for as long as the obvious choice works: the longest match in the state's mode, and the one action on it.
/// If the stack shifts that token, no other could have won. Otherwise the loop undoes its reductions, and leaves it to the caller.
/// </summary>
internal sealed class QuickLoop(EngineTable table, ParseLog log, string text)
{
    private readonly QuickTable quick = table.Quick!;
    private readonly QuickScanner scanner = new(table, log, text);

    /// <summary>How many reductions the last run had to undo.</summary>
    public int Wasted { get; private set; }

    /// <summary>Stops at the latest when it has read up to an index. True if it has accepted the text.</summary>
    public bool Run(int limit)
    {
        scanner.Begin(log.Position, limit);
        if (Loop())
        {
            return true;
        }

        var reductions = log.ReductionCount;
        log.Rewind(log.TokenCount);
        Wasted = reductions - log.ReductionCount;
        return false;
    }

    /// <summary>The tables hold only valid states and rules, and the loop leaves when one of the log's arrays is full.</summary>
    private unsafe bool Loop()
    {
        fixed (int* actions = quick.Actions)
        fixed (Frame* stack = log.Stack)
        fixed (LoggedToken* tokens = log.Tokens)
        fixed (LoggedReduction* reductions = log.Reductions)
        {
            var top = stack + log.Top;
            var logged = reductions + log.ReductionCount;
            var lastFrame = stack + log.Stack.Length - 1;
            var lastReduction = reductions + log.Reductions.Length - 1;
            var (unscanned, shifted, capacity) = (quick.Unscanned, log.TokenCount, log.Tokens.Length);
            var (state, symbol, action) = (log.State, unscanned, 0);
            while (top < lastFrame && logged < lastReduction)
            {
                action = actions[state + symbol];
                if (action == 0 && symbol == unscanned)
                {
                    symbol = shifted < capacity ? scanner.Next(actions[state + unscanned + 1], shifted) : QuickScanner.Undecided;
                    action = symbol == QuickScanner.Undecided ? 0 : actions[state + symbol];
                }

                if (action > 0)
                {
                    top++;
                    tokens[shifted++] = new(symbol, scanner.Start, scanner.End, new(top->State, top->Tokens));
                    (top->State, top->Tokens, state, symbol) = (action, shifted, action, unscanned);
                    continue;
                }

                if (action >= EngineTable.Accept)
                {
                    break;
                }

                var (left, length) = (~action & QuickTable.LeftMask, (~action >> QuickTable.LeftBits) & QuickTable.LengthMask);
                if (length == QuickTable.Upcast)
                {
                    top->State = state = actions[top[-1].State + left];
                    continue;
                }

                top -= length;
                state = actions[top->State + left];
                top++;
                *logged++ = new(~action >> QuickTable.RuleShift, shifted, new(top->State, top->Tokens));
                (top->State, top->Tokens) = (state, shifted);
            }

            (log.Top, log.TokenCount, log.ReductionCount) = ((int)(top - stack), shifted, (int)(logged - reductions));
            return action == EngineTable.Accept;
        }
    }
}
