using System.Collections.Immutable;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Caching;
using AttributeGrammars.Generator.Reading.Types;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Diagnostics;

/// <summary>Finds the types that behave as nodes without being marked as such.</summary>
internal static class UnmarkedTypes
{
    public static IEnumerable<Diagnostic> In(SemanticModel model, CancellationToken cancellation)
    {
        foreach (var declaration in FileSummary.Of(model.SyntaxTree).Types.Where(MayBeNode))
        {
            if (model.GetDeclaredSymbol(declaration, cancellation) is { } type && !type.IsNode() && Reason(type) is { } reason
                && TypeParts.Of(type).Find(MayBeNode) == declaration && !type.GetAttributes().Any(IsUnclear) && !type.Has(Library.Aspect))
            {
                yield return Describe(type, reason, Imports.Of(model.Compilation), declaration.Identifier.GetLocation());
            }
        }
    }

    private static Diagnostic Describe(INamedTypeSymbol type, string reason, Imports imports, Location location)
    {
        if (type.BaseType.Lineage().FirstOrDefault(Library.IsNode) is { } parent && !parent.ContainingAssembly.Is(type.ContainingAssembly)
            && imports.Find(parent) is null)
        {
            return Diagnostic.Create(Descriptors.Of(Problem.OtherAssembly), location, TypeChecks.InOtherAssembly(type, parent));
        }

        var canBeNode = type is { TypeKind: TypeKind.Class, IsStatic: false };
        var marker = type.IsAbstract ? "Nonterminal" : "Production";
        var fix = canBeNode ? ImmutableDictionary<string, string?>.Empty.Add(nameof(Finding.Fix), marker) : null;
        var advice = canBeNode ? $"Mark it [{marker}]"
            : type.MightContainExtensionMethods ? "Mark it [Aspect], if it adds attributes to an extensible grammar"
            : "Only a class or a record with instances can be a node";
        var message = $"{type.Name} {reason}, but is not part of a grammar. {advice}.";
        return Diagnostic.Create(Descriptors.Of(Problem.NotANode), location, fix, message);
    }

    /// <summary>A marker that is misspelled or misplaced has its own error.</summary>
    private static bool IsUnclear(AttributeData data) =>
        data.AttributeClass is { TypeKind: TypeKind.Error } or { Name: Library.Production or Library.Nonterminal };

    private static bool MayBeNode(TypeDeclarationSyntax type) =>
        type.BaseList is not null
        || type.AttributeLists.Count > 0
        || type.Members.Any(member => member.AttributeLists.Count > 0 || FileSummary.LooksLikeRules(member));

    private static string? Reason(INamedTypeSymbol type) =>
        type.BaseType.Lineage().FirstOrDefault(Library.IsNode) is { } parent ? $"derives from the node type {parent.Name}"
        : type.GetMembers().FirstOrDefault(Library.IsAttribute) is { } attribute ? $"declares the attribute {attribute.Name}"
        : type.GetMembers().OfType<IMethodSymbol>().FirstOrDefault(Library.IsRulesMethod) is { } rules ? $"gives rules in {rules.Name}"
        : type.Has(Library.Grammar) ? "is marked [Grammar]"
        : null;
}
