using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Results;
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
                .ToLookup(directive => Target(model, directive) is not null, AsWritten);
            var aliases = externs.Select(alias => ExternAliases.Directive(CSharpText.Identifier(alias.Identifier.ValueText)));
            return new(name, [.. aliases, .. isResolved[true]], [.. isResolved[false]]);
        }

        var file = method.SyntaxTree.GetCompilationUnitRoot();
        var namespaces = method.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Reverse()
            .Select(space => Level(space.Name.ToString(), space.Externs, space.Usings));
        var defines = file.GetLeadingTrivia().Select(trivia => Define(trivia.GetStructure())).OfType<string>();
        return new(TypeParts.KeyOf(method), [.. defines], [Level("", file.Externs, file.Usings), .. namespaces]);
    }

    /// <summary>Directives that, at the top of any file, bring into scope the types that this declaration can name.</summary>
    public static IEnumerable<Import> Flattened(Semantics semantics, INamedTypeSymbol type, SyntaxNode declaration)
    {
        for (var space = type.ContainingNamespace; !space.IsGlobalNamespace; space = space.ContainingNamespace)
        {
            yield return FullyQualified(space);
        }

        var directives = declaration.Ancestors().SelectMany(level => level.ChildNodes()).OfType<UsingDirectiveSyntax>();
        foreach (var directive in directives.Where(IsLocal))
        {
            var target = Target(semantics.Model(directive.SyntaxTree), directive);
            if (target is null)
            {
                yield return AsWritten(directive);
            }
            else if (target is INamespaceSymbol space && directive.Alias is null)
            {
                var namesAlias = directive.NamespaceOrType.DescendantNodesAndSelf().Any(part => part is AliasQualifiedNameSyntax);
                yield return namesAlias ? AsWritten(directive) : FullyQualified(space);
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

    /// <summary>Null if it names something unknown.</summary>
    private static ISymbol? Target(SemanticModel model, UsingDirectiveSyntax directive)
    {
        var target = directive.Alias is null
            ? model.GetSymbolInfo(directive.NamespaceOrType).Symbol
            : model.GetDeclaredSymbol(directive)?.Target;
        return target is ITypeSymbol type && type.Components().Any(component => component.TypeKind == TypeKind.Error) ? null : target;
    }

    private static Import AsWritten(UsingDirectiveSyntax directive) => new(directive.ToString());

    private static Import FullyQualified(INamespaceSymbol space) =>
        new($"using {space.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)};");
}
