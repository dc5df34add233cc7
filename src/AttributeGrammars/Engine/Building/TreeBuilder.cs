using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Replays a log on a stack of values, and lets generated code make each node and list.</summary>
/// <param name="table">The grammar.</param>
/// <param name="log">The steps.</param>
/// <param name="source">Makes the values.</param>
/// <param name="maker">What stands between, if anything. Without it, exceptions pass.</param>
internal sealed class TreeBuilder(EngineTable table, ParseLog log, ValueSource source, IValueMaker? maker)
{
    /// <summary>Where the last run stopped.</summary>
    private (ParserCell[] Cells, int Top, int Shifted, int End) saved = (new ParserCell[16], 0, 0, log.PositionAfter(0));

    /// <summary>The first token, from some on, that has text.</summary>
    private int nextWithText;

    /// <summary>The stack of values. Its cells count from 1.</summary>
    public ParserCell[] Cells => saved.Cells;

    public int Top => saved.Top;

    /// <summary>Changes the height of the stack, for a caller that fills the cells itself.</summary>
    public void SetTop(int top)
    {
        Array.Clear(saved.Cells, Math.Min(top, saved.Top) + 1, Math.Max(saved.Top - top, 0));
        (saved.Cells, saved.Top) = (WithRoom(saved.Cells, top), top);
    }

    /// <summary>Comes when the log holds other steps, which begin at an index.</summary>
    public void ContinueAt(int position) => (saved.Shifted, saved.End, nextWithText) = (0, position, 0);

    /// <summary>
    /// Gives the value of the whole text. The top cell's value stays off the stack until another cell covers it,
    /// since most nodes go straight into their parent, and a store on the stack costs a write barrier.
    /// </summary>
    public unsafe object? Run()
    {
        var (cells, top, shifted, end) = saved;
        var (shapes, value) = (table.Shapes, cells[top].Value);
        fixed (LoggedToken* tokens = log.Tokens)
        fixed (LoggedReduction* reductions = log.Reductions)
        {
            for (LoggedReduction* next = reductions, past = reductions + log.ReductionCount; next < past; next++)
            {
                var (surplus, builds) = shapes[next->Rule];
                if (shifted < next->Tokens || surplus < 0)
                {
                    cells[top].Value = value;
                    value = null;
                    cells = WithRoom(cells, top + next->Tokens - shifted + table.WidestRule);
                    for (; shifted < next->Tokens; shifted++)
                    {
                        var token = tokens + shifted;
                        ref var cell = ref cells[++top];
                        (cell.State, cell.PreviousEnd) = (token->Terminal, end);
                        cell.Start = token->Start < 0 ? NextStart(shifted) : token->Start;
                        cell.End = token->Start < 0 ? cell.Start : end = token->End;
                    }

                    for (; surplus < 0; surplus++)
                    {
                        cells[++top] = new ParserCell { Start = NextStart(shifted), End = -1, PreviousEnd = end };
                    }
                }

                top -= surplus;
                if (builds)
                {
                    value = maker is null
                        ? source.ValueOf(next->Rule, cells, top, end, value)
                        : maker.ValueOf(next->Rule, cells, top, end, value);
                }
            }
        }

        saved = (cells, top, shifted, end);
        return cells[top].Value = value;
    }

    /// <summary>Builds what the log has so far, and leaves it with just its last token.</summary>
    public void RunAndClearLog()
    {
        // Rule 0 does nothing to the cells, but brings in the tokens before it.
        log.Rewind(log.TokenCount);
        log.Note(new LoggedReduction(Rule: 0, log.TokenCount, default));
        Run();
        log.Clear();
        (saved.Shifted, nextWithText) = (log.TokenCount, 0);
    }

    private static ParserCell[] WithRoom(ParserCell[] cells, int index) => index < cells.Length ? cells : Enlarged(cells, index);

    private static ParserCell[] Enlarged(ParserCell[] cells, int index)
    {
        Array.Resize(ref cells, 2 * index);
        return cells;
    }

    /// <summary>What has no text stands at the next token that has.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int NextStart(int token)
    {
        nextWithText = Math.Max(nextWithText, token);
        while (nextWithText < log.TokenCount && log.Tokens[nextWithText].Start < 0)
        {
            nextWithText++;
        }

        return nextWithText < log.TokenCount ? log.Tokens[nextWithText].Start : source.TextLength;
    }
}
