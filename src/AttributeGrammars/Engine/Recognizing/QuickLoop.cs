using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Reads tokens for as long as the obvious choice works: the longest match among at least the patterns that the state expects, and
/// the one action on it. If the stack shifts that token, no other could have won. Otherwise the loop undoes its reductions,
/// and leaves the token to the caller.
/// </summary>
internal sealed class QuickLoop(EngineTable table, ParseLog log, ScannedText text)
{
    /// <summary>How many reductions may be made in vain for one token before that is a danger to linear time.</summary>
    public const int MostWasted = 32;

    /// <summary>How many tokens are scanned ahead, without regard to the state. Two short loops are faster than one long one.</summary>
    private const int TokensAhead = 128;

    /// <summary>AggressiveOptimization, which netstandard2.0 has no name for. A compiler may not wait for the JIT.</summary>
    private const MethodImplOptions OptimizedAtOnce = (MethodImplOptions)0x200;

    private readonly QuickTable quick = table.Quick!;
    private readonly QuickScanner scanner = new(table.Tokens, log, text);

    /// <summary>The index that scanning ahead has got to. It doesn't pass over that text again, which keeps the time linear.</summary>
    private int guessedUpTo;

    private enum Stop
    {
        Accepted,
        NeedsToken,
        Refused,
    }

    /// <summary>How many reductions the last run had to undo.</summary>
    public int Wasted { get; private set; }

    /// <summary>The highest index at which a scan has stopped.</summary>
    public int Furthest { get; set; }

    /// <summary>Stops at the latest when it has read up to an index. True if it has accepted the text.</summary>
    public bool Run(int limit)
    {
        var (scanned, isGuess) = (log.TokenCount, false);
        while (true)
        {
            if (quick.ContextOf(log.State) < 0)
            {
                log.ReduceAhead();
            }

            if (scanned == log.TokenCount || quick.ContextOf(log.State) < 0)
            {
                (scanned, isGuess) = Scan(limit);
            }

            var stop = scanned > log.TokenCount ? Loop(scanned) : Stop.Refused;
            if (stop == Stop.Accepted)
            {
                return true;
            }

            if (stop == Stop.Refused)
            {
                var reductions = log.ReductionCount;
                log.Rewind(log.TokenCount);
                (Wasted, scanned) = (reductions - log.ReductionCount, log.TokenCount);
                if (!isGuess || !table.Tokens.IsContextual || Wasted > MostWasted)
                {
                    return false;
                }
            }
        }
    }

    /// <summary>Puts tokens in the log past its count: many if the mode without context will do, else one in the state's own.</summary>
    private (int Scanned, bool IsGuess) Scan(int limit)
    {
        var context = quick.ContextOf(log.State);
        if (context >= 0 && log.Position >= guessedUpTo)
        {
            var scanned = Fill(table.Tokens.WithoutContext, TokensAhead, limit);
            guessedUpTo = Math.Max(scanner.Reached, log.Position + 1);
            return (scanned, true);
        }

        var modes = table.Contexts[context < 0 ? ~context : context].Modes;
        return (modes is [var only] ? Fill(only, most: 1, limit) : log.TokenCount, false);
    }

    private int Fill(ScanMode mode, int most, int limit)
    {
        var scanned = scanner.Fill(mode, most, limit);
        Furthest = Math.Max(Furthest, scanner.Reached);
        return scanned;
    }

    /// <summary>The tables hold only valid states and rules, and the loop leaves when one of the log's arrays is full.</summary>
    [MethodImpl(OptimizedAtOnce)]
    private unsafe Stop Loop(int scanned)
    {
        fixed (int* actions = quick.Actions)
        fixed (Frame* stack = log.Stack)
        fixed (LoggedToken* tokens = log.Tokens)
        fixed (LoggedReduction* reductions = log.Reductions)
        {
            var top = stack + log.Top;
            var token = tokens + log.TokenCount;
            var logged = reductions + log.ReductionCount;
            var lastFrame = stack + log.Stack.Length - 1;
            var lastReduction = reductions + log.Reductions.Length - 1;
            var column = actions + token->Terminal;
            var (state, shifted, action) = ((uint)log.State, log.TokenCount, 0);
            while (top < lastFrame && logged < lastReduction)
            {
                action = column[state];
                if (action > 0)
                {
                    top++;
                    token->Covered = new(top->State, top->Tokens);
                    (top->State, top->Tokens, state) = (action, ++shifted, (uint)action);
                    if (shifted == scanned || actions[state + quick.ContextColumn] < 0)
                    {
                        break;
                    }

                    column = actions + (++token)->Terminal;
                    action = 0;
                    continue;
                }

                if (action >= EngineTable.Accept)
                {
                    break;
                }

                // The common lengths have branches of their own, so that the next lookups need not wait for this one.
                var gotos = (uint*)actions + (uint)(action & QuickTable.LeftMask);
                var length = action & QuickTable.LengthMask;
                if (length == QuickTable.Upcast)
                {
                    top->State = (int)(state = gotos[(uint)top[-1].State]);
                    continue;
                }

                if (length != 1 << QuickTable.LeftBits)
                {
                    top -= (length >> QuickTable.LeftBits) - 1;
                }

                state = gotos[(uint)top[-1].State];
                *logged++ = new(QuickTable.RuleOf(action), shifted, new(top->State, top->Tokens));
                (top->State, top->Tokens) = ((int)state, shifted);
            }

            (log.Top, log.TokenCount, log.ReductionCount) = ((int)(top - stack), shifted, (int)(logged - reductions));
            return action > 0 ? Stop.NeedsToken : action == EngineTable.Accept ? Stop.Accepted : Stop.Refused;
        }
    }
}
