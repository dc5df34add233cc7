using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Parsing;

/// <summary>What reading syntax asks of symbols.</summary>
internal static class SymbolFacts
{
    private static readonly SymbolDisplayFormat Code =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    public static string AsCode(this ITypeSymbol type) => type.ToDisplayString(Code);

    public static AttributeData? Marked(this ISymbol symbol, string attribute) => symbol.GetAttributes().FirstOrDefault(data =>
        data.AttributeClass is { ContainingNamespace: { Name: "AttributeGrammars", ContainingNamespace.IsGlobalNamespace: true } } type && type.Name == attribute);

    public static string? FirstArgument(this AttributeData attribute) => attribute.ConstructorArguments is [{ Kind: TypedConstantKind.Primitive, Value: string text }] ? text : null;

    public static object? Named(this AttributeData attribute, string name) =>
        attribute.NamedArguments.Where(argument => argument.Key == name && argument.Value.Kind != TypedConstantKind.Array).Select(argument => argument.Value.Value).FirstOrDefault();
}
