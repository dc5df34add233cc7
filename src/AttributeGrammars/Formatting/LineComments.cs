using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Formatting;

/// <summary>Asks the scanner which comments must end their line.</summary>
/// <param name="lexicon">Its automaton.</param>
/// <param name="parserFor">Makes a parser, which has the hooks, for a text.</param>
internal sealed class LineComments(PrintLexicon lexicon, Func<string, TableParser> parserFor)
{
    private const string MoreText = " x";

    /// <summary>Whether a comment would take in what follows, or isn't complete without a line break, as a backslash may not be.</summary>
    public bool Includes(SourceItem comment)
    {
        if (comment.Terminal > 0 && lexicon.IsHooked(comment.Terminal))
        {
            var parser = parserFor(comment.Text + MoreText + "\n");
            return parser.EndByHook(parser.EngineTable.Tokens.Automaton, comment.Terminal, start: 0) != comment.Text.Length;
        }

        return !IsSkipped(comment.Text) || IsSkipped(comment.Text + MoreText);

        bool IsSkipped(string text) => Array.IndexOf(lexicon.AcceptedAt(lexicon.RowAfter(text)), comment.Terminal) >= 0;
    }
}
