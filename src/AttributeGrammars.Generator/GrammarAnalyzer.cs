using System.Collections.Immutable;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace AttributeGrammars.Generator;

/// <summary>
/// Reports what is wrong with a project's grammars. Each finding comes from the action on its own file, so editors show it live.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class GrammarAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        Descriptors.All.Remove(Descriptors.Of(Problem.Class));

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterCompilationStartAction(start =>
        {
            var byFile = new Lazy<ILookup<SyntaxTree?, Diagnostic>>(
                () => Diagnose(start.Compilation), LazyThreadSafetyMode.PublicationOnly);
            if (UnkeptReads.ArePossible(start.Compilation))
            {
                start.RegisterOperationAction(UnkeptReads.Check, OperationKind.PropertyReference, OperationKind.Invocation);
            }

            start.RegisterSemanticModelAction(file =>
            {
                var (model, cancellation) = (file.SemanticModel, file.CancellationToken);
                if (!model.SyntaxTree.IsOurOutput())
                {
                    var grammars = ProjectGrammars.Of(model.Compilation, cancellation);
                    var found = byFile.Value[model.SyntaxTree]
                        .Concat(UnmarkedTypes.In(model, cancellation))
                        .Concat(UnseenCode.In(model, grammars, cancellation));
                    found.ToList().ForEach(file.ReportDiagnostic);
                }
            });
        });
    }

    /// <summary>All but those that the generator always reports.</summary>
    internal static IEnumerable<Diagnostic> Findings(Compilation compilation, CancellationToken cancellation = default)
    {
        var grammars = ProjectGrammars.Of(compilation, cancellation);
        var blockers = grammars.Types.SelectMany(type => type.Reading.Declarations.Blockers);
        return grammars.Findings.Except(blockers).Select(grammars.ToDiagnostic);
    }

    private static ILookup<SyntaxTree?, Diagnostic> Diagnose(Compilation compilation) =>
        Findings(compilation).ToLookup(diagnostic => diagnostic.Location.SourceTree);
}
