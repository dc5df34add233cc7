namespace AttributeGrammars.CompilerServices;

/// <summary>What can go wrong only on demand, in words.</summary>
internal static class DemandFailures
{
    public static EvaluationException Diverges(AttributeInstance instance, int limit) => new(
        instance.Node,
        FormattableString.Invariant($"{instance} still changes after {limit} rounds, so its Fixpoint seems never to converge. ")
        + "Check that its values only grow and that 'equal' compares their contents, or raise MaxIterations in [Grammar].");

    public static EvaluationException Unplaced(IDemandNode node) => new(
        node,
        $"This {Failures.NameOf(node)} needs {node.Describe().Needs(" and ")} from above, but nothing gives it that: it was taken out "
        + "of its tree, or is a [Terminal] part that no computed child holds.");

    public static EvaluationException NoWholeTree(object collector, string attribute, object top) => new(
        collector,
        $"{Failures.NameOf(collector)}.{attribute} has no value yet, because any node of the tree may contribute to it, "
        + $"and only the part below a {Failures.NameOf(top)} is known. Evaluate the root first. "
        + $"If the {Failures.NameOf(top)} is the root, call its Evaluate, or mark its type [Grammar].");
}
