using AttributeGrammars.Core.Syntax.Tables;

namespace AttributeGrammars.Core.Planning.Translation;

/// <summary>What lies on the stack below a marker.</summary>
/// <param name="Cells">The cells of its production so far.</param>
/// <param name="List">If earlier items of the marker's list may have been read, the index of the cell that sums them up.</param>
internal sealed record MarkerSite(IReadOnlyList<Cell> Cells, int? List)
{
    public static Dictionary<BnfRule, MarkerSite> FindAll(Bnf bnf)
    {
        Dictionary<BnfRule, MarkerSite> sites = [];
        foreach (var rule in bnf.Rules.Where(rule => rule.Role == RuleRole.Production))
        {
            Visit(rule, new MarkerSite([], null));
        }

        return sites;

        void Visit(BnfRule rule, MarkerSite site)
        {
            if (rule.Role == RuleRole.Marker)
            {
                sites[rule] = site;
            }

            site = rule.Role == RuleRole.NextItem ? site with { List = site.Cells.Count } : site;
            foreach (var piece in rule.Right)
            {
                var parts = bnf.RulesOf(piece.Symbol).Where(inner => inner.Role is not (RuleRole.Production or RuleRole.Upcast));
                foreach (var inner in parts.Where(inner => inner.Left != rule.Left))
                {
                    Visit(inner, site);
                }

                site = site with { Cells = [.. site.Cells, .. piece.Cells] };
            }
        }
    }
}
