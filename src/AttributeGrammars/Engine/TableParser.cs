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
    private readonly ParseLog log = new(table, text ?? throw new ArgumentNullException(nameof(text)));
    private List<int>? resumptions;

    /// <summary>By the start of a token. Nodes that begin with the same token share the string.</summary>
    private Dictionary<int, string>? trivia;

    /// <summary>Reads the text, and gives its tree. That is null if the text has errors, unless the grammar recovers.</summary>
    /// <param name="errors">The syntax errors, in source order.</param>
    public object? Run(out IReadOnlyList<SyntaxError> errors)
    {
        using var pacer = new ParsePacer(Text);
        var quick = table.Quick is null ? null : new QuickLoop(table, log, Text);
        var repairer = quick?.Run(int.MaxValue) == true ? null : new Repairer(table, log, this, quick);
        repairer?.Run();
        resumptions = repairer?.Resumptions;
        var found = repairer?.Errors ?? [];
        var tree = BuildTree(found);
        errors = found.Count == 0 ? Array.Empty<SyntaxError>() : [.. found.OrderBy(error => error.Span.Start)];
        log.Release();
        return tree;
    }

    /// <summary>The skipped text before a node.</summary>
    protected string TriviaBefore(int start, int end)
    {
        if (end <= start)
        {
            return "";
        }

        // Text that a repair deleted was not skipped.
        var index = resumptions?.BinarySearch(start) ?? ~0;
        var resumed = index >= 0 ? index : ~index - 1;
        var from = Math.Max(log.PositionAfter(log.TokensUpTo(start)), resumed < 0 ? 0 : resumptions![resumed]);
        if (start - from <= 1)
        {
            return from == start ? "" : TextOf(from, start);
        }

        trivia ??= [];
        return trivia.TryGetValue(start, out var known) ? known : trivia[start] = TextOf(from, start);
    }

    /// <summary>A text without errors is built at full speed. If a value is refused, the build starts again with care.</summary>
    private object? BuildTree(List<SyntaxError> errors)
    {
        TokenValueException? rejection = null;
        try
        {
            if (errors.Count == 0)
            {
                return new TreeBuilder(table, log, this).Run(damage: null);
            }
        }
        catch (Exception exception) when (exception is TokenValueException || (table.Recovers && Damage.IsRefusal(exception)))
        {
            rejection = exception as TokenValueException;
        }

        var tree = new TreeBuilder(table, log, this).Run(new Damage(table, this, errors));
        if (rejection is not null && errors.Count == 0)
        {
            // The method that converts the token has changed its mind.
            errors.Add(new SyntaxError(ErrorSpan(rejection.Start, rejection.Start), ErrorWording.OneLine(rejection.Message)));
        }

        return tree is null && table.Recovers ? ShortestTree() : tree;
    }

    private object? ShortestTree()
    {
        log.Rewind(0);
        new Completion(table, log).Run();
        return new TreeBuilder(table, log, this).Run(new Damage(table, this, errors: []));
    }
}
