using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>
/// Where a production's evaluator finds a child. If the constructor stores it in several fields, that is the one that the rules
/// read. If they read several, evaluation first checks that those still hold the same nodes.
/// </summary>
/// <param name="Access">An expression for the child that is visited.</param>
/// <param name="Checked">The other fields that rules read it through.</param>
/// <param name="IsAsGiven">Whether all of these are proved to start out as the constructor's parameter.</param>
internal sealed record Holding(string Access, IReadOnlyList<Alias> Checked, bool IsAsGiven)
{
    /// <param name="lineage">The production and its bases.</param>
    public static Holding Of(Member child, IReadOnlyList<NodeType> lineage)
    {
        var own = child.Access ?? "";
        List<Alias> read = child.Aliases.Exists(alias => alias.Access != own) ? ReadByRules(child, lineage) : [];
        var visited = read.Exists(alias => alias.Access == own) ? own : read.Find(alias => alias.Kind == AliasKind.Same)?.Access ?? own;
        var others = read.FindAll(alias => alias.Access != visited);
        return new(visited, others, others.Concat(child.Aliases.Where(alias => alias.Access == visited)).All(alias => alias.IsAsGiven));
    }

    private static List<Alias> ReadByRules(Member child, IReadOnlyList<NodeType> lineage)
    {
        HashSet<(string Type, string Name)> names = [];
        foreach (var giver in lineage)
        {
            foreach (var read in giver.Rules.SelectMany(rule => rule.Reads).Where(read => read.Kind == ReadKind.Child))
            {
                var isOverriders = child.Aliases.Exists(alias => alias.Type == read.OnlyIn && alias.Name == read.Owner);
                names.Add((isOverriders ? read.OnlyIn! : giver.Id, read.Owner));
            }
        }

        var aliases = child.Aliases.Where(alias => alias.Access is not null && names.Contains((alias.Type, alias.Name)));
        return [.. aliases.GroupBy(alias => alias.Access).Select(same => same.First())];
    }
}
