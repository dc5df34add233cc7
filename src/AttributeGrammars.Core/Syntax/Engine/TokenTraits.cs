using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Engine;

/// <summary>What the engine's scanner needs to know of a terminal. Mirrors the library's type of the same name.</summary>
[Flags]
internal enum TokenTraits
{
    None = 0,
    Pattern = 1,

    /// <summary>A pattern that can begin with a space, as the inside of a string can.</summary>
    FreeText = 2,
    Keyword = 4,
    Reserved = 8,
    OpensBracket = 16,
    ClosesBracket = 32,

    /// <summary>A pattern that matches a single letter.</summary>
    Word = 64,
}

internal static class TerminalTraits
{
    private const string Openers = "([{";
    private const string Closers = ")]}";

    public static List<TokenTraits> Of(WrittenGrammar grammar, Lexicon lexicon, Scanner scanner)
    {
        var written = grammar.Productions
            .Select(production => Element.Flatten(production.Elements).OfType<Element.Literal>().Select(each => each.Text).ToList())
            .ToList();
        HashSet<int> quoted = [.. written.SelectMany(literals => literals).Select(lexicon.Of)];
        HashSet<int> paired = [.. written.SelectMany(Paired).Select(lexicon.Of)];
        var (freeText, words) = (AcceptedAfterSpace(scanner.Dfa), AcceptingLetter(scanner.Dfa));
        return [.. lexicon.Terminals.Select((terminal, number) => terminal.Kind switch
        {
            TerminalKind.Literal => OfLiteral(terminal.Text, number),
            TerminalKind.Token => TokenTraits.Pattern
                | If(freeText.Contains(number), TokenTraits.FreeText) | If(words.Contains(number), TokenTraits.Word),
            _ => TokenTraits.None,
        })];

        // The letters of a pattern such as [a-h] are no keywords.
        TokenTraits OfLiteral(string text, int number)
        {
            var balance = text.Length == 1 || paired.Contains(number) ? Balance(text) : 0;
            return If(IsWord(text) && (text.Length > 1 || quoted.Contains(number)), TokenTraits.Keyword)
                | If(lexicon.Reserved.Contains(number), TokenTraits.Reserved)
                | If(balance > 0, TokenTraits.OpensBracket)
                | If(balance < 0, TokenTraits.ClosesBracket);
        }
    }

    private static TokenTraits If(bool holds, TokenTraits trait) => holds ? trait : TokenTraits.None;

    private static bool IsWord(string text) =>
        (char.IsLetter(text, 0) || text[0] == '_') && (char.IsLetterOrDigit(text[^1]) || text[^1] == '_');

    private static int Balance(string text) => text.Count(Openers.Contains) - text.Count(Closers.Contains);

    /// <summary>A longer literal, such as '${', is a bracket only in a syntax string that also closes it.</summary>
    private static IEnumerable<string> Paired(List<string> literals) => literals.Where((literal, i) => Balance(literal) > 0
        ? literals.Skip(i + 1).Any(later => Balance(later) < 0)
        : Balance(literal) < 0 && literals.Take(i).Any(earlier => Balance(earlier) > 0));

    private static HashSet<int> AcceptingLetter(Dfa dfa) =>
        [.. "aA".SelectMany(letter => dfa.Accepts[dfa.Moves[Dfa.Start][dfa.Classes.Of(letter)]])];

    private static HashSet<int> AcceptedAfterSpace(Dfa dfa)
    {
        HashSet<int> reached = [dfa.Moves[Dfa.Start][dfa.Classes.Of(' ')]];
        var pending = new Stack<int>(reached);
        while (pending.Count > 0)
        {
            foreach (var next in dfa.Moves[pending.Pop()].Where(reached.Add))
            {
                pending.Push(next);
            }
        }

        return [.. reached.SelectMany(state => dfa.Accepts[state])];
    }
}
