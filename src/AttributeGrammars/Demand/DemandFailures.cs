namespace AttributeGrammars.CompilerServices;

/// <summary>What can go wrong only on demand, in words.</summary>
internal static class DemandFailures
{
    /// <summary>At each end of a long cycle.</summary>
    private const int StepsShown = 12;

    /// <param name="path">The instances, from the first back to the first.</param>
    public static EvaluationException Cycle(List<object> path)
    {
        var left = path.Count - (2 * StepsShown);
        var gap = FormattableString.Invariant($"({left} more)");
        var shown = left > 1 ? [.. path.Take(StepsShown), gap, .. path.Skip(StepsShown + left)] : path;
        var cycle = string.Join(" → ", shown);
        return new($"{path[0]} depends on itself: {cycle}. Break the cycle, or give one of its attributes an r.Fixpoint.");
    }

    public static EvaluationException Diverges(object instance, int limit) => new(
        FormattableString.Invariant($"{instance} still changes after {limit} rounds, so its Fixpoint seems never to converge. ")
        + "Check that its values only grow and that 'equal' compares their contents, or raise MaxIterations in [Grammar].");
}
