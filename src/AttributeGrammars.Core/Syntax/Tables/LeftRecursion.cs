namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Finds the rules that can begin with their own left side. A list's rule doesn't count: top-down, it is a loop.</summary>
internal sealed class LeftRecursion(Bnf bnf, FirstFollow sets)
{
    private readonly Dictionary<BnfRule, List<BnfRule>?> cycles = [];

    public bool Has(BnfRule rule) => CycleOf(rule) is not null;

    /// <summary>The rules by which a rule comes to begin with its own left side.</summary>
    public List<BnfRule>? CycleOf(BnfRule rule)
    {
        if (!cycles.TryGetValue(rule, out var cycle))
        {
            cycles[rule] = cycle = rule.Role == RuleRole.NextItem ? null : Search(rule);
        }

        return cycle;
    }

    /// <summary>Whether the rule is left-recursive, or reads a part that such a rule can skip on its way to itself.</summary>
    public bool Involves(BnfRule rule) => Has(rule) || (!rule.ReadsNode && bnf.UsesOf(rule.Left).Any(IsSkipped));

    private bool IsSkipped(Item use) => use.Rule.Right.Take(use.Dot + 1).All(piece => sets.IsNullable(piece.Symbol)) && Has(use.Rule);

    private List<BnfRule>? Search(BnfRule first)
    {
        HashSet<int> seen = [];
        var paths = new Queue<List<BnfRule>>([[first]]);
        while (paths.Count > 0)
        {
            var path = paths.Dequeue();
            for (var item = new Item(path[^1], 0); item.Next is { Symbol: var symbol }; item = item.Advanced)
            {
                if (symbol == first.Left)
                {
                    return path;
                }

                foreach (var rule in seen.Add(symbol) ? bnf.RulesOf(symbol) : [])
                {
                    paths.Enqueue([.. path, rule]);
                }

                if (!sets.IsNullable(symbol))
                {
                    break;
                }
            }
        }

        return null;
    }
}
