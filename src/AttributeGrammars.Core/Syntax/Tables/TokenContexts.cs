using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Tells which terminals a contextual scanner has to choose between.</summary>
/// <param name="table">Null if a mistake kept it from being built.</param>
/// <param name="lexicon">The terminals.</param>
internal sealed class TokenContexts(ParseTable? table, Lexicon lexicon)
{
    private readonly Dictionary<(int, int), bool> known = [];

    public bool Compete(int one, int other)
    {
        if (one >= lexicon.TokenCount || other >= lexicon.TokenCount)
        {
            return one >= lexicon.TokenCount && other >= lexicon.TokenCount;
        }

        if (!known.TryGetValue((one, other), out var compete))
        {
            known[(one, other)] = compete = table?.States.Any(state => Separates(state, one, other)) == true;
        }

        return compete;
    }

    /// <summary>
    /// The lookaheads of one reduction may come from different contexts. If they come from the same, a later state tells them apart.
    /// </summary>
    private static bool Separates(ParseState state, int one, int other) => state.Expects(one) && state.Expects(other)
        && !state.Own.Reductions.Exists(reduction => reduction.Lookaheads.Contains(one) && reduction.Lookaheads.Contains(other));
}
