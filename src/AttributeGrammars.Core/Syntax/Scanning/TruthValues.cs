using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>Tells a bool token that says true or false from a flag, which is true by being there.</summary>
internal static class TruthValues
{
    private const long Steps = 1_000_000;

    /// <summary>Alternatives such as <c>yes|no</c> count too: as a flag, both would be true.</summary>
    public static bool AreSpelledBy(Pattern pattern) =>
        MatchesInSomeCase(pattern, "true") || MatchesInSomeCase(pattern, "false") || pattern.SelfAndParts().Any(OffersDifferentWords);

    private static bool OffersDifferentWords(Pattern pattern) =>
        pattern is Pattern.Choice and not Pattern.WholeCharacter && !HasOneSpelling(pattern);

    private static bool HasOneSpelling(Pattern pattern) =>
        pattern.Texts(Lexicon.MostLiteralsInToken)?.Select(CaseFolding.Folded).Distinct().Count() == 1;

    private static bool MatchesInSomeCase(Pattern pattern, string word)
    {
        var nfa = new Nfa([pattern], new Budget(Steps, CancellationToken.None));
        var states = nfa.Closure([0]);
        foreach (var letter in word)
        {
            var reading = states.Select(state => nfa.States[state])
                .Where(state => state.Reads is { } set && (set.Contains(letter) || set.Contains(char.ToUpperInvariant(letter))));
            states = nfa.Closure(reading.Select(state => state.Next));
        }

        return states.Any(state => nfa.States[state].Accepts is not null);
    }
}
