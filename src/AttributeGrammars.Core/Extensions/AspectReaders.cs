using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Extensions;

/// <summary>
/// Finds the rules of productions that read an aspect, where that may lead back to them. Such a cycle passes through two grammars
/// that are checked apart, so this follows the names of attributes, on whatever node they are.
/// </summary>
internal static class AspectReaders
{
    public static IEnumerable<Finding> Check(Aspect aspect, IReadOnlyList<NodeType> nodes)
    {
        var rules = nodes.SelectMany(type => type.Rules).Concat(aspect.Rules.Select(each => each.Rule))
            .Where(rule => rule.Target is not null);
        var written = rules.SelectMany(rule => rule.Reads, (rule, read) => (From: rule.Target!.Attribute, To: read.Attribute));
        var needs = written.Concat(Implied(aspect, nodes)).ToLookup(step => step.From, step => step.To);

        // On demand, a rule may read any node, and cycles through those are left to run time as well.
        return nodes.Any(type => type.Options?.OnDemand == true) ? [] :
            from type in nodes.Where(type => !type.IsImported)
            from rule in type.Rules.Where(rule => rule.Target is not null)
            from read in rule.Reads.Where(read => read.Aspect == aspect.Id)
            let path = Path(needs, read.Attribute, rule.Target!.Attribute)
            where path is not null
            select new Finding(Problem.PossiblyCircular, read.Place,
                $"{rule.Target!.Attribute} may depend on itself: {Wording.Cycle([rule.Target.Attribute, .. path])}. No contract covers "
                + $"the way through {aspect.Name}; if a tree has this cycle, evaluation throws. Read the aspect only in other aspects, "
                + "or let it read less.");
    }

    private static IEnumerable<(string From, string To)> Implied(Aspect aspect, IReadOnlyList<NodeType> nodes)
    {
        var all = nodes.SelectMany(type => type.Attributes).Concat(aspect.Attributes.Select(each => each.Declaration)).ToList();
        var chains = all.Where(start => start.Chain is not null)
            .SelectMany(start => new[] { (start.Name, start.Chain!), (start.Chain!, start.Name) });
        var forwards =
            from forward in all.Where(attribute => attribute.Forward)
            from attribute in all.Where(attribute => attribute is { Kind: not AttributeKind.Inherited, Computed: null })
            select (attribute.Name, forward.Name);
        return chains.Concat(forwards);
    }

    /// <summary>The attributes on a shortest way from one to another, without the last. Null if there is none.</summary>
    private static List<string>? Path(ILookup<string, string> needs, string start, string goal)
    {
        Dictionary<string, List<string>> paths = new() { [start] = [] };
        for (var pending = new Queue<string>([start]); pending.Count > 0 && !paths.ContainsKey(goal);)
        {
            var from = pending.Dequeue();
            foreach (var to in needs[from].Where(to => !paths.ContainsKey(to)))
            {
                paths[to] = [.. paths[from], from];
                pending.Enqueue(to);
            }
        }

        return paths.TryGetValue(goal, out var path) ? path : null;
    }
}
