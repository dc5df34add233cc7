namespace AttributeGrammars.CompilerServices;

/// <summary>Words the error at a token that doesn't fit.</summary>
internal sealed class ErrorDescriber(EngineTable table, Recognizer recognizer, ParsedText source)
{
    /// <summary>Under Recover, a message that would list more than this many tokens names nonterminals.</summary>
    private const int MostListed = 6;

    private const string Misaligned = "This line's indentation matches no enclosing block.";
    private const string MixedTabs = "This line's indentation mixes tabs and spaces, so its block depends on the width of a tab.";

    private readonly ScannedText text = source.Scanned;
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
            var unfinished = ErrorWording.Unfinished(names[terminal], ErrorWording.Quote(source.Text, token.Start, stop), text, stop);
            return new(source.ErrorSpan(token.Start, stop), unfinished) { Expected = expected };
        }

        var (start, end) = ExtentOf(token);
        var listed = table.Recovers && expected.Count > MostListed ? Summary(fitting, token.Skip) : expected;
        var found = end > start ? ErrorWording.Quote(source.Text, start, end) : names[token.Start == text.Length ? 0 : token.Terminal];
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
        var end = elsewhere.Unfinished?.Stop ?? elsewhere.End;
        return (token.Start, elsewhere.Start == token.Start ? end : text.PastCharacter(token.Start));
    }

    /// <summary>Names the nonterminals that the terminals would begin, and the outermost that they would continue.</summary>
    private List<string> Summary(List<int> fitting, int skip)
    {
        List<(string Name, string? Production)> labels = [];
        int? continued = null;
        foreach (var terminal in fitting)
        {
            var fit = recognizer.Probe.Follow(terminal, skip);
            var item = fit.Fits ? table.Expecting(fit.State, terminal) : null;
            if (table.Derivations.Extends(item))
            {
                var left = item!.Value.Rule.Left;
                continued = continued is { } outer && !table.Derivations.Begins(left, outer) ? outer : left;
                continue;
            }

            var begun = item is { Next: var next } && next != terminal ? table.NameOf(next) : "";
            labels.Add(begun.Length > 0 ? (begun, null) : (names[terminal], item?.Rule.Production));
        }

        // If that is still too much, the productions with the most ways to go on are left to "the rest".
        var kept = labels.Distinct().GroupBy(label => label.Production ?? label.Name).OrderBy(same => same.Count()).ToList();
        var open = table[recognizer.Log.State].Kernel.Select(item => table.NameOf(item.Rule.Left)).FirstOrDefault(name => name.Length > 0);
        var rest = continued is { } symbol ? table.NameOf(symbol) : null;
        while (kept.Sum(same => same.Count()) + (rest is null ? 0 : 1) > MostListed)
        {
            kept.RemoveAt(kept.Count - 1);
            rest ??= open ?? "text";
        }

        var listed = ErrorWording.Sorted(kept.SelectMany(same => same).Select(label => label.Name));
        return rest is null ? listed : [.. listed, $"the rest of the {rest}"];
    }
}
