namespace AttributeGrammars.CompilerServices;

/// <summary>What can come at one index of a text, by the parser's stack there.</summary>
internal sealed class Continuation
{
    /// <summary>Put at the index, it stops the parser, which then says what would have fitted in all its readings.</summary>
    private const char NoToken = '\uFFFF';

    private const int MostTokensToFillIn = 16;

    private readonly EngineTable table;
    private readonly ParseLog log;
    private readonly List<int> fitting = [];

    /// <param name="passages">The passages of the text.</param>
    /// <param name="parser">The text and its grammar.</param>
    /// <param name="parserFor">Makes a parser for another text.</param>
    /// <param name="index">Where a token would begin.</param>
    public Continuation(PassageList passages, TableParser parser, Func<string, TableParser> parserFor, int index)
    {
        table = parser.EngineTable;
        var (states, layout, position) = LastCertainStack(passages, parser, index);

        // A character before the gap keeps its line from counting as the first.
        var origin = Math.Max(position - 1, 0);
        var cut = parserFor(parser.Text.Substring(origin, index - origin) + NoToken);
        log = new ParseLog(table, cut.Text, cut.Text.Length);
        if (position > 0)
        {
            log.Restore(states, layout, position - origin);
        }

        var recognizer = new Recognizer(table, log, cut);
        if (recognizer.Run(int.MaxValue) == Outcome.Stuck && recognizer.Notes.Obstacle is var (token, known) && token.Start == index - origin)
        {
            fitting = known ?? recognizer.Fitting(token.Skip);
        }
    }

    public IEnumerable<string> Keywords =>
        fitting.Where(terminal => Tokens.Is(terminal, TokenTraits.Keyword)).Select(terminal => TokenSamples.Spelling(Tokens, terminal));

    /// <summary>A terminal that fits and may be a name: one that takes a letter, else one such as <c>$a</c>.</summary>
    public int? Name => fitting
        .Where(terminal => Tokens.IsName(terminal) && TokenSamples.Of(Tokens, terminal)?.Any(char.IsLetter) == true)
        .OrderBy(terminal => !Tokens.Is(terminal, TokenTraits.Word))
        .Cast<int?>().FirstOrDefault();

    private TokenTable Tokens => table.Tokens;

    /// <summary>A name, and the fewest tokens after it with which the parser can go on. It leaves the stack behind the name.</summary>
    /// <param name="name">The name's terminal.</param>
    /// <param name="next">The terminal that comes after them, or 0 for the end of the text.</param>
    public string TextWith(int name, int next)
    {
        var text = TokenSamples.Of(Tokens, name)!;
        if (!Take(name))
        {
            return text;
        }

        var afterName = log.TokenCount;
        new Completion(table, log).Run();
        int[] rest = [.. log.Tokens.Take(log.TokenCount).Skip(afterName).Take(MostTokensToFillIn).Select(token => ~token.Terminal)];
        log.Rewind(afterName);

        // With indentation, the end of the line stands between.
        var filled = text;
        for (var i = 0; !Fits(next) && !(Tokens.NewLine != 0 && Fits(Tokens.NewLine)); i++)
        {
            if (i == rest.Length || TokenSamples.Of(Tokens, rest[i]) is not { } sample || !Take(rest[i]))
            {
                return text;
            }

            filled += $" {sample}";
        }

        return filled;
    }

    /// <summary>The stack behind the last repair before an index, else at the start of its passage.</summary>
    private static (int[] States, Layout Layout, int Position) LastCertainStack(PassageList passages, TableParser parser, int index)
    {
        var number = passages.NumberAt(index);
        var (passage, start) = (passages[number], passages.StartOf(number));
        var lastError = passage.Errors.Select(error => start + error.Span.Start).Where(at => at < index).DefaultIfEmpty(-1).Max();
        if (lastError < 0)
        {
            return (passage.Entry?.States ?? [], passage.Entry?.Layout ?? default, start);
        }

        var log = new ParseLog(parser.EngineTable, parser.Text, index - start);
        var repairer = new Repairer(parser.EngineTable, log, parser);
        if (passage.Entry is not null)
        {
            repairer.Restore(passage.Entry, start);
        }

        repairer.PausesAt(lastError + 1);
        log.Rewind(log.TokensUpTo(index));

        // Text that the repair deleted would stop the parser again. But it may have deleted more than lies before the index.
        var resumed = repairer.Resumptions.Where(at => at > log.Position).Select(at => Math.Min(at, index)).DefaultIfEmpty().Max();
        var stack = (log.SaveStack(), log.Layout, Math.Max(log.Position, resumed));
        log.Release();
        return stack;
    }

    private bool Fits(int terminal) => terminal >= 0 && new StackProbe(table, log).Accepts(terminal, skip: 0);

    /// <summary>At a conflict it follows one reading, so it may fail.</summary>
    private bool Take(int terminal)
    {
        var action = table.ActionOf(log.State, terminal);
        for (; action < EngineTable.Accept; action = table.ActionOf(log.State, terminal))
        {
            log.Reduce(table.Rules[~action]);
        }

        if (action > 0)
        {
            log.Shift(new LoggedToken(terminal, log.Position, log.Position), log.Layout, action);
        }

        return action > 0;
    }
}
