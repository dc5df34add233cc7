using System.Collections.Immutable;
using AttributeGrammars.Core.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.CodeFixes;

/// <summary>A fix that changes only the file of its diagnostics, and mends any number of them in one go.</summary>
public abstract class DocumentFix : CodeFixProvider
{
    private protected DocumentFix(Problem problem) => FixableDiagnosticIds = ImmutableArray.Create(problem.Id());

    /// <inheritdoc/>
    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; }

    /// <inheritdoc/>
    public sealed override FixAllProvider GetFixAllProvider() => FixAllProvider.Create(async (context, document, diagnostics) =>
        await FixAsync(document, diagnostics, context.CancellationToken).ConfigureAwait(false));

    /// <inheritdoc/>
    public sealed override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        if (context.Diagnostics.Where(CanFix).ToImmutableArray() is { IsEmpty: false } fixable)
        {
            var action = CodeAction.Create(
                Title(fixable), cancellation => FixAsync(context.Document, fixable, cancellation), GetType().Name);
            context.RegisterCodeFix(action, fixable);
        }

        return Task.CompletedTask;
    }

    /// <summary>What the analyzer found that the fix should add.</summary>
    private protected static string? Suggestion(Diagnostic diagnostic) =>
        diagnostic.Properties.TryGetValue(nameof(Finding.Fix), out var text) ? text : null;

    /// <summary>The types that the diagnostics are reported at, and those that contain them.</summary>
    private protected static IEnumerable<TypeDeclarationSyntax> TypesAround(ILookup<SyntaxNode, Diagnostic> found) =>
        found.SelectMany(at => at.Key.AncestorsAndSelf()).OfType<TypeDeclarationSyntax>().Distinct();

    private protected virtual bool CanFix(Diagnostic diagnostic) => true;

    private protected abstract string Title(ImmutableArray<Diagnostic> diagnostics);

    /// <param name="found">Each diagnostic, by the node that it is reported at.</param>
    private protected abstract SyntaxNode Fix(SyntaxNode root, ILookup<SyntaxNode, Diagnostic> found, SemanticModel model);

    private async Task<Document> FixAsync(Document document, ImmutableArray<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        var root = (await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false))!;
        var model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        var found = diagnostics.Where(CanFix).ToLookup(diagnostic => root.FindNode(diagnostic.Location.SourceSpan));
        return document.WithSyntaxRoot(Fix(root, found, model));
    }
}
