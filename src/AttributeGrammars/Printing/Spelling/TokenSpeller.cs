using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>Finds a text for a token's value: one that the scanner reads as that token, and that converts back to the value.</summary>
internal sealed class TokenSpeller(PrintLexicon lexicon, PrintHooks hooks)
{
    private const int NoTerminal = 0;

    /// <summary>Null if there is none.</summary>
    public (string Text, int Terminal)? Spell(Parameter token, object? value)
    {
        if (OnlyText(token, value) is { } only)
        {
            var terminal = TerminalOf(only, token);
            return terminal != NoTerminal && ConvertsTo(only, token, value) ? (only, terminal) : null;
        }

        if (token.Print is not null || token.FlagText is not null || token.Converter == 0)
        {
            return null;
        }

        // A contextual scanner may or may not prefer another token, so a text that has such a rival is the last resort.
        (string, int)? contested = null;
        foreach (var text in Candidates(token, value))
        {
            if (TerminalOf(text, token) is not NoTerminal and var terminal && ConvertsTo(text, token, value))
            {
                if (WinnerOf(text, terminal) == terminal)
                {
                    return (text, terminal);
                }

                contested ??= (text, terminal);
            }
        }

        return contested;
    }

    /// <summary>Whether two values are the same, or at least have the same text.</summary>
    public bool AreAlike(Parameter token, object? one, object? other) =>
        Values.AreSame(one, other) || (Spell(token, one) is { } spelled && spelled == Spell(token, other));

    /// <summary>Why a value has no text, as the end of a sentence that starts with the value.</summary>
    public string Obstacle(Parameter token, object? value)
    {
        var text = OnlyText(token, value) ?? (value is null || token.Print is not null ? null : NaturalTexts.Usual(value));
        if (text is null || token.FlagText is not null)
        {
            return token.Print is null ? "which no text gives" : "for which its Print method gives no text";
        }

        var subject = text.Equals(value) || text == ValueText.Of(value) ? "which" : $"whose text {ValueText.Of(text)}";
        var advice = token is { Print: null, Converter: > 0 } ? ". If it has another text, name a method in [Token(..., Print = ...)]" : "";
        if (TerminalOf(text, token) != NoTerminal)
        {
            return $"{subject} is not read back as that value{advice}";
        }

        var patterns = string.Join("|", token.Terminals.Select(lexicon.TextOf));
        return lexicon.AcceptedAt(lexicon.RowAfter(text)).Where(lexicon.IsToken).FirstOrDefault() is not NoTerminal and var winner
            && !token.Terminals.Contains(winner)
            ? $"{subject} is read as {(lexicon.IsPattern(winner) ? "" : "the literal ")}{lexicon.NameOf(winner)}, not as {patterns}{advice}"
            : $"{subject} doesn't match {patterns}{advice}";
    }

    /// <summary>The text of a value, if the printer has no choice.</summary>
    private static string? OnlyText(Parameter token, object? value)
    {
        try
        {
            return token switch
            {
                { FlagText: { } text } => value is true ? text : null,
                { Print: { } print } => print(value),
                { Converter: 0 } => value as string,
                _ => null,
            };
        }
        catch (Exception exception) when (TokenValues.IsRejection(exception))
        {
            return null;
        }
    }

    private IEnumerable<string> Candidates(Parameter token, object? value)
    {
        if (!lexicon.IsPattern(token.Terminals[0]))
        {
            var literals = token.Terminals.Select(lexicon.TextOf);
            return value is string or char ? literals.Prepend(NaturalTexts.Usual(value)) : literals;
        }

        return value is null ? [] : NaturalTexts.Of(value).SelectMany(InAnyCase);
    }

    /// <summary>The text, then one way to write it in another letter case for each state that the scanner can then be in.</summary>
    private IEnumerable<string> InAnyCase(string text)
    {
        yield return text;
        List<(int Row, string Text)> spellings = text.Any(char.IsLetter) ? [(lexicon.Start, "")] : [];
        for (var i = 0; i < text.Length && spellings.Count > 0; i++)
        {
            HashSet<int> reached = [PrintLexicon.Dead];
            char[] cases = [text[i], char.ToLowerInvariant(text[i]), char.ToUpperInvariant(text[i])];
            var longer = spellings.SelectMany(_ => cases, (start, c) => (Row: lexicon.Step(start.Row, c), Text: start.Text + c));
            spellings = [.. longer.Where(spelling => reached.Add(spelling.Row))];
        }

        foreach (var (_, spelling) in spellings)
        {
            yield return spelling;
        }
    }

    /// <summary>Which of the token's terminals the scanner reads the whole text as.</summary>
    private int TerminalOf(string text, Parameter token)
    {
        if (lexicon.IsHooked(token.Terminals[0]))
        {
            return IsScannedByHook(text, token.Terminals[0]) ? token.Terminals[0] : NoTerminal;
        }

        return TerminalAt(lexicon.RowAfter(text), token.Terminals);
    }

    private int TerminalAt(int row, int[] terminals)
    {
        foreach (var terminal in lexicon.AcceptedAt(row))
        {
            if (Array.IndexOf(terminals, terminal) >= 0)
            {
                return terminal;
            }

            if (!lexicon.IsContextual || (lexicon.Is(terminal, TokenTraits.Reserved) && !lexicon.Is(terminals[0], TokenTraits.FreeText)))
            {
                break;
            }
        }

        return NoTerminal;
    }

    private int WinnerOf(string text, int terminal) => lexicon.IsContextual && !lexicon.IsHooked(terminal)
        ? lexicon.AcceptedAt(lexicon.RowAfter(text)).First(other => lexicon.IsRival(other, new(terminal, lexicon.GrammarSkip)))
        : terminal;

    private bool IsScannedByHook(string text, int terminal)
    {
        int[] terminals = [terminal];
        var (row, isOpened) = (lexicon.Start, false);
        for (var i = 0; i < text.Length && row != PrintLexicon.Dead; i++)
        {
            row = lexicon.Step(row, text[i]);
            if (lexicon.AcceptsRival(row, new(terminal, lexicon.GrammarSkip)))
            {
                isOpened = TerminalAt(row, terminals) == terminal;
            }
        }

        // A token that runs to the end of its line may need to see that end.
        return isOpened && (hooks.LengthOf(text, terminal) == text.Length || hooks.LengthOf(text + "\n", terminal) == text.Length);
    }

    private bool ConvertsTo(string text, Parameter token, object? value)
    {
        try
        {
            var read = token.FlagText is null ? hooks.ValueOf(text, token.Converter) : true;
            if (Values.AreSame(read, value))
            {
                return true;
            }

            // Where one text gives two unequal values, as with arrays, Equals tells nothing, and the texts have to do.
            return read is not null && !read.Equals(hooks.ValueOf(text, token.Converter)) && HaveSameText(token, read, value);
        }
        catch (TokenValueException)
        {
            return false;
        }
    }

    private static bool HaveSameText(Parameter token, object read, object? value)
    {
        if (token.Print is not null)
        {
            return OnlyText(token, read) == OnlyText(token, value);
        }

        var text = NaturalTexts.Usual(read);
        return value is not null && text == NaturalTexts.Usual(value) && text != read.GetType().ToString();
    }
}
