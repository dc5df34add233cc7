using System.Collections.Immutable;
using AttributeGrammars.Core.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.CodeFixes;

/// <summary>Removes the later of two rules for one attribute.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class RemoveDuplicateRuleFix() : DocumentFix(Problem.DuplicateRule)
{
    private protected override string Title(ImmutableArray<Diagnostic> diagnostics) => "Remove this rule";

    private protected override SyntaxNode Fix(SyntaxNode root, ILookup<SyntaxNode, Diagnostic> found, SemanticModel model) =>
        root.RemoveNodes(found.Select(at => WholeRule(at.Key)), SyntaxRemoveOptions.KeepDirectives)!;

    /// <summary>A method with an expression body is nothing but its rule.</summary>
    private static SyntaxNode WholeRule(SyntaxNode call) =>
        call.AncestorsAndSelf().First(node => node is StatementSyntax or MethodDeclarationSyntax);
}
