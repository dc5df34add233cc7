using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>
/// Finds visits for a non-circular grammar, by the cheapest means that works: plans alone, then marks, then unrolled lists.
/// </summary>
internal static class Scheduler
{
    public static PlanningResult Of(LoweredGrammar grammar, Verdict verdict, CancellationToken cancellation)
    {
        var planning = verdict.Circularity == Circularity.AbsolutelyNonCircular
            ? Planner.Plan(grammar.Symbols, grammar.Symbols, verdict.Induced, grammar.NeedsNothing, cancellation)
            : Splitter.Plan(new(grammar, []), cancellation);
        if (planning.Obstacle is not { } obstacle)
        {
            return planning;
        }

        var relevance = Relevance.ToAnyCycle(verdict.Absolute, cancellation);
        var lists = (
            from alternative in verdict.Absolute.Grammar.Alternatives
            where alternative.Left.IsSymbol
            let production = alternative.Production
            from child in production.Children
            where child is { IsList: true, ComputedBy: null } && OrderMatters(production, child)
            let isSuspect = production.Type.Id == obstacle.Type.Id || !relevance.At(alternative, child.Position).IsEmpty
            select (List: (production, child.Position), IsSuspect: isSuspect)).ToList();
        HashSet<(Production, int)> unrolled = [];
        foreach (var more in new[] { lists.Where(list => list.IsSuspect), lists })
        {
            var before = unrolled.Count;
            unrolled.UnionWith(more.Select(list => list.List));
            if (planning.Schedule is null && unrolled.Count > before)
            {
                planning = Splitter.Plan(new(grammar, unrolled), cancellation);
            }
        }

        return planning;
    }

    /// <summary>
    /// If not, some list has the dependencies of all its possible elements at once, and loops lose nothing by assuming them.
    /// </summary>
    private static bool OrderMatters(Production production, Child list) => production.Equations.Any(equation =>
        equation.Value is LastOr last
            ? last.Last.Position == list.Position
            : equation.Step is not null && equation.Target.Position == list.Position);
}

/// <summary>A schedule, or else the production where planning gave up.</summary>
internal sealed record PlanningResult(Schedule? Schedule, Production? Obstacle)
{
    /// <summary>The computed child whose mark the obstacle would need.</summary>
    public (Production Owner, Child Child)? Unmarked { get; init; }

    public Finding? Finding =>
        Obstacle is null ? null
        : Unmarked is var (owner, child) ? KnownTooLate(Obstacle.Type, owner.Type, child)
        : TooLarge(Obstacle.Type);

    private static Finding KnownTooLate(NodeType obstacle, NodeType owner, Child child) => new(
        Problem.Unplanned,
        Place.OfMember(owner.Id, child.Name),
        $"No tree has a cycle, but the order of the rules in {obstacle.Name} depends on which tree {owner.Name}.{child.Name} is, "
        + "and that is known only once attributes have values. So the grammar is evaluated on demand, which is slower. "
        + $"Build {child.Name} from the node's parameters alone, or set Evaluation = Evaluation.OnDemand in [Grammar].");

    private static Finding TooLarge(NodeType obstacle) => new(
        Problem.Unplanned,
        Place.OfType(obstacle.Id),
        $"No tree has a cycle, but no order of visits of a reasonable size was found for {obstacle.Name}, "
        + "so the grammar is evaluated on demand, which is slower. "
        + "Make its children's attributes depend on one another in fewer ways, or set Evaluation = Evaluation.OnDemand in [Grammar].");
}
