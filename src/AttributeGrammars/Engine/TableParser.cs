using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The table-driven engine: contextual scanning, indentation, GLR and repair. A generated class adds the code that makes each
/// rule's value. An instance reads one text. For generated code only.
/// </summary>
/// <param name="table">The grammar.</param>
/// <param name="text">The text.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TableParser(EngineTable table, string text) : ParsedText(text), IRuleActions
{
    private readonly ParseLog log = new(table, text ?? throw new ArgumentNullException(nameof(text)));
    private List<int> resumptions = [];

    /// <summary>By the start of a token. Nodes that begin with the same token share the string.</summary>
    private Dictionary<int, string>? trivia;

    /// <summary>Reads the text, and gives its tree. That is null if the text has errors, unless the grammar recovers.</summary>
    /// <param name="errors">The syntax errors, in source order.</param>
    public object? Run(out IReadOnlyList<SyntaxError> errors)
    {
        using var pacer = new ParsePacer(Text);
        var repairer = new Repairer(table, log, this);
        repairer.Run();
        resumptions = repairer.Resumptions;
        var tree = table.Recovers ? BuildRepaired(repairer.Errors) : BuildIfCorrect(repairer.Errors);
        errors = repairer.Errors.Count == 0 ? Array.Empty<SyntaxError>() : [.. repairer.Errors.OrderBy(error => error.Span.Start)];
        log.Release();
        return tree;
    }

    object? IRuleActions.Build(int rule, ParserCell[] stack, int top, int end, object? value) => Build(rule, stack, top, end, value);

    /// <inheritdoc cref="IRuleActions.Build"/>
    protected abstract object? Build(int rule, ParserCell[] stack, int top, int end, object? value);

    /// <summary>The skipped text before a node.</summary>
    protected string TriviaBefore(int start, int end)
    {
        if (end <= start)
        {
            return "";
        }

        // Text that a repair deleted was not skipped.
        var resumed = resumptions.BinarySearch(start) is var found && found >= 0 ? found : ~found - 1;
        var from = Math.Max(log.PositionAfter(log.TokensUpTo(start)), resumed < 0 ? 0 : resumptions[resumed]);
        if (start - from <= 1)
        {
            return from == start ? "" : TextOf(from, start);
        }

        trivia ??= [];
        return trivia.TryGetValue(start, out var known) ? known : trivia[start] = TextOf(from, start);
    }

    private object? BuildIfCorrect(List<SyntaxError> errors)
    {
        TokenValueException? rejection = null;
        try
        {
            if (errors.Count == 0)
            {
                return new TreeBuilder(table, log, Text, this).Run(damage: null);
            }
        }
        catch (TokenValueException exception)
        {
            rejection = exception;
        }

        new TreeBuilder(table, log, Text, this).Run(new Damage(table, this, this, errors));
        if (errors.Count == 0)
        {
            // The method that converts the token changed its mind.
            errors.Add(new SyntaxError(Span(rejection!.Start, rejection.Start), ErrorWording.OneLine(rejection.Message)));
        }

        return null;
    }

    private object? BuildRepaired(List<SyntaxError> errors)
    {
        if (new TreeBuilder(table, log, Text, this).Run(new Damage(table, this, this, errors)) is { } tree)
        {
            return tree;
        }

        log.Rewind(0);
        new Completion(table, log).Run();
        return new TreeBuilder(table, log, Text, this).Run(new Damage(table, this, this, errors: []));
    }
}
