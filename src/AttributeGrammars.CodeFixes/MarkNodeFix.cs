using System.Collections.Immutable;
using AttributeGrammars.Core.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.CodeFixes;

/// <summary>Adds <c>[Production]</c>, or <c>[Nonterminal]</c> to an abstract type, and the <c>partial</c> that they need.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class MarkNodeFix() : DocumentFix(Problem.NotANode)
{
    private protected override bool CanFix(Diagnostic diagnostic) => Suggestion(diagnostic) is not null;

    private protected override string Title(ImmutableArray<Diagnostic> diagnostics) => $"Add [{Suggestion(diagnostics[0])}]";

    private protected override SyntaxNode Fix(SyntaxNode root, ILookup<SyntaxNode, Diagnostic> found, SemanticModel model) =>
        root.ReplaceNodes(TypesAround(found), (original, type) =>
        {
            var partial = Edits.MadePartial(type);
            return found[original].FirstOrDefault() is { } diagnostic
                ? Edits.Marked(partial, SyntaxFactory.Attribute(Edits.LibraryName(Suggestion(diagnostic)!)), Edits.LineBreak(original))
                : partial;
        });
}
