using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using AttributeGrammars.Core;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace AttributeGrammars.Generator;

/// <summary>Tells each grammar's class. It stands apart because a build skips an analyzer that has only information to give.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ClassAnalyzer : DiagnosticAnalyzer
{
    private static readonly ConditionalWeakTable<CheckedGrammar, StrongBox<Finding?>> Known = new();

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Descriptors.Of(Problem.Class));

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterSemanticModelAction(Report);
    }

    private static void Report(SemanticModelAnalysisContext file)
    {
        var project = ProjectGrammars.Of(file.SemanticModel.Compilation, file.CancellationToken);
        bool IsInThisFile(NodeType type) => project.Locate(Place.OfType(type.Id)).SourceTree == file.SemanticModel.SyntaxTree;
        foreach (var grammar in project.Grammars.Where(grammar => grammar.Defect is null))
        {
            if (ClassReport.Subject(grammar.Lowered) is { } subject && IsInThisFile(subject)
                && Known.GetValue(grammar, key => new(ClassReport.Of(key, file.CancellationToken))).Value is { } finding)
            {
                file.ReportDiagnostic(project.ToDiagnostic(finding));
            }
        }
    }
}
