using AttributeGrammars.Generator.CSharp;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Binding;

/// <summary>Finds the syntax of a partial type, in an order that doesn't depend on the order of files.</summary>
internal static class TypeParts
{
    /// <summary>The parts that the user wrote, the marked one first.</summary>
    public static List<TypeDeclarationSyntax> Of(INamedTypeSymbol type)
    {
        var marker = (type.Marker(Library.Production) ?? type.Marker(Library.Nonterminal))?.ApplicationSyntaxReference;
        var written = type.DeclaringSyntaxReferences.Where(part => !part.SyntaxTree.IsOurOutput());
        return
        [
            .. written.Select(part => part.GetSyntax()).OfType<TypeDeclarationSyntax>()
                .OrderByDescending(part => part.SyntaxTree == marker?.SyntaxTree && part.AttributeLists.Span.Contains(marker.Span))
                .ThenBy(part => part.Members.Select(NameOf).FirstOrDefault(name => name is not null), StringComparer.Ordinal),
        ];
    }

    /// <summary>The rules methods that have a body, in the order of the parts.</summary>
    public static List<MethodDeclarationSyntax> RulesMethods(INamedTypeSymbol type, List<TypeDeclarationSyntax> parts)
    {
        HashSet<SyntaxNode> implementations =
        [
            .. type.GetMembers().OfType<IMethodSymbol>().Where(Library.HoldsRules)
                .SelectMany(method => (method.PartialImplementationPart ?? method).DeclaringSyntaxReferences)
                .Select(reference => reference.GetSyntax()),
        ];
        HashSet<string> names = [];
        return
        [
            .. parts.SelectMany(part => part.Members).OfType<MethodDeclarationSyntax>()
                .Where(method => implementations.Contains(method) && HasBody(method) && names.Add(KeyOf(method))),
        ];
    }

    /// <summary>What tells a rules method from the others of its type. Those of an aspect may be overloads.</summary>
    public static string KeyOf(MethodDeclarationSyntax method) =>
        method.Identifier.ValueText + (method.ParameterList.Parameters is [var node, _] ? $"({node.Type})" : "");

    private static bool HasBody(MethodDeclarationSyntax method) => method.Body is not null || method.ExpressionBody is not null;

    private static string? NameOf(MemberDeclarationSyntax member) =>
        (member as PropertyDeclarationSyntax)?.Identifier.ValueText ?? (member as MethodDeclarationSyntax)?.Identifier.ValueText;
}
