namespace Python;

public sealed record Finding(SourceSpan Span, string Message)
{
    /// <param name="parts">For each target, the part that is none, if it has one.</param>
    public static List<Finding> OfTargets(IEnumerable<SourceSpan?> parts) =>
        [.. parts.OfType<SourceSpan>().Select(span => new Finding(span, "This is an expression, and can't be assigned to or deleted."))];
}

public partial record Module
{
    /// <summary>What Python's own parser refuses, though the grammar here lets it through.</summary>
    [Collected] public partial IReadOnlyList<Finding> Errors { get; }

    [Collected] public partial IReadOnlyList<Finding> UndefinedNames { get; }

    [Synthesized] public partial IReadOnlyList<Finding> UnusedImports { get; }
}
