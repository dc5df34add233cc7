using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Scanning;
using AttributeGrammars.Core.Syntax.Tables;

namespace AttributeGrammars.Core.Syntax;

/// <summary>Finds the tokens that a contextual scanner might read in place of another, which the printer must keep it from doing.</summary>
internal static class TokenRivals
{
    /// <summary>For each token, those that compete with it, and can start with its text or with the space before it.</summary>
    public static List<List<int>> Of(ParserPlan plan)
    {
        var (dfa, lexicon) = (plan.Scanner!.Dfa, plan.Lexicon!);
        var contexts = new TokenContexts(plan.Table, lexicon);
        var successors = dfa.Moves.Select(moves => moves.Distinct().ToArray()).ToList();
        var accepting = dfa.Accepts.SelectMany((accepted, state) => accepted.Select(terminal => (Terminal: terminal, State: state)))
            .ToLookup(pair => pair.Terminal, pair => pair.State);
        var afterBlank = " \n".Select(blank => dfa.Moves[Dfa.Start][dfa.Classes.Of(blank)]).ToList();
        return [.. Enumerable.Range(0, lexicon.TokenCount).Select(RivalsOf)];

        List<int> RivalsOf(int token)
        {
            var reached = new Numbering<int>();
            accepting[token].Concat(afterBlank).ToList().ForEach(state => reached.Of(state));
            for (var i = 0; i < reached.Count; i++)
            {
                Array.ForEach(successors[reached[i]], state => reached.Of(state));
            }

            var longer = reached.Items.SelectMany(state => dfa.Accepts[state]).Distinct();
            return [.. longer.Where(other => other != token && other < lexicon.TokenCount && contexts.Compete(token, other))];
        }
    }
}
