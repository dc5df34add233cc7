namespace Python;

public sealed record Finding(SourceSpan Span, string Message);

public partial record Module
{
    /// <summary>What Python's own parser refuses, though the grammar here lets it through.</summary>
    [Collected] public partial IReadOnlyList<Finding> Errors { get; }

    [Collected] public partial IReadOnlyList<Finding> UndefinedNames { get; }

    [Synthesized] public partial IReadOnlyList<Finding> UnusedImports { get; }
}
