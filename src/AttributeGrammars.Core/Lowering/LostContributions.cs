using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Finds the contributions that no tree gives a collector.</summary>
internal static class LostContributions
{
    public static IEnumerable<Finding> Check(Hierarchy hierarchy, IReadOnlyList<RightHandSide> sides, Containment all)
    {
        var open = Containment.Of(hierarchy, sides, branch => branch.Contributes);
        foreach (var giver in hierarchy.Types.Where(type => hierarchy.ProductionsOf(type).Count > 0))
        {
            foreach (var rule in giver.Rules.Where(rule => rule.Kind.IsContribution() && rule.Target is not null))
            {
                var (_, attribute, collector) = rule.Target!;
                var name = collector.Split('.', ':').Last().TrimStart('@');
                var reason =
                    hierarchy.Find(collector) is not { } outer ? $"{name} is of another grammar. Name a collection of this one."
                    : rule.To is not null || open.MayHold(outer, giver) ? null
                    : all.MayHold(outer, giver)
                        ? $"{giver.Name} stands below {name} only inside a computed child, which keeps its contributions. "
                            + "Set Contributes = true on that."
                    : $"no {name} can enclose any {giver.Name}. Name a collection of a node that does, or on demand give the rule a 'to'.";
                if (reason is not null)
                {
                    yield return new(Problem.LostContribution, rule.Place, $"This never reaches {name}.{attribute}, because {reason}");
                }
            }
        }
    }
}
