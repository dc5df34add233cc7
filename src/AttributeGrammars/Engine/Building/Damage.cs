namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Builds the values of a text that may have errors. A token whose value doesn't fit gets a default one. A node that its constructor
/// refuses is dropped, with the smallest list item or optional part around it.
/// </summary>
/// <param name="table">The grammar. Unless it recovers, the tokens are checked and nothing is constructed.</param>
/// <param name="source">The text.</param>
/// <param name="actions">Makes the values.</param>
/// <param name="errors">Gets the errors.</param>
internal sealed class Damage(EngineTable table, ParsedText source, IRuleActions actions, List<SyntaxError> errors)
{
    // The builder keeps a token's terminal in its cell's State, as the log has it: negative if it was inserted. Other cells get these.
    private const int Whole = 0;
    private const int Repaired = -1;
    private const int Refused = int.MinValue;

    public object? Build(EngineRule rule, ParserCell[] cells, int top, int end)
    {
        var (marks, past) = (0, top + rule.Cells.Length);
        for (var i = top; i < past; i++)
        {
            marks |= cells[i].State;
        }

        if (!table.Recovers)
        {
            CheckTokens(rule, cells, top);
            cells[top].State = Whole;
            return null;
        }

        var mark = marks < 0 ? DropRefused(rule, cells, top) : Whole;
        var value = mark == Refused && rule.Kind == RuleKind.Node ? null : Construct(rule, cells, top, end, ref mark);
        if (mark == Repaired && rule.Kind == RuleKind.Node)
        {
            RepairedNodes.Add(value!);
        }

        // A list's tokens are its node's own, but a child's are not.
        cells[top].State = mark == Repaired && rule.Kind == RuleKind.Node ? Whole : mark;
        return value;
    }

    /// <summary>Empties the parts that hold refused nodes, and gives the mark of the rule's value.</summary>
    private static int DropRefused(EngineRule rule, ParserCell[] cells, int top)
    {
        // A list is refused for as long as it has no item.
        var firstOwn = rule.Kind == RuleKind.NextItem ? 1 : 0;
        var (isRefused, wasEmpty) = (false, firstOwn == 0 || cells[top].State == Refused);
        for (var i = firstOwn; i < rule.Cells.Length; i++)
        {
            if (cells[top + i].State == Refused)
            {
                var (_, partStart, partEnd) = rule.Cells[i];
                isRefused |= rule.Kind == RuleKind.Node ? partEnd == 0 : wasEmpty;
                for (var cell = top + partStart; cell < top + partEnd; cell++)
                {
                    cells[cell] = new ParserCell { Start = cells[cell].Start, End = -1 };
                }
            }
        }

        var hasInserted = Enumerable.Range(top, rule.Cells.Length).Any(cell => cells[cell].State is < 0 and not Refused);
        return isRefused ? Refused : hasInserted ? Repaired : Whole;
    }

    private object? Construct(EngineRule rule, ParserCell[] cells, int top, int end, ref int mark)
    {
        while (true)
        {
            try
            {
                return actions.Build(rule.Number, cells, top, end, cells[top + Math.Max(rule.Cells.Length - 1, 0)].Value);
            }
            catch (TokenValueException exception)
            {
                if (!CheckTokens(rule, cells, top, exception))
                {
                    throw;
                }

                mark = mark == Refused ? mark : Repaired;
            }
            catch (Exception exception) when (exception is ArgumentException or FormatException || IsDueToRepair(exception, mark))
            {
                // An inserted token has been reported already.
                if (mark != Repaired)
                {
                    errors.Add(new SyntaxError(source.ErrorSpan(cells[top].Start, end), ErrorWording.OneLine(exception.Message)));
                }

                mark = Refused;
                return null;
            }
        }
    }

    /// <summary>A constructor can't be expected to allow for the empty or default value of an inserted token.</summary>
    private static bool IsDueToRepair(Exception exception, int mark) => mark == Repaired && exception is not OutOfMemoryException;

    /// <summary>Reports each token whose value doesn't fit, and leaves it without text. False if there is none.</summary>
    private bool CheckTokens(EngineRule rule, ParserCell[] cells, int top, TokenValueException? known = null)
    {
        var found = false;
        for (var i = 0; i < rule.Cells.Length; i++)
        {
            ref var cell = ref cells[top + i];
            if (rule.Cells[i].Converter <= 0 || cell.End <= cell.Start)
            {
                continue;
            }

            var rejection = known?.Start == cell.Start ? known : source.Rejection(rule.Cells[i].Converter, cell.Start, cell.End);
            if (rejection is not null)
            {
                var quoted = ErrorWording.Quote(source.Text, cell.Start, cell.End);
                var message = ErrorWording.BadValue(quoted, table.Tokens.Names[cell.State], rejection.Message);
                errors.Add(new SyntaxError(source.ErrorSpan(cell.Start, cell.End), message));
                (cell.End, cell.State, found) = (cell.Start, ~cell.State, true);
            }
        }

        return found;
    }
}
