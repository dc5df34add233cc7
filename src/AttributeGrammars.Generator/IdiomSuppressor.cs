using System.Collections.Immutable;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace AttributeGrammars.Generator;

/// <summary>Silences what the compiler and the SDK's analyzers say about a grammar only because they don't know how it is used.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class IdiomSuppressor : DiagnosticSuppressor
{
    private static readonly SuppressionDescriptor[] OfRules = For(
        "ATGS001", "A rules method is read at compile time, and is never called.", "CA1062", "CA1822", "IDE0051", "IDE0060");

    private static readonly SuppressionDescriptor[] OfParameters = For(
        "ATGS002", "A node's constructor parameters are its right-hand side, which generated code uses.",
        "CS9107", "CS9113", "CS9124", "IDE0060");

    private static readonly SuppressionDescriptor[] OfTypes = For(
        "ATGS003", "Generated code builds and uses the node.", "CA1812");

    /// <inheritdoc/>
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
        OfRules.Concat(OfParameters).Concat(OfTypes).ToImmutableArray();

    /// <inheritdoc/>
    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            var applicable = Applicable(SymbolAt(diagnostic.Location, context));
            if (Array.Find(applicable, suppression => suppression.SuppressedDiagnosticId == diagnostic.Id) is { } found)
            {
                context.ReportSuppression(Suppression.Create(found, diagnostic));
            }
        }
    }

    private static ISymbol? SymbolAt(Location location, SuppressionAnalysisContext context)
    {
        if (location.SourceTree is not { } tree)
        {
            return null;
        }

        var (model, cancellation) = (context.GetSemanticModel(tree), context.CancellationToken);
        var node = tree.GetRoot(cancellation).FindNode(location.SourceSpan, getInnermostNodeForTie: true);
        return node is ExpressionSyntax ? model.GetSymbolInfo(node, cancellation).Symbol : model.GetDeclaredSymbol(node, cancellation);
    }

    private static SuppressionDescriptor[] Applicable(ISymbol? symbol) => symbol switch
    {
        IParameterSymbol parameter when parameter.IsOfConstructor() && parameter.ContainingType.IsNode() => OfParameters,
        IParameterSymbol parameter => Applicable(parameter.ContainingSymbol),
        IMethodSymbol method when method.HoldsRules() => OfRules,
        INamedTypeSymbol type when type.IsNode() => OfTypes,
        _ => [],
    };

    private static SuppressionDescriptor[] For(string id, string reason, params string[] suppressed) =>
        Array.ConvertAll(suppressed, other => new SuppressionDescriptor(id, other, reason));
}
