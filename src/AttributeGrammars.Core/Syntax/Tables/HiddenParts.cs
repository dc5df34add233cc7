using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Warns of each production, or part of one, that is in no text that parses.</summary>
internal sealed class HiddenParts(Bnf bnf, Examples examples, Reachability reachability, Hiding hiding)
{
    private const int MostTokensShown = 40;

    private readonly Derivations derivations = new(bnf, examples, reachability.Move);
    private readonly ILookup<(int, int), Settlement> settlements = hiding.Settlements.ToLookup(each => (each.State, each.Terminal));

    public IEnumerable<Finding> Explain()
    {
        var names = new PartNames(bnf, hiding.Parts);
        return hiding.Outermost.GroupBy(part => (part.Owner.Id, Name: names.Of(part))).Select(same => Explain(same.First(), same.Key.Name));
    }

    private Finding Explain(GrammarPart part, string name)
    {
        var actions = derivations.Through(part);
        var obstacles =
            from index in Enumerable.Range(0, actions.Count)
            from settled in settlements[(actions[index].State, actions[index].Lookahead)].Where(actions[index].IsDroppedBy)
            orderby settled.Complete.Owner.Id != part.Owner.Id && settled.Rival.Owner.Id != part.Owner.Id
            select (Index: index, Settled: settled);
        IEnumerable<SyntaxType> parties = [];
        var explanation = "A conflict is settled against it.";
        if (obstacles.FirstOrDefault() is (var at, { } obstacle))
        {
            var before = actions.Take(at).Reverse().Where(IsShift).Take(MostTokensShown).Reverse();
            var after = actions.Skip(at).Where(IsShift).Take(MostTokensShown);
            var needed = IsShift(actions[at]) ? Winner.GoingOn : Winner.Ending;
            var example = Conflict.Join(Text(before), "•", Text(after));
            explanation = $"At the • in `{example}`, {Effect(obstacle)}. {Remedy(obstacle, needed)}";
            parties = new[] { obstacle.Complete.Owner, obstacle.Rival.Owner }.Where(party => party.Id != part.Owner.Id);
        }

        return new Finding(Problem.HiddenSyntax, Conflict.PlaceOf(part.Owner), $"{name} can never be parsed. {explanation}")
        {
            Related = [.. parties.Select(Conflict.PlaceOf).Distinct()],
        };

        static bool IsShift(ParseAction action) => action.Reduced is null;

        string Text(IEnumerable<ParseAction> shifts) => examples.Text(shifts.Select(shift => shift.Lookahead));
    }

    private string Effect(Settlement settled)
    {
        var (complete, rival) = (Conflict.Describe(settled.Complete, bnf), Conflict.Describe(settled.Rival, bnf));
        var token = bnf.Names[settled.Terminal];
        return settled switch
        {
            { Ground: Ground.NearestProduction } =>
                $"{token} always goes to the optional part of {settled.Complete.Owner.Name}, the nearest production that can take it",
            { Winner: Winner.Ending } => $"Precedence always ends {complete}, where {rival} could go on",
            { Winner: Winner.GoingOn } => $"Precedence always lets {rival} go on, where {complete} could end",
            _ => $"Associativity.None makes {token} an error after {complete}",
        };
    }

    private string Remedy(Settlement obstacle, Winner needed)
    {
        if (obstacle.Ground == Ground.NearestProduction)
        {
            return $"End {obstacle.Complete.Owner.Name} with a token of its own, or begin its optional part with another token.";
        }

        var after = reachability.Under(hiding.With([.. hiding.Settlements.Where(settled => settled.Cause == obstacle.Cause)], needed));
        var closing = Advice.ClosingToken(obstacle.Complete, obstacle.Terminal, bnf);
        var ranking = Advice.Ranking(obstacle.Complete.Owner, [obstacle.Rival.Owner], needed);
        return Advice.AnyOf(after?.Parts.IsProperSubsetOf(hiding.Parts) == true ? [ranking, closing] : [closing]);
    }
}
