namespace AttributeGrammars.CompilerServices;

/// <summary>Replays a log on a stack of values, and lets generated code make each node and list.</summary>
internal sealed class TreeBuilder(EngineTable table, ParseLog log, ValueSource source)
{
    /// <summary>The first token, from some on, that has text.</summary>
    private int nextWithText;

    /// <summary>
    /// Gives the value of the whole text. The top cell's value is in a local alone until another cell covers it,
    /// since most nodes go straight into their parent, and a store on the stack costs a write barrier.
    /// </summary>
    /// <param name="damage">Null to build a text without errors, and let exceptions pass.</param>
    public object? Run(Damage? damage)
    {
        var (tokens, reductions, shapes) = (log.Tokens, log.Reductions, table.Shapes);
        var (cells, top, shifted, end) = (new ParserCell[16], 0, 0, 0);
        object? value = null;
        for (var i = 0; i < log.ReductionCount; i++)
        {
            var (number, tokensBefore, _) = reductions[i];
            var (surplus, builds) = shapes[number];
            if (shifted < tokensBefore || surplus < 0)
            {
                cells[top].Value = value;
                value = null;
                cells = WithRoom(cells, top + tokensBefore - shifted - Math.Min(surplus, 0));
                for (; shifted < tokensBefore; shifted++)
                {
                    ref var token = ref tokens[shifted];
                    ref var cell = ref cells[++top];
                    (cell.State, cell.Start, cell.End) = (token.Terminal, token.Start, token.End);
                    if (token.Start < 0)
                    {
                        cell.Start = cell.End = NextStart(shifted);
                        continue;
                    }

                    end = token.End;
                }

                for (; surplus < 0; surplus++)
                {
                    cells[++top] = new ParserCell { Start = NextStart(shifted), End = -1 };
                }
            }

            top -= surplus;
            if (builds)
            {
                value = damage is null ? source.ValueOf(number, cells, top, end, value) : damage.ValueOf(number, cells, top, end, value);
            }
        }

        return value;
    }

    private static ParserCell[] WithRoom(ParserCell[] cells, int index) => index < cells.Length ? cells : Enlarged(cells, index);

    private static ParserCell[] Enlarged(ParserCell[] cells, int index)
    {
        Array.Resize(ref cells, 2 * index);
        return cells;
    }

    /// <summary>What has no text stands at the next token that has.</summary>
    private int NextStart(int token)
    {
        nextWithText = Math.Max(nextWithText, token);
        while (nextWithText < log.TokenCount && log.Tokens[nextWithText].Start < 0)
        {
            nextWithText++;
        }

        return nextWithText < log.TokenCount ? log.Tokens[nextWithText].Start : source.Text.Length;
    }
}
