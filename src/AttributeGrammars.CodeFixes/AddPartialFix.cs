using System.Collections.Immutable;
using AttributeGrammars.Core.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;

namespace AttributeGrammars.CodeFixes;

/// <summary>Makes a node type partial, and the types that contain it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class AddPartialFix() : DocumentFix(Problem.NotPartial)
{
    private protected override string Title(ImmutableArray<Diagnostic> diagnostics) => "Add 'partial'";

    private protected override SyntaxNode Fix(SyntaxNode root, ILookup<SyntaxNode, Diagnostic> found, SemanticModel model) =>
        root.ReplaceNodes(TypesAround(found), (_, type) => Edits.MadePartial(type));
}
