using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Analysis;

/// <summary>Words a real cycle: the attributes on it, a tree that has it, and the rules that close it out of sight.</summary>
internal static class CycleMessage
{
    private const int MostRulesCited = 4;

    private const string IfConditional =
        " Some read on it is conditional; if all are made, evaluation throws. Break the cycle, or give one of its attributes a Fixpoint.";

    public static Finding Of(Problem problem, CycleTrace cycle)
    {
        var witness = cycle.Witness;
        var top = witness.Tree.Root.Production;
        var blamed = cycle.Rules.OrderBy(rule => (!rule.IsWritten, !rule.IsTop, !rule.Equation.Target.IsOnThisNode)).First();
        var first = blamed.NextStop % cycle.Stops.Count;
        List<Stop> stops = [.. cycle.Stops.Skip(first), .. cycle.Stops.Take(first)];
        var indexed = stops.Exists(stop => stop.Index > 0);
        var path = Wording.Cycle([.. stops.Select(stop => Spell(top, stop, indexed))]);

        var below = OnePerRule(cycle.Rules.Where(rule => !rule.IsTop && rule.IsWritten));
        var cited = below.Count <= MostRulesCited ? below : [.. below.Where(Turns).DefaultIfEmpty(below[0]).Take(MostRulesCited)];
        var where = cited.Count == 0 ? "" : $", where {Wording.Series([.. cited.Select(Describe)])}";
        var (depends, advice) = problem == Problem.Circular ? ("depends", "") : ("may depend", IfConditional);
        var article = witness.IsSmallest ? "The smallest" : "A";
        var message =
            $"{Spelling.Name(top, stops[0].Occurrence)} {depends} on itself: {path}. "
            + $"{article} tree with this cycle is {Spelling.Tree(witness.Tree)}{where}.{Omitted(below, cited)}{Origins(cycle)}{advice}";

        // The message's citations go by the order of these.
        var others = cycle.Rules.Where(rule => rule.IsWritten && rule.Equation.Place != blamed.Equation.Place);
        var related = OnePerRule(cited.Concat(others.OrderBy(rule => rule.IsTop))).Select(rule => rule.Equation.Place);
        return new(problem, blamed.Equation.Place, message) { Related = [.. related] };
    }

    private static string Omitted(List<RuleOnCycle> below, List<RuleOnCycle> cited) => cited.Count == below.Count
        ? ""
        : FormattableString.Invariant($" That is only {cited.Count} of its {below.Count} written rules further down; ")
            + "the rest are related locations, and 'attribute-grammars report' lists all.";

    /// <summary>Where the rules that nobody wrote come from, a sentence for each origin.</summary>
    private static string Origins(CycleTrace cycle)
    {
        var implied = cycle.Rules.Where(rule => !rule.IsWritten).OrderBy(rule => !rule.IsTop);
        var examples = implied.GroupBy(rule => rule.Equation.Origin).Select(same => same.First()).ToList();
        var sentences = examples.Take(MostRulesCited).Select(rule => $" The rule for {Target(rule)} comes from {rule.Equation.Origin}.");
        return string.Concat(sentences) + (examples.Count > MostRulesCited ? " More rules that nobody wrote are left out." : "");
    }

    /// <summary>Whether the rule does more than hand the cycle down to a child or up from one.</summary>
    private static bool Turns(RuleOnCycle rule) => rule.Read.IsOnThisNode == rule.Equation.Target.IsOnThisNode;

    private static List<RuleOnCycle> OnePerRule(IEnumerable<RuleOnCycle> rules) =>
        [.. rules.GroupBy(rule => rule.Equation.Place).Select(same => same.First())];

    private static string Target(RuleOnCycle rule) => Spelling.Name(rule.Production, rule.Equation.Target);

    private static string Describe(RuleOnCycle rule) => $"{Target(rule)} reads {rule.Production.Spell(rule.Read)}{Finding.Citation}";

    private static string Spell(Production production, Stop stop, bool indexed) =>
        indexed && stop.Index is { } index
            ? FormattableString.Invariant($"{production.ChildAt(stop.Occurrence.Position).Name}[{index}].{stop.Occurrence.Slot}")
            : production.Spell(stop.Occurrence);
}
