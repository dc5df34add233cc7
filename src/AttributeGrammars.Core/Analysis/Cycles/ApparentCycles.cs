using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Analysis;

/// <summary>Words the cycles that the absolute test sees and the exact test doesn't confirm.</summary>
internal static class ApparentCycles
{
    private const int MostFindings = 10;

    /// <summary>One finding for each set of productions whose edges never meet.</summary>
    public static IEnumerable<Finding> Explain(AbsoluteTest test, CancellationToken cancellation)
    {
        HashSet<string> reasons = [];
        HashSet<Place> places = [];
        foreach (var suspect in test.Suspects.Take(MostFindings))
        {
            var cycle = test.GraphOf(suspect).Cycle();
            var (place, subject, path) = Describe(suspect, cycle);
            var reason = Divergence.Explain(test, suspect, cycle, cancellation);
            if (reasons.Add(reason) && places.Add(place))
            {
                yield return new(
                    Problem.ApparentlyCircular,
                    place,
                    $"{subject} seems to depend on itself: {path}. No tree has this cycle: {reason}. "
                    + "The grammar is evaluated, but it is not absolutely non-circular, so the order of its rules depends on the tree. "
                    + "To accept that, set Require = GrammarClass.NonCircular in [Grammar].");
            }
        }
    }

    public static Finding Undecided(AbsoluteTest test)
    {
        var suspect = test.Suspects[0];
        var (place, subject, path) = Describe(suspect, test.GraphOf(suspect).Cycle());
        return new(
            Problem.Unplanned,
            place,
            $"{subject} seems to depend on itself: {path}. There are too many cases to decide whether any tree has a cycle, "
            + "so the grammar is evaluated on demand, and a cycle throws when it is met. "
            + "Break this cycle, or set Evaluation = Evaluation.OnDemand in [Grammar].");
    }

    /// <summary>A cycle of one alternative: a rule on it, that rule's attribute, and the cycle from there on.</summary>
    public static (Place Place, string Subject, string Path) Describe(Alternative alternative, List<int> cycle)
    {
        var production = alternative.Production;
        var vertices = cycle.Skip(1).ToList();
        var rules = cycle.Zip(vertices, (from, to) => alternative.EdgeBetween(from, to)?.Equation).ToList();
        var first = Enumerable.Range(0, rules.Count).OrderBy(i => (rules[i] is null, rules[i]?.Origin is not null)).First();
        List<Occurrence> stops = [.. vertices.Skip(first).Concat(vertices.Take(first)).Select(alternative.OccurrenceOf)];
        var path = Wording.Cycle([.. stops.Where(IsNew).Select(production.Spell)]);
        return (rules[first]?.Place ?? Place.OfType(production.Type.Id), Spelling.Name(production, stops[0]), path);

        // A list has several vertices for one occurrence.
        bool IsNew(Occurrence stop, int i) => i == 0 || (stop != stops[i - 1] && (i < stops.Count - 1 || stop != stops[0]));
    }
}
