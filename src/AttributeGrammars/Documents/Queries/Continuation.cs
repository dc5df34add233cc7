namespace AttributeGrammars.CompilerServices;

/// <summary>What can come at one index of a text, by the parser's stack there.</summary>
internal sealed class Continuation : IDisposable
{
    /// <summary>Put at the index, it stops the parser, which then says what would have fitted in all its readings.</summary>
    private const char NoToken = '\uFFFF';

    private const int MostTokensToFillIn = 16;

    private readonly EngineTable table;
    private readonly string text;
    private readonly Func<string, TableParser> parserFor;
    private readonly ParseLog log;
    private readonly List<int> fitting;

    /// <param name="passages">The passages of the text.</param>
    /// <param name="parser">The text and its grammar.</param>
    /// <param name="parserFor">Makes a parser for another text.</param>
    /// <param name="index">Where a token would begin.</param>
    public Continuation(PassageList passages, TableParser parser, Func<string, TableParser> parserFor, int index)
    {
        (table, text, this.parserFor) = (parser.EngineTable, parser.Text, parserFor);
        var number = passages.NumberAt(index);
        var (passage, start) = (passages[number], passages.StartOf(number));
        List<int> errors = [.. passage.Errors.Select(error => start + error.Span.Start).Where(at => at < index).OrderBy(at => at)];

        // An error at the end of a line or of the text is placed before the gap, so the last may be that the token is missing.
        (log, fitting) = ReadUpTo(index, StackAfter(errors.Count > 1 ? errors[^2] : null));
        if (fitting.Count == 0 && errors.Count > 0)
        {
            log.Release();
            (log, fitting) = ReadUpTo(index, StackAfter(errors[^1]));
        }

        StackAt StackAfter(int? error) => error is { } at
            ? AfterRepair(parser, passage.Entry, start, at, index)
            : new(passage.Entry?.States ?? [], passage.Entry?.Layout ?? default, start);
    }

    public IEnumerable<string> Keywords =>
        fitting.Where(terminal => Tokens.Is(terminal, TokenTraits.Keyword)).Select(terminal => TokenSamples.Spelling(Tokens, terminal));

    /// <summary>A terminal that fits and may be a name: one that takes a letter, else one such as <c>$a</c>.</summary>
    public int? Name => fitting
        .Where(terminal => Tokens.IsName(terminal) && TokenSamples.Of(Tokens, terminal)?.Any(char.IsLetter) == true)
        .OrderBy(terminal => !Tokens.Is(terminal, TokenTraits.Word))
        .Cast<int?>().FirstOrDefault();

    private TokenTable Tokens => table.Tokens;

    /// <summary>Texts of a name and some tokens after which the parser can go on, shortest first, and then the name alone.</summary>
    /// <param name="name">The name's terminal.</param>
    /// <param name="next">The terminal that comes after them, or 0 for the end of the text.</param>
    public IEnumerable<string> TextsWith(int name, int next)
    {
        var filled = "";
        foreach (var terminal in ShortestRestAfter(name).Prepend(name))
        {
            if (TokenSamples.Of(Tokens, terminal) is not { } sample || !Take(terminal))
            {
                break;
            }

            filled += filled.Length == 0 ? sample : $" {sample}";
            if (GapBefore(next) is { } gap)
            {
                yield return filled + gap;
            }
        }

        yield return TokenSamples.Of(Tokens, name)!;
    }

    public void Dispose() => log.Release();

    /// <summary>Reads a passage from its checkpoint to just behind the repair of one of its errors, but not past an index.</summary>
    private static StackAt AfterRepair(TableParser parser, Checkpoint? entry, int start, int error, int index)
    {
        var log = new ParseLog(parser.EngineTable, parser.Text, index - start);
        var repairer = new Repairer(parser.EngineTable, log, parser);
        if (entry is not null)
        {
            repairer.Restore(entry, start);
        }

        // Tokens that are inserted behind deleted text all end at one index.
        if (repairer.PausesAt(error + 1) && repairer.Resumptions is [.., var last] && log.Position <= last)
        {
            repairer.PausesAt(last + 1);
        }

        log.Rewind(log.TokensUpTo(index));

        // Text that the repair deleted would stop the parser again.
        var resumed = repairer.Resumptions.Where(at => at > log.Position).Select(at => Math.Min(at, index)).DefaultIfEmpty().Max();
        var stack = new StackAt(log.SaveStack(), log.Layout, Math.Max(log.Position, resumed));
        log.Release();
        return stack;
    }

    /// <summary>Nothing fits if the index is inside a token or a comment, or the parser meets an error before it.</summary>
    private (ParseLog Log, List<int> Fitting) ReadUpTo(int index, StackAt stack)
    {
        // A character before the gap keeps its line from counting as the first.
        var origin = Math.Max(stack.Position - 1, 0);
        var cut = parserFor(text.Substring(origin, Math.Max(index - origin, 0)) + NoToken);
        var steps = new ParseLog(table, cut.Text, cut.Text.Length);
        if (stack.Position > 0)
        {
            steps.Restore(stack.States, stack.Layout, stack.Position - origin);
        }

        var recognizer = new Recognizer(table, steps, cut);
        var (isStuck, (token, known)) = (recognizer.Run(int.MaxValue) == Outcome.Stuck, recognizer.Notes.Obstacle);
        var isAtIndex = isStuck && token is { Terminal: ScanFault.NoToken } && token.Start == index - origin;
        return (steps, isAtIndex ? known ?? recognizer.Fitting(token.Skip) : []);
    }

    /// <summary>The first tokens of the shortest text that would end all that is open after a terminal.</summary>
    private List<int> ShortestRestAfter(int terminal)
    {
        var before = log.TokenCount;
        if (Take(terminal))
        {
            new Completion(table, log).Run();
        }

        List<int> rest = [.. log.Tokens.Take(log.TokenCount).Skip(before + 1).Take(MostTokensToFillIn).Select(token => ~token.Terminal)];
        log.Rewind(before);
        return rest;
    }

    /// <summary>What must stand before a terminal for it to fit: nothing, the end of the line, or a semicolon. Else null.</summary>
    private string? GapBefore(int next)
    {
        if (Fits(next) || (Tokens.NewLine != 0 && Fits(Tokens.NewLine)))
        {
            return "";
        }

        var (before, separator) = (log.TokenCount, Array.IndexOf(Tokens.Names, "';'"));
        var separates = Fits(separator) && Take(separator) && Fits(next);
        log.Rewind(before);
        return separates ? ";" : null;
    }

    private bool Fits(int terminal) => terminal >= 0 && new StackProbe(table, log).Accepts(terminal, skip: 0);

    /// <summary>At a conflict it follows one reading, so it may fail.</summary>
    private bool Take(int terminal)
    {
        var action = log.ReduceBefore(terminal);
        if (action > 0)
        {
            log.Shift(new LoggedToken(terminal, log.Position, log.Position), log.Layout, action);
        }

        return action > 0;
    }

    private sealed record StackAt(int[] States, Layout Layout, int Position);
}
