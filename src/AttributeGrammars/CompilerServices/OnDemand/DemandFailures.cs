using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>What can go wrong only on demand, in words.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DemandFailures
{
    /// <summary>The root of an evaluation was asked for a value that only a parent could give.</summary>
    public static EvaluationException NotGiven(string attribute) =>
        new($"{attribute} is needed from above the node that Evaluate was called on. Evaluate a node higher up, or call Evaluate on the node's own type.");

    internal static EvaluationException Shared(IDemandNode node) =>
        new($"One {Failures.NameOf(node)} object is at two places in the tree, but it inherits {node.Needs} and can hold the values of one place only. Put Tree.Copy(node) at the second place, or mark the parameter [Terminal] if it isn't meant as a child.");

    internal static EvaluationException Cycle(Cell cell, string? path, Exception? cause)
    {
        var message = $"{cell} depends on itself{(path is null ? "" : ": " + path)}. Break the cycle, or give one of its attributes an r.Fixpoint.";
        return cause is null ? new(message) : new(message, cause);
    }

    internal static EvaluationException Diverges(Cell cell, int limit) =>
        new(FormattableString.Invariant($"{cell} still changes after {limit} rounds, so its Fixpoint seems never to converge. Check that its values only grow and that 'equal' compares their contents, or raise MaxIterations in [Grammar]."));
}
