using AttributeGrammars;

namespace DataFlow;

public sealed record Message(SourceSpan Span, bool IsError, string Text)
{
    public static Message Error(SourceSpan span, string text) => new(span, IsError: true, text);

    public static Message Warning(SourceSpan span, string text) => new(span, IsError: false, text);

    public override string ToString() => $"{Span.Line}:{Span.Column}: {(IsError ? "error" : "warning")}: {Text}";
}
