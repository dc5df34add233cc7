using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Translation;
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
        var translations = grammar.Parsers.Plans.Select(plan => " " + TranslationPlan.Of(grammar.Lowered, plan, cancellation).Describe(plan.Start.Name));
        return new(Problem.Class, Place.OfType(subject.Id), $"The grammar of {subject.Name} is {classification}{why}. {Evaluation(grammar.Schedule)}{string.Concat(translations)}");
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
        var roots = hierarchy.Types.Where(type => hierarchy.Find(type.Base) is null).OrderBy(type => children.Contains(type.Id));
        return hierarchy.Types.Where(type => type.Options is not null).Concat(roots).FirstOrDefault();
    }

    private static string Evaluation(Schedule? schedule)
    {
        const int MostNamed = 5;
        if (schedule is null)
        {
            return "It is evaluated on demand.";
        }

        var symbols = schedule.Protocols.GroupBy(pair => pair.Key.Type.Id).Select(variants => (
            variants.First().Key.Type.Name,
            Visits: variants.SelectMany(pair => pair.Value).Max(protocol => protocol.Visits.Count),
            Plans: variants.Max(pair => pair.Value.Count))).ToList();
        var visits = symbols.Where(symbol => symbol.Visits > 1).GroupBy(symbol => symbol.Visits, symbol => symbol.Name).OrderByDescending(same => same.Key)
            .Select(same => FormattableString.Invariant($"{same.Key} to {Names([.. same])}")).ToList();
        var others = symbols.Exists(symbol => symbol.Visits == 1) ? "; 1 to every other node" : "";
        List<string> several = [.. symbols.Where(symbol => symbol.Plans > 1).Select(symbol => symbol.Name)];
        List<string> switching = [.. schedule.Split?.Selectors.Where(selector => selector.Deciders.Count > 0).Select(selector => selector.Original.Type.Name).Distinct() ?? []];
        List<string> unrolled = [.. schedule.Split?.Lists.Select(list => $"{list.Owner.Original.Type.Name}.{list.List.Name}").Distinct() ?? []];
        return (visits.Count == 0 ? "Visits: 1 to every node." : $"Visits: {string.Join("; ", visits)}{others}.")
            + (several.Count == 0 ? "" : $" The parent chooses among several plans for {Names(several)}.")
            + (switching.Count == 0 ? "" : $" The subtrees choose the plan of {Names(switching)}.")
            + (unrolled.Count == 0 ? "" : $" Recursive sweeps take the place of loops over {Names(unrolled)}.");

        static string Names(List<string> names) =>
            Wording.Series(names.Count <= MostNamed ? names : [.. names.Take(MostNamed - 1), Wording.Count(names.Count - MostNamed + 1, "other", "others")]);
    }
}
