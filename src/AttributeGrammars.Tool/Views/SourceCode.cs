using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Diagnostics;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Tool.Views;

/// <summary>The user's source at a place of the grammar.</summary>
/// <param name="folder">What paths are relative to.</param>
internal sealed class SourceCode(ProjectGrammars project, string folder)
{
    /// <summary>Such as <c>Syntax/Block.cs:14</c>.</summary>
    public string? Cite(Place place) => Cite(project.Locate(place));

    public string? Cite(Location location) => location.GetMappedLineSpan() is { IsValid: true, Path.Length: > 0 } at
        ? $"{Path.GetRelativePath(folder, Path.GetFullPath(at.Path, folder)).Replace('\\', '/')}:{at.StartLinePosition.Line + 1}"
        : null;

    /// <summary>A key that sorts places as they are written.</summary>
    public (string?, int) Position(Place place) => project.Locate(place) is var location ? (location.SourceTree?.FilePath, location.SourceSpan.Start) : default;

    public InvocationExpressionSyntax? Statement(Place rule) =>
        project.Locate(rule) is { SourceTree: { } tree } location ? tree.GetRoot().FindNode(location.SourceSpan, getInnermostNodeForTie: true) as InvocationExpressionSyntax : null;

    public FindingView View(Finding finding) =>
        new(finding.Problem.Id(), finding.Problem.IsError() ? "error" : "warning", project.MessageOf(finding), Cite(finding.Place), finding.Place.Type);
}
