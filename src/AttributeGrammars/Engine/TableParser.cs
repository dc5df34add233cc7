using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The table-driven engine: contextual scanning, indentation, GLR and repair. A generated class adds the code that makes each
/// rule's value. An instance reads one text. For generated code only.
/// </summary>
/// <param name="table">The grammar.</param>
/// <param name="text">The text.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TableParser(EngineTable table, string text) : ValueSource(text)
{
    /// <summary>In characters: how much of a correct text is in the log at a time. So much of a log stays in the cache.</summary>
    private const int Stretch = 1 << 15;

    private List<int>? resumptions;

    /// <summary>By the start of a token. Nodes that begin with the same token share the string.</summary>
    private Dictionary<int, string>? trivia;

    internal EngineTable EngineTable => table;

    /// <summary>Reads the text, and gives its tree. That is null if the text has errors, unless the grammar recovers.</summary>
    /// <param name="errors">The syntax errors, in source order.</param>
    public object? Run(out IReadOnlyList<SyntaxError> errors)
    {
        using var pacer = new ParsePacer(Text);
        TokenValueException? rejection = null;
        try
        {
            if (ReadIfCorrect() is { } tree)
            {
                errors = Array.Empty<SyntaxError>();
                return tree;
            }
        }
        catch (Exception exception) when (exception is TokenValueException || (table.Recovers && Damage.IsRefusal(exception)))
        {
            rejection = exception as TokenValueException;
        }

        var (repaired, found) = ReadWithErrors();
        if (rejection is not null && found.Count == 0)
        {
            // The method that converts the token has changed its mind.
            found.Add(new SyntaxError(ErrorSpan(rejection.Start, rejection.Start), ErrorWording.OneLine(rejection.Message)));
        }

        errors = [.. found.OrderBy(error => error.Span.Start)];
        return repaired;
    }

    /// <summary>Where the skipped text before a cell begins. Text that a repair deleted was not skipped.</summary>
    internal int TriviaStart(in ParserCell cell) => Math.Max(cell.PreviousEnd, LastResumption(cell.Start));

    /// <summary>The last index, up to one, at which the scanner went on after a repair. It is 0 if there is none.</summary>
    internal virtual int LastResumption(int upTo)
    {
        var index = resumptions?.BinarySearch(upTo) ?? ~0;
        return index >= 0 ? upTo : index == ~0 ? 0 : resumptions![~index - 1];
    }

    /// <summary>The tree of the grammar's shortest text, or null if constructors refuse that.</summary>
    internal object? BuildShortest()
    {
        var log = new ParseLog(table, Text, characters: 0);
        new Completion(table, log).Run();
        var tree = new TreeBuilder(table, log, this, new Damage(table, this, errors: [])).Run();
        log.Release();
        return tree;
    }

    /// <summary>The skipped text before a node.</summary>
    /// <param name="first">The node's first cell.</param>
    /// <param name="end">Where its text ends.</param>
    protected string TriviaBefore(in ParserCell first, int end)
    {
        var (from, to) = (TriviaStart(first), first.Start);
        if (end <= to || to - from <= 1)
        {
            return end <= to || from == to ? "" : TextOf(from, to);
        }

        trivia ??= [];
        return trivia.TryGetValue(to, out var known) ? known : trivia[to] = TextOf(from, to);
    }

    /// <summary>Reads and builds one stretch after another, and forgets its steps. Null at the first error.</summary>
    private object? ReadIfCorrect()
    {
        var log = new ParseLog(table, Text, Math.Min(Text.Length, Stretch));
        var (recognizer, builder) = (new Recognizer(table, log, this), new TreeBuilder(table, log, this, maker: null));
        var outcome = Outcome.Paused;
        object? tree = null;
        while (outcome == Outcome.Paused)
        {
            outcome = recognizer.Run(log.Position + Math.Min(Stretch, int.MaxValue - log.Position));
            if (outcome > Outcome.Accepted || recognizer.HasMetAmbiguity)
            {
                break;
            }

            if (outcome == Outcome.Accepted)
            {
                tree = builder.Run();
            }
            else if (log.Top <= log.TokenCount && log.Tokens[log.TokenCount - 1].Start >= 0)
            {
                // Not sooner: this takes a step for each frame, and a token without text needs the place of the next one.
                builder.RunAndClearLog();
                recognizer.ForgetLog();
            }
        }

        log.Release();
        return tree;
    }

    /// <summary>Reads the text from its start, and keeps all its steps, since a repair may go back any distance.</summary>
    private (object? Tree, List<SyntaxError> Errors) ReadWithErrors()
    {
        var log = new ParseLog(table, Text, Text.Length);
        var repairer = new Repairer(table, log, this);
        repairer.PausesAt(int.MaxValue);
        (resumptions, trivia) = (repairer.Resumptions, null);
        List<SyntaxError> errors = [.. repairer.Errors, .. repairer.Ambiguities];
        var tree = new TreeBuilder(table, log, this, new Damage(table, this, errors)).Run();
        log.Release();
        return (tree is null && table.Recovers ? BuildShortest() : tree, errors);
    }
}
