namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The parser's stack of states, and each shift and reduction that led to it. The tree is built from these afterwards, so that nothing
/// is constructed for a reading or a repair that is given up. Each step keeps the one frame that it overwrote, so it can be undone.
/// </summary>
internal sealed class ParseLog
{
    // The inner loop works on the fields.
    public Frame[] Stack = new Frame[32];
    public LoggedToken[] Tokens;
    public LoggedReduction[] Reductions;
    public int Top;
    public int TokenCount;
    public int ReductionCount;

    /// <summary>With room for a token in so many characters, the arrays seldom need to grow.</summary>
    private const int CharactersPerToken = 3;

    private const int FewestTokens = 64;
    private const int MostTokensAtFirst = 1 << 24;

    private readonly EngineTable table;
    private int firstIndex;
    private bool isRestored;

    /// <summary>In a grammar with line tokens, the layout after each number of tokens.</summary>
    private Layout[]? layouts;

    /// <param name="table">The grammar.</param>
    /// <param name="text">The text.</param>
    /// <param name="characters">How much of it the log should expect to hold.</param>
    public ParseLog(EngineTable table, string text, int characters)
    {
        (this.table, firstIndex) = (table, LineMap.FirstIndex(text));
        var length = Math.Min(FewestTokens + (characters / CharactersPerToken), MostTokensAtFirst);
        (Tokens, Reductions) = (Buffers.Rent<LoggedToken>(length), Buffers.Rent<LoggedReduction>(length));
        layouts = table.Tokens.HasLines ? Buffers.Rent<Layout>(length) : null;
        layouts?[0] = default;
    }

    /// <summary>The fewest tokens that a repair or a message has depended on.</summary>
    public int LookedBackTo { get; set; } = int.MaxValue;

    /// <summary>Whether one has needed steps from before <see cref="Restore"/>. What the log has is then of no use.</summary>
    public bool LacksSteps => isRestored && LookedBackTo < 0;

    public int State => Stack[Top].State;

    public int Position => PositionAfter(TokenCount);

    public Layout Layout => LayoutAfter(TokenCount);

    public Layout LayoutAfter(int tokens) => layouts is null ? default : layouts[tokens];

    public int PositionAfter(int tokens) => tokens == 0 ? firstIndex : Tokens[tokens - 1].End;

