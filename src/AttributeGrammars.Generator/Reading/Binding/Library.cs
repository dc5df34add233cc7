using AttributeGrammars.Core.Model;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Binding;

/// <summary>Recognizes the library's declarations, and what they make of a user's symbols.</summary>
internal static class Library
{
    public const string Namespace = "AttributeGrammars";
    public const string Nonterminal = "NonterminalAttribute";
    public const string Production = "ProductionAttribute";
    public const string Grammar = "GrammarAttribute";
    public const string Aspect = "AspectAttribute";
    public const string Synthesized = "SynthesizedAttribute";
    public const string Inherited = "InheritedAttribute";
    public const string Collected = "CollectedAttribute";
    public const string Terminal = "TerminalAttribute";
    public const string Location = "LocationAttribute";
    public const string Trivia = "TriviaAttribute";

    public static bool IsOurs(this ISymbol? type) =>
        type is { ContainingType: null, ContainingNamespace: { Name: Namespace, ContainingNamespace.IsGlobalNamespace: true } };

    public static AttributeData? Marker(this ISymbol symbol, string name)
    {
        foreach (var data in symbol.GetAttributes())
        {
            if (data.AttributeClass?.Name == name && data.AttributeClass.IsOurs())
            {
                return data;
            }
        }

        return null;
    }

    public static bool Has(this ISymbol symbol, string marker) => symbol.Marker(marker) is not null;

    /// <summary>Whether the parser fills the member: it is a [Location] or [Trivia].</summary>
    public static bool IsFilled(this ISymbol member) => member.Has(Location) || member.Has(Trivia);

    /// <summary>The texts of an option that is an array, without nulls.</summary>
    public static IEnumerable<string>? Texts(this AttributeData data, string name) =>
        data.NamedArguments.FirstOrDefault(pair => pair.Key == name).Value is { Kind: TypedConstantKind.Array, IsNull: false } array
            ? array.Values.Where(item => item.Kind == TypedConstantKind.Primitive).Select(item => item.Value).OfType<string>()
            : null;

    public static object? Option(this AttributeData data, string name) =>
        data.NamedArguments.FirstOrDefault(pair => pair.Key == name).Value.Value;

    /// <summary>The syntax string or the pattern that an attribute is given.</summary>
    public static string? FirstArgument(this AttributeData data) =>
        data.ConstructorArguments is [{ Kind: TypedConstantKind.Primitive, Value: string text }] ? text : null;

    public static IEnumerable<AttributeData> AttributeMarkers(this ISymbol member) => member.GetAttributes().Where(IsAttributeMarker);

    public static bool IsAttribute(this ISymbol member) =>
        member is IPropertySymbol or IMethodSymbol && member.GetAttributes().Any(IsAttributeMarker);

    public static bool IsComputedChild(this ISymbol member) =>
        member.Marker(Synthesized)?.Option("HigherOrder") is true || member.IsForward();

    public static bool IsForward(this ISymbol member) => member.Marker(Synthesized)?.Option("Forward") is true;

    /// <summary>What an attribute's <c>Compute</c> says.</summary>
    public static Timing TimingOf(this ISymbol member) =>
        (Timing)(member.AttributeMarkers().FirstOrDefault()?.Option("Compute") as int? ?? 0);

    /// <summary>Whether the type is marked as a node, in whatever assembly.</summary>
    public static bool IsNode(this ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.Class, SpecialType: SpecialType.None } && (type.Has(Nonterminal) || type.Has(Production));

    public static bool IsRules(this ITypeSymbol type) => type.Name == "Rules" && type.IsOurs();

    public static bool IsRulesMethod(this IMethodSymbol method) =>
        method is { MethodKind: MethodKind.Ordinary, IsStatic: false, ReturnsVoid: true, Arity: 0, Parameters: [var only] }
        && only.Type.IsRules();

    /// <summary>Whether it is a rules method, of a node or of an aspect.</summary>
    public static bool HoldsRules(this IMethodSymbol method) => method.IsRulesMethod() || method.IsAspectRules();

    public static bool IsAspectRules(this IMethodSymbol method) =>
        method is { MethodKind: MethodKind.Ordinary, IsStatic: true, ReturnsVoid: true, Arity: 0, Parameters: [var node, var rules] }
        && rules.Type.IsRules() && node is { RefKind: RefKind.None } && node.Type.IsNode() && method.ContainingType.Has(Aspect);

    /// <summary>The node type that an aspect gives this attribute to. Null for any other symbol.</summary>
    public static INamedTypeSymbol? ExtendedNode(this ISymbol member) =>
        member is IMethodSymbol { IsExtensionMethod: true } method && method.IsAttribute() && method.ContainingType.Has(Aspect)
            ? (method.ReducedFrom ?? method).Parameters[0].Type.OriginalDefinition as INamedTypeSymbol
            : null;

    /// <summary>The type, then its bases, nearest first.</summary>
    public static IEnumerable<INamedTypeSymbol> Lineage(this INamedTypeSymbol? type)
    {
        for (; type is not null; type = type.BaseType)
        {
            yield return type.OriginalDefinition;
        }
    }

    /// <summary>The type, then those it is nested in.</summary>
    public static IEnumerable<INamedTypeSymbol> Nesting(this INamedTypeSymbol? type)
    {
        for (; type is not null; type = type.ContainingType)
        {
            yield return type;
        }
    }

    public static bool IsA(this INamedTypeSymbol type, ISymbol ancestor) =>
        type.Lineage().Any(candidate => candidate.Is(ancestor.OriginalDefinition));

    /// <summary>Whether it derives from the other type, and is not that type itself.</summary>
    public static bool IsBelow(this INamedTypeSymbol type, ISymbol ancestor) => type.IsA(ancestor) && !type.Is(ancestor);

    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    private static bool IsAttributeMarker(AttributeData data) =>
        data.AttributeClass is { Name: Synthesized or Inherited or Collected } type && type.IsOurs();
}
