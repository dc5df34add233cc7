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
    public (string?, int) Position(Place place)
    {
        var location = project.Locate(place);
        return (location.SourceTree?.FilePath, location.SourceSpan.Start);
    }

    public InvocationExpressionSyntax? Statement(Place rule)
    {
        var location = project.Locate(rule);
        return location.SourceTree?.GetRoot().FindNode(location.SourceSpan, getInnermostNodeForTie: true) as InvocationExpressionSyntax;
    }

    public FindingView View(Finding finding)
    {
        var severity = finding.Problem.IsError() ? "error" : "warning";
        return new(finding.Problem.Id(), severity, project.MessageOf(finding), Cite(finding.Place), finding.Place.Type);
    }
}
