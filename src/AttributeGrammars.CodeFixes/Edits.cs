using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Simplification;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace AttributeGrammars.CodeFixes;

/// <summary>The edits that several fixes share.</summary>
internal static class Edits
{
    /// <summary>A type of the library, spelled as briefly as the file's usings allow.</summary>
    public static NameSyntax LibraryName(string name) =>
        ParseName($"global::AttributeGrammars.{name}").WithAdditionalAnnotations(Simplifier.Annotation);

    /// <summary>The line break that the node's file uses.</summary>
    public static SyntaxTrivia LineBreak(SyntaxNode original)
    {
        var first = original.SyntaxTree.GetRoot().DescendantTrivia().FirstOrDefault(trivia => trivia.IsKind(SyntaxKind.EndOfLineTrivia));
        return first.IsKind(SyntaxKind.None) ? LineFeed : EndOfLine(first.ToString());
    }

    public static SyntaxTrivia Indentation(SyntaxNode node) =>
        node.GetLeadingTrivia() is [.., var last] && last.IsKind(SyntaxKind.WhitespaceTrivia) ? last : Whitespace("");

    public static TypeDeclarationSyntax MadePartial(TypeDeclarationSyntax type)
    {
        if (type.Modifiers.Any(SyntaxKind.PartialKeyword))
        {
            return type;
        }

        var partial = Token(type.Keyword.LeadingTrivia, SyntaxKind.PartialKeyword, TriviaList(Space));
        return type.WithKeyword(type.Keyword.WithLeadingTrivia()).AddModifiers(partial);
    }

    /// <summary>Adds an attribute on a line of its own, below the type's comments.</summary>
    public static TypeDeclarationSyntax Marked(TypeDeclarationSyntax type, AttributeSyntax marker, SyntaxTrivia lineBreak)
    {
        var list = AttributeList(SingletonSeparatedList(marker)).WithLeadingTrivia(type.GetLeadingTrivia()).WithTrailingTrivia(lineBreak);
        var rest = type.WithLeadingTrivia(Indentation(type));
        return rest.WithAttributeLists(rest.AttributeLists.Insert(0, list));
    }
}
