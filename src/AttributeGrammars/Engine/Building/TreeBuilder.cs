namespace AttributeGrammars.CompilerServices;

/// <summary>Replays a log on a stack of values, and lets generated code make each node and list.</summary>
internal sealed class TreeBuilder(EngineTable table, ParseLog log, string text, IRuleActions actions)
{
    private ParserCell[] stack = new ParserCell[32];

    /// <summary>The first token, from some on, that has text.</summary>
    private int nextWithText;

    /// <summary>Gives the value of the whole text.</summary>
    /// <param name="damage">Null to build a text without errors, and let exceptions pass.</param>
    public object? Run(Damage? damage)
    {
        var (tokens, reductions, rules) = (log.Tokens, log.Reductions, table.Rules);
        var (cells, top, shifted, end) = (stack, 0, 0, 0);
        for (var i = 0; i < log.ReductionCount; i++)
        {
            var (number, tokensBefore, _) = reductions[i];
            for (; shifted < tokensBefore; shifted++)
            {
                ref var token = ref tokens[shifted];
                cells = ++top == cells.Length ? Grow() : cells;
                ref var cell = ref cells[top];
                if (token.Start >= 0)
                {
                    (cell.Start, cell.End, end) = (token.Start, token.End, token.End);
                }
                else
                {
                    cell.Start = cell.End = NextStart(shifted);
                }

                cell.State = token.Terminal;
            }

            var rule = rules[number];
            var surplus = rule.Cells.Length - rule.Width;
            for (; surplus < 0; surplus++)
            {
                cells = ++top == cells.Length ? Grow() : cells;
                cells[top] = new ParserCell { Start = NextStart(shifted), End = -1 };
            }

            var value = cells[top].Value;
            top -= surplus;
            if (rule.Builds)
            {
                cells[top].Value = damage is null ? actions.Build(number, cells, top, end, value) : damage.Build(rule, cells, top, end);
            }
            else if (surplus > 0)
            {
                cells[top].Value = value;
            }
        }

        return cells[top].Value;
    }

    private ParserCell[] Grow()
    {
        Array.Resize(ref stack, 2 * stack.Length);
        return stack;
    }

    /// <summary>What has no text stands at the next token that has.</summary>
    private int NextStart(int token)
    {
        nextWithText = Math.Max(nextWithText, token);
        while (nextWithText < log.TokenCount && log.Tokens[nextWithText].Start < 0)
        {
            nextWithText++;
        }

        return nextWithText < log.TokenCount ? log.Tokens[nextWithText].Start : text.Length;
    }
}

/// <summary>The generated code that makes values.</summary>
internal interface IRuleActions
{
    /// <summary>Makes the value of a rule.</summary>
    /// <param name="rule">Its number.</param>
    /// <param name="stack">The stack.</param>
    /// <param name="top">The index of its first cell.</param>
    /// <param name="end">Where its text ends.</param>
    /// <param name="value">The value of its last cell.</param>
    object? Build(int rule, ParserCell[] stack, int top, int end, object? value);
}
