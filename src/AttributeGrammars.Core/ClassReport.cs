using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core;

/// <summary>Words a grammar's class and its visits. A build doesn't ask for it.</summary>
internal static class ClassReport
{
    /// <summary>Null for a grammar with errors.</summary>
    public static Finding? Of(CheckedGrammar grammar, CancellationToken cancellation)
    {
        if (grammar.Defect is not null || Subject(grammar.Lowered) is not { } subject)
        {
            return null;
        }

        var classification = grammar.Verdict.Classify(cancellation);
        var why = classification.Kind is null ? $": {classification.Obstacles[GrammarKind.NonCircular].Reason}" : "";
        var translations = string.Concat(grammar.Translations.Select(translation => " " + translation.Description));
        var message = $"The grammar of {subject.Name} is {classification}{why}. {Evaluation(grammar.Schedule)}{translations}";
        return new(Problem.Class, Place.OfType(subject.Id), message);
    }

    /// <summary>The type that stands for the grammar: a start symbol, or else one that is no other symbol's child.</summary>
    public static NodeType? Subject(LoweredGrammar grammar)
    {
        var hierarchy = grammar.Hierarchy;
        HashSet<string> children =
        [
            .. from production in grammar.Productions
               from child in production.Children
               let root = hierarchy.RootOf(child.Symbol.Type).Id
               where root != hierarchy.RootOf(production.Type).Id
               select root,
        ];
        var own = hierarchy.OwnTypes.ToList();
        var roots = own.Where(hierarchy.IsTopOfAssembly).OrderBy(type => children.Contains(type.Id));
        return own.Where(type => type.Options is not null).Concat(roots).FirstOrDefault();
    }

    private static string Evaluation(Schedule? schedule)
    {
        if (schedule is null)
        {
            return "It is evaluated on demand.";
        }

        var protocols = schedule.Protocols.GroupBy(pair => pair.Key.Type.Id).ToList();
        var several = protocols.Where(variants => variants.Any(pair => pair.Value.Count > 1)).Select(same => same.First().Key.Type.Name);
        var selectors = schedule.Split?.Selectors.Where(selector => selector.Deciders.Count > 0) ?? [];
        var unrolled = schedule.Split?.Lists.Select(list => $"{list.Owner.Original.Type.Name}.{list.List.Name}") ?? [];
        return Visits(schedule)
            + Sentence("The parent chooses among several plans for", [.. several])
            + Sentence("The subtrees choose the plan of", [.. selectors.Select(selector => selector.Original.Type.Name).Distinct()])
            + Sentence("Recursive sweeps take the place of loops over", [.. unrolled.Distinct()]);
    }

    private static string Visits(Schedule schedule)
    {
        var types = schedule.Protocols.Values.SelectMany(protocols => protocols).GroupBy(protocol => protocol.Symbol.Type.Id);
        var byCount = types.ToLookup(same => same.Max(protocol => protocol.Visits.Count), same => same.First().Symbol.Type.Name);
        var several = byCount.Where(same => same.Key > 1).OrderByDescending(same => same.Key).ToList();
        var counts = string.Join("; ", several.Select(same => FormattableString.Invariant($"{same.Key} to {Names([.. same])}")));
        var others = byCount.Contains(1) ? "; 1 to every other node" : "";
        return several.Count == 0 ? "Visits: 1 to every node." : $"Visits: {counts}{others}.";
    }

    private static string Sentence(string start, List<string> names) => names.Count == 0 ? "" : $" {start} {Names(names)}.";

    private static string Names(List<string> names)
    {
        const int MostNamed = 5;
        var others = Wording.Count(names.Count - MostNamed + 1, "other", "others");
        return Wording.Series(names.Count <= MostNamed ? names : [.. names.Take(MostNamed - 1), others]);
    }
}
