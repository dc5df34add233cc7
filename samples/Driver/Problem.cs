namespace Driver;

/// <summary>Why a command failed. A problem with no span concerns the whole file.</summary>
public sealed record Problem(string Message, SourceSpan? Span = null)
{
    /// <summary>The form that editors know: <c>FILE(line,column): error: message</c>.</summary>
    public string Describe(string file) => $"{file}{Span}: error: {Message}";
}
