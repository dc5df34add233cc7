using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Turns the conflicts of an LALR(1) table into the further actions of a GLR parser.</summary>
internal static class Forks
{
    /// <summary>False, with a finding, if a text could have endlessly many readings.</summary>
    public static bool Add(LalrTable table, Bnf bnf, FirstFollow sets, List<Finding> findings)
    {
        if ((table.Conflicts.Count > 0 || table.States.Exists(state => state.Forks.Count > 0)) && RuleOnCycle(bnf, sets) is { } rule)
        {
            var cause = rule.Role == RuleRole.NextItem
                ? $"An item of {Conflict.Describe(rule, bnf)} can be empty, so the list could have any number of them. "
                    + "Give the list a separator, or the item a token that is always there."
                : $"{rule.Owner.Name} can be all of the {bnf.Names[rule.Left]} that it holds, "
                    + "so it could be wrapped around itself without end. Give it a token that is always there.";
            findings.Add(new Finding(Problem.ParserConflict, Place.OfType(rule.Owner.Id), $"No parser can try every reading. {cause}"));
            return false;
        }

        foreach (var conflict in table.Conflicts)
        {
            var dropped = conflict.Rival.Next is null ? conflict.Rival.Rule : conflict.Complete;
            table.States[conflict.State].Forks.Add(new(conflict.Terminal, dropped, IsLastResort: false));
        }

        return true;
    }

    /// <summary>
    /// Where giving an optional part to the nearest production hides something, that production may also end without it.
    /// Gives what is still hidden. Doing so everywhere would follow each else of a long chain all the way down.
    /// </summary>
    public static Hiding? Reopen(LalrTable table, Reachability reachability, Hiding? hiding)
    {
        foreach (var cause in table.Settlements.Where(settled => settled.Ground == Ground.NearestProduction).GroupBy(each => each.Cause))
        {
            if (hiding is { Parts.Count: > 0 } && reachability.Under([.. hiding.Settlements.Except(cause)]) is { } after
                && after.Parts.Count < hiding.Parts.Count)
            {
                hiding = after;
                foreach (var settled in cause)
                {
                    table.States[settled.State].Forks.Add(new(settled.Terminal, settled.Complete, IsLastResort: true));
                }
            }
        }

        return hiding;
    }

    /// <summary>A rule by which a nonterminal derives just itself, if there is one.</summary>
    private static BnfRule? RuleOnCycle(Bnf bnf, FirstFollow sets)
    {
        var steps = bnf.Rules.SelectMany(rule => WholeOf(rule).Select(symbol => (Rule: rule, Symbol: symbol))).ToList();
        for (var count = -1; count != steps.Count;)
        {
            count = steps.Count;
            HashSet<int> goingOn = [.. steps.Select(step => step.Rule.Left)];
            steps.RemoveAll(step => !goingOn.Contains(step.Symbol));
        }

        if (steps.Count == 0)
        {
            return null;
        }

        List<(BnfRule Rule, int Symbol)> path = [];
        var next = steps[0];
        for (; !path.Contains(next); next = steps.Find(step => step.Rule.Left == path[^1].Symbol))
        {
            path.Add(next);
        }

        return path.Skip(path.IndexOf(next)).Select(step => step.Rule).First(rule => rule.Role is RuleRole.Production or RuleRole.NextItem);

        IEnumerable<int> WholeOf(BnfRule rule)
        {
            var symbols = rule.Right.Select(piece => piece.Symbol).ToList();
            var solid = symbols.FindAll(symbol => !sets.IsNullable(symbol));
            return solid.Count switch { 0 => symbols, 1 => solid, _ => [] };
        }
    }
}
