using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Visits;

namespace AttributeGrammars.Core.Planning.Parallel;

/// <summary>
/// Rearranges visit sequences so that visits which don't depend on one another stand side by side, with no rule between them,
/// and marks those that another thread may make.
/// </summary>
internal static class Overlap
{
    public static Schedule Of(Schedule schedule) => schedule with
    {
        Plans =
        [
            .. schedule.Plans.Select(plan => plan.Unrolled.Count > 0 ? plan : plan with
            {
                Once = plan.Once is null ? null : Rearrange(plan, plan.Once),
                Visits = [.. plan.Visits.Select(steps => Rearrange(plan, steps))],
            }),
        ],
    };

    /// <summary>A step's round is the number of visits, one after another, that it has to wait for.</summary>
    private static List<Step> Rearrange(Plan plan, IReadOnlyList<Step> steps)
    {
        var readyIn = new Dictionary<object, int>();
        List<(Step Step, int Round)> rounds = [];
        foreach (var step in steps.SelectMany(step => step is Loop loop ? Separate(plan, loop) : [step]))
        {
            var round = Needs(plan, step).Select(need => readyIn.TryGetValue(need, out var ready) ? ready : 0).DefaultIfEmpty().Max();
            rounds.Add((step, round));
            foreach (var result in Gives(plan, step))
            {
                readyIn[result] = round + (Descends(step) ? 1 : 0);
            }
        }

        var inOrder = rounds.GroupBy(pair => pair.Round, pair => pair.Step).OrderBy(round => round.Key);
        return [.. inOrder.SelectMany(round => SideBySide([.. round]))];
    }

    /// <summary>This thread makes the first visit. The others are offered from the last on, as the oldest offer is taken first.</summary>
    private static IEnumerable<Step> SideBySide(List<Step> round)
    {
        List<Step> visits = [.. round.Where(Descends).Select((step, i) => i == 0 ? step : Offered(step))];
        var offers = visits.OfType<Descend>().Where(descend => descend.IsOffered).Reverse().Select(descend => new Offer(descend));
        return [.. round.Where(step => !Descends(step)), .. offers, .. visits];
    }

    private static Step Offered(Step step) => step is Descend { Child.ComputedBy: null } descend ? descend with { IsOffered = true } : step;

    /// <summary>A chain that doesn't wait for the loop's visits gets a loop of its own, which leaves the visits independent.</summary>
    private static IEnumerable<Step> Separate(Plan plan, Loop loop)
    {
        var rules = loop.ForElements.OfType<Compute>().ToList();
        var visited = new HashSet<object>(loop.Body.OfType<Descend>().SelectMany(descend => Gives(plan, descend)));
        var waitsForVisits = rules.Exists(rule => Needs(plan, rule).Any(visited.Contains));
        if (visited.Count == 0 || waitsForVisits || loop.List.ComputedBy is not null || loop.Folds.Any(fold => fold.Value is LastOr))
        {
            return [loop];
        }

        if (!rules.Exists(rule => rule.Equation.Step is not null))
        {
            return [loop with { IsDivisible = true }];
        }

        List<Step> rest = [.. loop.Body.Where(step => !rules.Contains(step))];
        return [loop with { Body = rules }, new Loop(loop.List, IsBackward: false, rest) { IsDivisible = true }];
    }

    private static bool Descends(Step step) => step is Descend || (step is Loop loop && loop.Body.Any(Descends));

    /// <summary>Occurrences, and visits as pairs of position and number.</summary>
    private static IEnumerable<object> Needs(Plan plan, Step step) => step switch
    {
        Compute compute => [.. compute.Equation.Uses.Select(use => use.Occurrence), .. Computation(plan.ChildOf(step))],
        Descend { Child: var child, Visit: var visit } =>
            [.. plan.ProtocolOf(child).Visits[visit].Inherited.Select(child.At), (child.Position, visit - 1), .. Computation(child)],
        _ => ((Loop)step).Body.SelectMany(inner => Needs(plan, inner)),
    };

    private static IEnumerable<object> Gives(Plan plan, Step step) => step switch
    {
        Compute compute => [compute.Equation.Target],
        Descend { Child: var child, Visit: var visit } =>
            [.. plan.ProtocolOf(child).Visits[visit].Synthesized.Select(child.At), (child.Position, visit)],
        _ => ((Loop)step).Body.SelectMany(inner => Gives(plan, inner)),
    };

    private static IEnumerable<object> Computation(Child? child) => child?.ComputedBy is { } slot ? [Occurrence.OnThisNode(slot)] : [];
}
