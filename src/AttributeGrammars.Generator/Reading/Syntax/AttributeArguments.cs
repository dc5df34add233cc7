using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Syntax;

internal static class AttributeArguments
{
    /// <summary>The syntax string or the pattern that an attribute is given.</summary>
    public static string? FirstArgument(this AttributeData attribute) =>
        attribute.ConstructorArguments is [{ Kind: TypedConstantKind.Primitive, Value: string text }] ? text : null;
}
