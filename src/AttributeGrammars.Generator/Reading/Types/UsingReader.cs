using AttributeGrammars.Generator.CSharp;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Types;

/// <summary>Reads the directives that give the names in a declaration their meaning.</summary>
internal static class UsingReader
{
    public static PartScope Around(Semantics semantics, MethodDeclarationSyntax method)
    {
        var model = semantics.Model(method.SyntaxTree);
        UsingLevel Level(string name, SyntaxList<ExternAliasDirectiveSyntax> externs, SyntaxList<UsingDirectiveSyntax> usings)
        {
            var isResolved = usings.Where(directive => IsLocal(directive) && !NamesFileType(model, directive))
                .ToLookup(directive => Target(model, directive) is not null, Text);
            var aliases = externs.Select(alias => ExternAliases.Directive(CSharpText.Identifier(alias.Identifier.ValueText)));
            return new(name, [.. aliases, .. isResolved[true]], [.. isResolved[false]]);
        }

        var file = method.SyntaxTree.GetCompilationUnitRoot();
        var namespaces = method.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Reverse();
        var defines = file.GetLeadingTrivia().Select(trivia => Define(trivia.GetStructure())).OfType<string>();
        return new(method.Identifier.ValueText, [.. defines], [Level("", file.Externs, file.Usings), .. namespaces.Select(space => Level(Text(space.Name), space.Externs, space.Usings))]);
    }

    /// <summary>Directives that, at the top of any file, bring into scope the types that this declaration can name.</summary>
    public static IEnumerable<string> Flattened(Semantics semantics, INamedTypeSymbol type, SyntaxNode declaration)
    {
        for (var space = type.ContainingNamespace; !space.IsGlobalNamespace; space = space.ContainingNamespace)
        {
            yield return $"using {space.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)};";
        }

        foreach (var directive in declaration.Ancestors().SelectMany(level => level.ChildNodes()).OfType<UsingDirectiveSyntax>().Where(IsLocal))
        {
            var target = Target(semantics.Model(directive.SyntaxTree), directive);
            if (target is null || (target is INamespaceSymbol && directive.Alias is null))
            {
                yield return target is null || directive.NamespaceOrType.DescendantNodesAndSelf().Any(part => part is AliasQualifiedNameSyntax)
                    ? Text(directive)
                    : $"using {target.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)};";
            }
        }
    }

    private static string? Define(SyntaxNode? directive) => directive switch
    {
        DefineDirectiveTriviaSyntax { IsActive: true, ContainsDiagnostics: false } define => $"#define {define.Name.Text}",
        UndefDirectiveTriviaSyntax { IsActive: true, ContainsDiagnostics: false } undefine => $"#undef {undefine.Name.Text}",
        _ => null,
    };

    /// <summary>No generated file can name such a type. A rule that needs the directive has a finding of its own.</summary>
    private static bool NamesFileType(SemanticModel model, UsingDirectiveSyntax directive) =>
        Target(model, directive) is ITypeSymbol type && type.FileTypeIn() is not null;

    private static bool IsLocal(UsingDirectiveSyntax directive) => directive.GlobalKeyword.RawKind == 0 && !directive.ContainsDiagnostics;

    private static ISymbol? Target(SemanticModel model, UsingDirectiveSyntax directive) =>
        (directive.Alias is null ? model.GetSymbolInfo(directive.NamespaceOrType).Symbol : model.GetDeclaredSymbol(directive)?.Target) is { } target
        && !(target is ITypeSymbol type && type.Components().Any(component => component.TypeKind == TypeKind.Error)) ? target : null;

    private static string Text(SyntaxNode node) => node.ToString();
}
