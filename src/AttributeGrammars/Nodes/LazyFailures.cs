namespace AttributeGrammars.CompilerServices;

/// <summary>What can go wrong with a rule that waits for a read, in words.</summary>
internal static class LazyFailures
{
    public static EvaluationException Cycle(object node, string attribute) => new(
        node,
        $"{Failures.NameOf(node)}.{attribute} depends on itself, through code that the compiler could not follow, "
        + "such as a delegate or another assembly. Break the cycle.")
    {
        Cycle = new OpenCycle { (node, attribute) },
    };

    /// <summary>Adds a rule that an exception leaves to its cycle, up to the rule that began that. Always false, as a filter.</summary>
    public static bool ExtendCycle(EvaluationException exception, object node, string attribute)
    {
        if (exception.Cycle is OpenCycle { IsClosed: false } cycle)
        {
            cycle.IsClosed = ReferenceEquals(cycle[0].Node, node) && cycle[0].Attribute == attribute;
            if (!cycle.IsClosed)
            {
                cycle.Insert(1, (node, attribute));
            }
        }

        return false;
    }

    public static EvaluationException ChildTaken(object child, string attribute) => new(
        child,
        $"{attribute} is computed when it is read, but another evaluation has since taken its child {Failures.NameOf(child)}, "
        + "which now has the values of that place. Evaluate this tree again, or give the other a Tree.Copy.");

    private sealed class OpenCycle : List<(object Node, string Attribute)>
    {
        public bool IsClosed { get; set; }
    }
}
