using AttributeGrammars.CompilerServices;
using AttributeGrammars.Printing;

namespace AttributeGrammars.Formatting;

/// <summary>Lays out a text that has no syntax errors as the printer would, with the source's spelling and comments.</summary>
internal sealed class Formatter
{
    private readonly ParsedSource parsed;
    private readonly Func<string, ParsedSource> parse;
    private readonly SourceText source;
    private readonly LineStyle style;
    private readonly PrintGrammar grammar;
    private readonly PrintHooks hooks;
    private readonly LineComments lineComments;

    /// <param name="parsed">The text. Its grammar has a printer.</param>
    /// <param name="parse">Parses another text of that grammar.</param>
    /// <param name="parserFor">Makes its parser for a text.</param>
    /// <param name="width">The width of a line.</param>
    /// <param name="indent">One level of indentation.</param>
    public Formatter(ParsedSource parsed, Func<string, ParsedSource> parse, Func<string, TableParser> parserFor, int width, string indent)
    {
        (this.parsed, this.parse, source) = (parsed, parse, new(parsed));
        (style, grammar) = (new(width, indent, source.LineEnd), ((IPrintable)parsed.Root!).Grammar()!);
        (hooks, lineComments) = (grammar.NewHooks(), new(grammar.Lexicon, parserFor));
    }

    /// <exception cref="InvalidOperationException">No text was found that has the same tree and comments.</exception>
    public string Format()
    {
        // A token that the printer leaves out may be needed after all, as is a semicolon between two statements that would join.
        Caution[] cautions = grammar.Lexicon.IsContextual ? [Caution.None, Caution.Everywhere] : [Caution.None];
        InvalidOperationException? failure = null;
        foreach (var keepsTokens in (bool[])[false, true])
        {
            foreach (var caution in cautions)
            {
                (var text, failure) = Attempt(keepsTokens, caution);
                if (failure is null)
                {
                    return text;
                }
            }
        }

        throw failure!;
    }

    private (string Text, InvalidOperationException? Failure) Attempt(bool keepsTokens, Caution caution)
    {
        var listed = ListWords();
        var merged = new WordMerger(source, listed, new(listed, source.Items, parsed.Syntax.Nodes), keepsTokens);
        if (keepsTokens)
        {
            merged.TakeLineTokens(parsed.Syntax.Lexemes.LineTokens());
        }

        var placer = new CommentPlacer(grammar.Lexicon, lineComments, merged.Words, merged.Origins);
        var lines = new LineWriter(merged.Words, placer.Into(new GapChooser(grammar, hooks, merged.Words, caution).Gaps), style);
        var text = (LineMap.FirstIndex(parsed.Text) > 0 ? "\uFEFF" : "") + lines.Text;
        var readBack = new ReadBack(grammar, hooks, comparesValues: merged.ChangesTokens);
        var fault = new OutputCheck(merged, lines.Starts, lineComments).Fault(parse(text), readBack, listed.Nodes);
        return (text, fault is var (word, reason) ? FailureAt(merged.Origins[word].Token.Start, reason) : null);
    }

    private WordLister ListWords()
    {
        try
        {
            return new(grammar, speller: null, parsed.Root!, enclosed: []);
        }
        catch (ArgumentException refusal)
        {
            throw new InvalidOperationException($"The text can't be formatted. {refusal.Message}", refusal);
        }
    }

    private InvalidOperationException FailureAt(int index, string reason)
    {
        var span = new LineMap(parsed.Text).Span(index, index);
        return new(FormattableString.Invariant($"The text can't be formatted at line {span.Line}, column {span.Column}: {reason}."));
    }
}