    /// <summary>How many tokens end at or before an index.</summary>
    public int TokensUpTo(int position)
    {
        var (low, high) = (0, TokenCount);
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            (low, high) = Tokens[middle].End <= position ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public void NoteLookBack(int tokens) => LookedBackTo = Math.Min(LookedBackTo, tokens);

    /// <summary>The states on the stack, each complemented if its symbol has no tokens. That is all that parsing on needs of it.</summary>
    public int[] SaveStack()
    {
        var states = new int[Top];
        for (var frame = 1; frame <= Top; frame++)
        {
            states[frame - 1] = Stack[frame].Tokens == Stack[frame - 1].Tokens ? ~Stack[frame].State : Stack[frame].State;
        }

        return states;
    }

    /// <summary>Makes a new log begin just after a token. The frames below that one get negative counts of tokens.</summary>
    /// <param name="states">From <see cref="SaveStack"/>.</param>
    /// <param name="layout">The layout there.</param>
    /// <param name="position">Where the token ends.</param>
    public void Restore(int[] states, Layout layout, int position)
    {
        var tokens = -states.Count(static state => state >= 0);
        Stack[0].Tokens = tokens;
        foreach (var state in states)
        {
            Put(Top + 1, Math.Max(state, ~state), state < 0 ? tokens : ++tokens);
        }

        (firstIndex, isRestored) = (position, true);
        SetLayoutAfter(0, layout);
    }

    public void SetLayoutAfter(int tokens, Layout layout)
    {
        if (tokens == layouts?.Length)
        {
            Buffers.Grow(ref layouts);
        }

        layouts?[tokens] = layout;
    }

    public void Shift(Token token, int state)
    {
        var logged = new LoggedToken(token.IsInserted ? ~token.Terminal : token.Terminal, token.HasText ? token.Start : -1, token.End);
        Shift(logged, token.After.Layout, state);
    }

    public void Shift(LoggedToken token, Layout layout, int state)
    {
        if (TokenCount == Tokens.Length)
        {
            Buffers.Grow(ref Tokens);
        }

        Tokens[TokenCount] = token with { Covered = Put(Top + 1, state, TokenCount + 1) };
        TokenCount++;
        SetLayoutAfter(TokenCount, layout);
    }

    public void Reduce(EngineRule rule) => Reduce(rule, table.ActionOf(Stack[Top - rule.Right.Length].State, rule.Left));

    public void Reduce(EngineRule rule, int state)
    {
        // The reduction before an upcast wrote the same frame, so undoing that undoes both.
        if (rule.Kind == RuleKind.Upcast)
        {
            Stack[Top].State = state;
            return;
        }

        Note(new(rule.Number, TokenCount, Put(Top + 1 - rule.Right.Length, state, TokenCount)));
    }

    public void Note(LoggedReduction reduction)
    {
        if (ReductionCount == Reductions.Length)
        {
            Buffers.Grow(ref Reductions);
        }

        Reductions[ReductionCount++] = reduction;
    }

    /// <summary>Forgets all steps up to the last token, which becomes the first. The frames below it then seem to have no text.</summary>
    public void Clear()
    {
        SetLayoutAfter(1, Layout);
        (Tokens[0], TokenCount, ReductionCount) = (Tokens[TokenCount - 1], 1, 0);
        for (var frame = 0; frame <= Top; frame++)
        {
            Stack[frame].Tokens = frame == Top ? 1 : 0;
        }
    }

    /// <summary>Makes the reductions that don't depend on the next token. The state after them knows better what to scan for.</summary>
    public void ReduceAhead()
    {
        while (table[State].OnlyRule is { } rule)
        {
            Reduce(rule);
        }
    }

    /// <summary>Makes the reductions that a terminal calls for, and gives the action that is left: its shift, Accept or 0.</summary>
    public int ReduceBefore(int terminal)
    {
        var action = table.ActionOf(State, terminal);
        for (; action < EngineTable.Accept; action = table.ActionOf(State, terminal))
        {
            Reduce(table.Rules[~action]);
        }

        return action;
    }

    /// <summary>Goes back to just after a number of tokens had been shifted.</summary>
    /// <param name="tokens">That number.</param>
    /// <param name="undone">Gets the steps, if they may be needed again.</param>
    public void Rewind(int tokens, Stack<UndoneStep>? undone = null)
    {
        while (true)
        {
            for (; ReductionCount > 0 && Reductions[ReductionCount - 1].Tokens == TokenCount; ReductionCount--)
            {
                var rule = table.Rules[Reductions[ReductionCount - 1].Rule];
                undone?.Push(new(State, rule, default, default));
                Stack[Top] = Reductions[ReductionCount - 1].Covered;
                Top += rule.Right.Length - 1;
            }

            if (TokenCount == tokens)
            {
                return;
            }

            undone?.Push(new(State, null, Tokens[TokenCount - 1], Layout));
            Stack[Top--] = Tokens[--TokenCount].Covered;
        }
    }

    /// <summary>Goes back or forward to just after a number of tokens, among those that have been read.</summary>
    public void Seek(int tokens, Stack<UndoneStep> undone)
    {
        while (TokenCount < tokens)
        {
            var step = undone.Pop();
            if (step.Rule is null)
            {
                Shift(step.Token, step.Layout, step.State);
            }
            else
            {
                Reduce(step.Rule, step.State);
            }
        }

        Rewind(tokens, undone);
    }

    /// <summary>Gives back the arrays. After an exception they are left to the garbage collector.</summary>
    public void Release()
    {
        Buffers.Return(Tokens);
        Buffers.Return(Reductions);
        if (layouts is not null)
        {
            Buffers.Return(layouts);
        }
    }

    private Frame Put(int index, int state, int tokens)
    {
        if (index == Stack.Length)
        {
            Array.Resize(ref Stack, 2 * index);
        }

        var covered = Stack[index];
        (Stack[index], Top) = (new(state, tokens), index);
        return covered;
    }
}
