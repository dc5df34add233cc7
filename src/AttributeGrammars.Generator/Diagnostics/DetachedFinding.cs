using AttributeGrammars.Core.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace AttributeGrammars.Generator.Diagnostics;

/// <summary>A finding with its position but without its syntax tree, which a generator's pipeline must not hold.</summary>
internal sealed record DetachedFinding(Finding Finding, string? Path, TextSpan Span, LinePositionSpan Lines)
{
    private Location Location => Path is null ? Location.None : Location.Create(Path, Span, Lines);

    public static DetachedFinding Of(Finding finding, Location location) =>
        new(finding, location.SourceTree?.FilePath, location.SourceSpan, location.GetLineSpan().Span);

    public Diagnostic ToDiagnostic() => Diagnostic.Create(Descriptors.Of(Finding.Problem), Location, Finding.PlainMessage);
}
