namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Finds a text's syntax errors without guessing at repairs (Richter's non-correcting recovery). After an error it forgets
/// the context and follows every stack that the rest could begin with. So a later error is one in any context, never a cascade.
/// </summary>
internal sealed class ErrorFinder(GeneratedScanner scanner, ParserTable table, TokenValueException? known)
{
    /// <summary>An error that comes sooner after another is part of the same stretch of nonsense.</summary>
    private const int TokensBetweenErrors = 2;

    /// <summary>
    /// The steps that each token pays for. They keep the time linear: when they run out, the errors found so far are all.
    /// </summary>
    private const int StepsPerToken = 200;

    private readonly List<SyntaxError> errors = [];
    private readonly HashSet<int> guessed = [];
    private readonly Stack<Frame> pending = new();
    private long steps = 10_000_000;

    public List<SyntaxError> FindAll()
    {
        List<Frame>? stacks = [new Frame(0, null)];
        var (sinceError, previousEnd) = (TokensBetweenErrors, scanner.TokenEnd);
        while (errors.Count == 0 || steps > 0)
        {
            steps += StepsPerToken;
            var terminal = scanner.ScanByTable(scanner.TokenEnd);
            if (terminal == 0 && stacks is null)
            {
                break;
            }

            var after = StacksAfter(stacks, terminal);
            if (after.Count > 0)
            {
                CheckValue(after, terminal);
                (stacks, sinceError) = (after, sinceError + 1);
            }
            else
            {
                if (sinceError >= TokensBetweenErrors)
                {
                    Report(stacks!, terminal, previousEnd);
                }

                SkipRestOfBrokenToken(terminal);
                (stacks, sinceError) = (null, 0);
            }

            if (terminal == 0)
            {
                break;
            }

            previousEnd = scanner.TokenEnd;
        }

        return errors;
    }

    /// <summary>The stacks after a terminal. After an error there are none before it, and it may come wherever it can.</summary>
    private List<Frame> StacksAfter(List<Frame>? stacks, int terminal)
    {
        if (terminal == scanner.Tokens.TokenCount)
        {
            return [];
        }

        return stacks is null ? [.. table.Entered(terminal).Select(state => new Frame(state, null))] : Advance(stacks, terminal);
    }

    private List<Frame> Advance(List<Frame> stacks, int terminal)
    {
        List<Frame> after = [];
        guessed.Clear();
        stacks.ForEach(pending.Push);
        for (; pending.Count > 0; steps--)
        {
            var top = pending.Pop();
            var action = table.ActionOf(top.State, terminal);
            if (action > 0 || action == ~0)
            {
                after.Add(new Frame(Math.Max(action, 0), top));
            }
            else if (action < 0)
            {
                Reduce(top, table.Rule(~action));
            }
        }

        return after;
    }

    private void Reduce(Frame? top, (int Left, int Length) rule)
    {
        for (var i = 0; i < rule.Length; i++)
        {
            top = top?.Below;
        }

        if (top is not null)
        {
            pending.Push(new Frame(table.ActionOf(top.State, rule.Left), top));
        }
        else if (guessed.Add(rule.Left))
        {
            // The rule began before the error, so it may have been anywhere.
            foreach (var state in table.Entered(rule.Left))
            {
                pending.Push(new Frame(state, null));
            }
        }
    }

    private void CheckValue(List<Frame> stacks, int terminal)
    {
        var converter = table.ConverterOf(stacks[0].State);
        var rejection = known?.Start == scanner.TokenStart ? known : null;
        if (converter != 0 && stacks.TrueForAll(stack => table.ConverterOf(stack.State) == converter))
        {
            rejection = scanner.Rejection(converter, scanner.TokenStart, scanner.TokenEnd) ?? rejection;
        }

        if (rejection is not null)
        {
            var message = ErrorWording.BadValue(Found, scanner.Tokens.Names[terminal], rejection.Message);
            errors.Add(new SyntaxError(scanner.ErrorSpan(scanner.TokenStart, scanner.TokenEnd), message));
        }
    }

    private string Found => ErrorWording.Quote(scanner.Text, scanner.TokenStart, scanner.TokenEnd);

    private void Report(List<Frame> stacks, int terminal, int previousEnd)
    {
        var names = scanner.Tokens.Names;
        var span = terminal == 0 ? scanner.Span(previousEnd, previousEnd) : scanner.ErrorSpan(scanner.TokenStart, scanner.TokenEnd);
        var expected = Enumerable.Range(0, scanner.Tokens.TokenCount).Where(candidate => Advance(stacks, candidate).Count > 0).ToList();
        var fitting = ErrorWording.Sorted(expected.Select(candidate => names[candidate]));
        var message = IsBroken(terminal) && (scanner.Unfinished >= terminal || expected.Contains(scanner.Unfinished))
            ? ErrorWording.Unfinished(names[scanner.Unfinished], Found, scanner.Text, scanner.TokenEnd)
            : ErrorWording.Unexpected(fitting, terminal == 0 ? names[0] : Found);
        errors.Add(new SyntaxError(span, message) { Expected = fitting });
    }

    /// <summary>Whether the text began as a string, a comment or the like, and broke off.</summary>
    private bool IsBroken(int terminal)
    {
        var isNoToken = terminal == scanner.Tokens.TokenCount;
        return isNoToken && scanner.Unfinished != 0 && !ErrorWording.IsLiteral(scanner.Tokens.Names[scanner.Unfinished]);
    }

    /// <summary>Scanning on from inside a string would take its closing quote for an opening one.</summary>
    private void SkipRestOfBrokenToken(int terminal) =>
        scanner.TokenEnd = IsBroken(terminal) ? LineMap.NextEnd(scanner.Text, scanner.TokenEnd) : scanner.TokenEnd;

    /// <summary>
    /// A stack, shared with those that it grew from. Nothing below means that the rest is unknown, or that this is the start.
    /// </summary>
    private sealed class Frame(int state, Frame? below)
    {
        public int State => state;

        public Frame? Below => below;
    }
}
