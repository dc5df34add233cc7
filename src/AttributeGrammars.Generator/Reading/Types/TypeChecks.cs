using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Types;

/// <summary>What can keep a marked type from being a node.</summary>
internal static class TypeChecks
{
    public static bool IsPartial(INamedTypeSymbol type) => type.DeclaringSyntaxReferences
        .Select(part => part.GetSyntax()).OfType<TypeDeclarationSyntax>().All(part => part.Modifiers.Any(SyntaxKind.PartialKeyword));

    public static IEnumerable<Finding> Of(Semantics semantics, INamedTypeSymbol type, List<TypeDeclarationSyntax> parts)
    {
        var id = semantics.Id(type);
        if (Fault(semantics, type) is var (problem, message))
        {
            yield return new(problem, Place.OfType(id), message);
        }

        foreach (var member in AttributeReader.MarkedIn(type, parts, own => !own.IsImplicitlyDeclared && own.CanBeReferencedByName))
        {
            if (IsMalformedRulesMethod(member))
            {
                yield return new(Problem.MalformedRule, Place.OfMember(id, member.Name),
                    $"The rules in {member.Name} would be ignored. "
                    + $"Declare it as 'void {member.Name}(Rules r)': not static, not generic, and with no other parameter.");
            }
            else if (member.Name.StartsWith("__", StringComparison.Ordinal))
            {
                yield return new(Problem.NameTaken, Place.OfMember(id, member.Name),
                    $"In a node type, names that start with two underscores are kept for generated members. Rename {member.Name}.");
            }
        }
    }

    public static string InOtherAssembly(INamedTypeSymbol type, INamedTypeSymbol parent) =>
        $"{type.Name} derives from {parent.Name}, whose evaluator was made when {parent.ContainingAssembly.Name} was compiled and can't "
        + $"know of it. Set Extensible = true in its [Grammar], move {type.Name} to that project, or hold a {parent.Name} as a value.";

    private static bool IsMalformedRulesMethod(ISymbol member) =>
        member is IMethodSymbol { MethodKind: MethodKind.Ordinary } method
        && !method.IsRulesMethod()
        && method.Parameters.Any(parameter => parameter.Type.IsRules());

    /// <summary>Why no generated code can be added to the type, or null.</summary>
    public static (Problem, string)? ShellFault(Semantics semantics, INamedTypeSymbol type)
    {
        var name = type.Name;
        if (semantics.Compilation.LanguageVersion is var version and < LanguageVersion.CSharp13)
        {
            return (Problem.OldLanguage,
                $"Attributes are partial properties, which need C# 13, and this project uses C# {version.ToDisplayString()}. "
                + "Add <LangVersion>13</LangVersion> to the project file: it works with every target framework.");
        }

        if (type.Nesting().FirstOrDefault(level => level.IsFileLocal) is { } local)
        {
            return (Problem.UnsupportedNode,
                $"Generated code is in other files, so it can't add to the 'file' type {local.Name}. Make {local.Name} internal.");
        }

        if (type.Nesting().FirstOrDefault(level => !IsPartial(level)) is { } whole)
        {
            var subject = whole.Is(type) ? "it" : $"{whole.Name}, which contains it";
            return (Problem.NotPartial, $"Code is generated into {name}. Add 'partial' to {subject}.");
        }

        if (type.Nesting().FirstOrDefault(level => level.Arity > 0) is { } generic)
        {
            return (Problem.UnsupportedNode, generic.Is(type)
                ? "A node type can't be generic. "
                    + $"Remove the type parameters of {name}, and declare a node type for each type that you need."
                : $"A node type can't be generic, as it is when nested in {generic.Short()}. Move {name} out of it.");
        }

        return null;
    }

    private static (Problem, string)? Fault(Semantics semantics, INamedTypeSymbol type)
    {
        var (name, isProduction) = (type.Name, type.Has(Library.Production));
        var parent = type.BaseType.Lineage().FirstOrDefault(Library.IsNode);
        return ShellFault(semantics, type) ?? (isProduction, parent) switch
        {
            (true, _) when type.Has(Library.Nonterminal) => (Problem.UnsupportedNode,
                $"{name} can't be both a [Nonterminal] and a [Production]. "
                + "A production with no base is its own nonterminal: remove [Nonterminal]."),
            (true, _) when type.IsAbstract || type.IsStatic => (Problem.UnsupportedNode,
                $"A production is a node that can be built, so {name} can't be abstract or static. "
                + "Remove the modifier, or mark it [Nonterminal]."),
            (false, _) when !type.IsAbstract => (Problem.UnsupportedNode,
                $"A nonterminal only stands for its productions. Make {name} abstract, or mark it [Production]."),
            (_, not null) when !semantics.IsLocal(parent) && semantics.Imports.Find(parent) is not { IsPublic: true } =>
                (Problem.OtherAssembly, InOtherAssembly(type, parent)),
            _ => null,
        };
    }
}
