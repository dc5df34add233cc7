using AttributeGrammars.CompilerServices;
using AttributeGrammars.Printing;

namespace AttributeGrammars.Formatting;

/// <summary>Lays out a text that has no syntax errors. One with comments stays as it is, since its tree has none.</summary>
internal static class Formatter
{
    public static string Format(object root, string text, DocumentSyntax syntax, int width, string indent)
    {
        if (syntax.Lexemes.From(0).Any(lexeme => lexeme.Kind == LexemeKind.Comment))
        {
            return text;
        }

        var grammar = ((IPrintable)root).Grammar()!;
        var hooks = grammar.NewHooks();
        var words = new WordLister(grammar, new(grammar.Lexicon, hooks), root, []).Words;
        var lineEnd = text.Contains("\r\n") ? "\r\n" : text.Contains('\r') ? "\r" : "\n";
        var gaps = new GapChooser(grammar, hooks, words, Caution.AfterTokens).Gaps;
        var formatted = (LineMap.FirstIndex(text) > 0 ? "\uFEFF" : "") + new LineWriter(words, gaps, new(width, indent, lineEnd)).Text;
        return hooks.Parse(formatted, out _) is { } read && TreePrinter.Print(read, width) == TreePrinter.Print(root, width)
            ? formatted
            : throw new InvalidOperationException("The text can't be formatted, because it would be read as another tree.");
    }
}
