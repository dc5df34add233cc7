using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Builds the values of a text that may have errors. A token whose value doesn't fit gets a default one. A node that its constructor
/// refuses is dropped, with the smallest list item or optional part around it.
/// </summary>
/// <param name="table">The grammar. Unless it recovers, the tokens are checked and nothing is constructed.</param>
/// <param name="source">Makes the values.</param>
/// <param name="errors">Gets the errors.</param>
internal sealed class Damage(EngineTable table, ValueSource source, List<SyntaxError> errors) : IValueMaker
{
    // The builder keeps a token's terminal in its cell's State, as the log has it: negative if it was inserted. Other cells get these.
    public const int Whole = 0;
    public const int Repaired = -1;
    public const int Refused = int.MinValue;

    /// <summary>Whether a cell is an inserted token, or a list that has one.</summary>
    public static bool HasInserted(in ParserCell cell) => cell.State is < 0 and not Refused;

    public static bool IsRefusal(Exception exception) => exception is ArgumentException or FormatException;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public object? ValueOf(int rule, ParserCell[] stack, int top, int end, object? value)
    {
        stack[top + Math.Max(table.Rules[rule].Cells.Length - 1, 0)].Value = value;
        return Build(table.Rules[rule], stack, top, end);
    }

    /// <summary>A constructor can't be expected to allow for the empty or default value of an inserted token.</summary>
    private static bool IsRefusal(Exception exception, int mark) =>
        IsRefusal(exception) || (mark == Repaired && exception is not OutOfMemoryException);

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
                    cells[cell] = cells[cell] with { Value = null, State = Whole, End = -1 };
                }
            }
        }

        var hasInserted = false;
        for (var cell = top; cell < top + rule.Cells.Length; cell++)
        {
            hasInserted |= HasInserted(cells[cell]);
        }

        return isRefused ? Refused : hasInserted ? Repaired : Whole;
    }

    private object? Build(EngineRule rule, ParserCell[] cells, int top, int end)
    {
        if (!table.Recovers)
        {
            CheckTokens(rule, cells, top, known: null);
            return null;
        }

        var (mark, isNode) = (DropRefused(rule, cells, top), rule.Kind == RuleKind.Node);
        var (value, failure) = ((object?)null, (Exception?)null);
        while (!(isNode && mark == Refused))
        {
            if (failure is TokenValueException rejection && CheckTokens(rule, cells, top, rejection))
            {
                mark = mark == Refused ? mark : Repaired;
            }
            else if (failure is not null)
            {
                // An inserted token has been reported already.
                var refusal = new SyntaxError(source.ErrorSpan(cells[top].Start, end), ErrorWording.OneLine(failure.Message));
                errors.AddRange(mark == Repaired ? [] : [refusal]);
                mark = Refused;
                break;
            }

            try
            {
                value = source.ValueOf(rule.Number, cells, top, end, cells[top + Math.Max(rule.Cells.Length - 1, 0)].Value);
                break;
            }
            catch (Exception exception) when (exception is TokenValueException || IsRefusal(exception, mark))
            {
                failure = exception;
            }
        }

        if (isNode && mark == Repaired)
        {
            RepairedNodes.Add(value!);
        }

        // A list's tokens are its node's own, but a child's are not.
        cells[top].State = isNode && mark == Repaired ? Whole : mark;
        return value;
    }

    /// <summary>Reports each token whose value doesn't fit, and leaves it without text. False if there is none.</summary>
    private bool CheckTokens(EngineRule rule, ParserCell[] cells, int top, TokenValueException? known)
    {
        var found = false;
        for (var i = 0; i < rule.Cells.Length; i++)
        {
            ref var cell = ref cells[top + i];
            if (rule.Cells[i].Converter == 0 || cell.End <= cell.Start)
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
