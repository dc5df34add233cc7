namespace AttributeGrammars.CompilerServices;

/// <summary>What can go wrong only on demand, in words.</summary>
internal static class DemandFailures
{
    public static EvaluationException Shared(IDemandNode node) =>
        new($"One {Failures.NameOf(node)} object is at two places in the tree, but it inherits {node.Needs} and can hold the values of one place only. Put Tree.Copy(node) at the second place, or mark the parameter [Terminal] if it isn't meant as a child.");

    public static EvaluationException Cycle(Cell cell, string? path, Exception? cause)
    {
        var message = $"{cell} depends on itself{(path is null ? "" : ": " + path)}. Break the cycle, or give one of its attributes an r.Fixpoint.";
        return cause is null ? new(message) : new(message, cause);
    }

    public static EvaluationException Diverges(Cell cell, int limit) =>
        new(FormattableString.Invariant($"{cell} still changes after {limit} rounds, so its Fixpoint seems never to converge. Check that its values only grow and that 'equal' compares their contents, or raise MaxIterations in [Grammar]."));
}
