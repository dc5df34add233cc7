namespace AttributeGrammars.CompilerServices;

/// <summary>Words the error at a token that doesn't fit.</summary>
internal sealed class ErrorDescriber(EngineTable table, Recognizer recognizer, ParsedText source)
{
    /// <summary>Under Recover, a message that would list more than this many tokens names nonterminals.</summary>
    private const int MostListed = 6;

    private const string Misaligned = "This line's indentation matches no enclosing block.";
    private const string MixedTabs = "This line's indentation mixes tabs and spaces, so its block depends on the width of a tab.";

    private readonly string text = source.Text;
    private readonly string[] names = table.Tokens.Names;

    /// <param name="token">The token, as the parser got it.</param>
    /// <param name="fitting">The terminals that would have fitted.</param>
    public SyntaxError Describe(Token token, List<int> fitting)
    {
        if (token.Terminal is ScanFault.Misaligned or ScanFault.MixedTabs)
        {
            return new(source.ErrorSpan(token.Start, token.Start), token.Terminal == ScanFault.Misaligned ? Misaligned : MixedTabs);
        }

        var expected = ErrorWording.Sorted(fitting.Select(terminal => names[terminal]));
        if (token.Unfinished is var (terminal, stop) && (terminal >= table.Tokens.Count || fitting.Contains(terminal)))
        {
            var unfinished = ErrorWording.Unfinished(names[terminal], ErrorWording.Quote(text, token.Start, stop), text, stop);
            return new(source.ErrorSpan(token.Start, stop), unfinished) { Expected = expected };
        }

        var (start, end) = ExtentOf(token);
        var listed = table.Recovers && expected.Count > MostListed ? Summary(fitting, token.Skip) : expected;
        var found = end > start ? ErrorWording.Quote(text, start, end) : names[token.Start == text.Length ? 0 : token.Terminal];
        return new(source.ErrorSpan(start, end), ErrorWording.Unexpected(listed, found)) { Expected = expected };
    }

    /// <summary>What ends a line or the text is reported at the token before it.</summary>
    private (int Start, int End) ExtentOf(Token token)
    {
        if (token.Terminal != ScanFault.NoToken)
        {
            var isEnd = token.Start == text.Length || token.Terminal == table.Tokens.NewLine;
            return token.HasText ? (token.Start, token.End) : isEnd ? (token.End, token.End) : (token.Start, token.Start);
        }

        // It may be a token that only doesn't fit here, or text that is only skipped elsewhere.
        var elsewhere = recognizer.Source.AnyWithText(new Cursor(token.Start, default));
        var pastCharacter = token.Start + (char.IsSurrogatePair(text, token.Start) ? 2 : 1);
        var end = elsewhere.Unfinished?.Stop ?? elsewhere.End;
        return (token.Start, elsewhere.Start == token.Start ? end : pastCharacter);
    }

    private List<string> Summary(List<int> fitting, int skip)
    {
        var labels = fitting.ConvertAll(terminal => LabelOf(terminal, skip));
        var summary = ErrorWording.Sorted(labels.Select(label => label.Text));
        if (summary.Count <= MostListed)
        {
            return summary;
        }

        // What is left are the many ways in which the innermost construct could go on.
        var innermost = table[recognizer.Log.State].Kernel.Select(item => table.NameOf(item.Rule.Left));
        var rest = labels.Find(label => label.IsRest).Text ?? RestOf(innermost.FirstOrDefault(name => name.Length > 0) ?? "text");
        var begun = ErrorWording.Sorted(labels.Where(label => !label.IsRest && !label.IsToken).Select(label => label.Text));
        return [.. begun.Take(MostListed - 1), rest];
    }

    /// <summary>The nonterminal that a terminal would begin or continue, or else its own name.</summary>
    private (string Text, bool IsRest, bool IsToken) LabelOf(int terminal, int skip)
    {
        var fit = recognizer.Probe.Follow(terminal, skip);
        return (fit.Fits ? table.Expecting(fit.State, terminal) : null) switch
        {
            { Dot: 1, Rule.ExtendsNode: true } item => (RestOf(table.NameOf(item.Rule.Left)), true, false),
            { } item when item.Next != terminal && table.NameOf(item.Next) is { Length: > 0 } name => (name, false, false),
            _ => (names[terminal], false, true),
        };
    }

    private static string RestOf(string name) => $"the rest of the {name}";
}
