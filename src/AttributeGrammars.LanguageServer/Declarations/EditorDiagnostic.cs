namespace AttributeGrammars;

/// <summary>Something for an editor to underline.</summary>
/// <param name="Span">The text at fault. Only its start and length count.</param>
/// <param name="Message">What is wrong, as plain text.</param>
/// <param name="Severity">How bad that is.</param>
public sealed record EditorDiagnostic(SourceSpan Span, string Message, EditorSeverity Severity = EditorSeverity.Error)
{
    /// <summary>An id for its kind, which editors show beside the message.</summary>
    public string? Code { get; init; }
}
