using System.Globalization;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Diagnostics;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Results;
using AttributeGrammars.Tool.Support;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Tool.Views;

/// <summary>Runs the compiler's own analysis on a compilation.</summary>
internal static class ProjectViewer
{
    /// <param name="folder">What the paths of source files are shown relative to.</param>
    public static List<GrammarView> View(Compilation compilation, string folder, CancellationToken cancellation)
    {
        var project = ProjectGrammars.Of(compilation, cancellation);
        if (project.Failures is [var failure, ..])
        {
            throw new UsageException($"{failure.Problem.Id()}: {failure.PlainMessage}");
        }

        var source = new SourceCode(project, folder);
        var readings = project.Types.ToDictionary(type => type.Reading.Model.Id, type => type.Reading);
        var subjects = project.Grammars.Select(GrammarViewer.SubjectOf).ToList();
        return [.. project.Grammars.Select(each => new GrammarViewer(each, subjects, source).View(OfReading(each.Grammar), cancellation))];

        IEnumerable<FindingView> OfReading(Grammar grammar) => grammar.OwnTypes
            .Select(type => readings[type.Id])
            .SelectMany(type => type.Findings.Select(source.View).Concat(CompilerErrors(type)));

        // A rule that C# rejects is left out of the grammar, and only C# can say why.
        IEnumerable<FindingView> CompilerErrors(TypeReading type) =>
            from method in type.Methods
            from statement in method.BrokenStatements
            let location = project.Locate(new(PlaceKind.Rule, type.Model.Id, method.Name, statement))
            from error in compilation.GetSemanticModel(location.SourceTree!).GetDiagnostics(location.SourceSpan, cancellation)
            where error.Severity == DiagnosticSeverity.Error
            let message = error.GetMessage(CultureInfo.InvariantCulture)
            select new FindingView(error.Id, "error", message, source.Cite(error.Location), type.Model.Id);
    }
}
