using AttributeGrammars.Core.Model;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Binding;

/// <summary>Sees a type as one value or as a list.</summary>
internal static class Shapes
{
    public static Shape ShapeOf(this Semantics semantics, ITypeSymbol type)
    {
        var (item, holder) = Split(type);
        return new(semantics.Code(type))
        {
            Holder = holder,
            ItemType = semantics.Code(item),
            Node = semantics.IsNode(item) ? semantics.Id(item) : null,
        };
    }

    /// <summary>Whether a member of this type is a child, unless it is marked otherwise.</summary>
    public static bool CanBeChild(this Semantics semantics, ITypeSymbol type) =>
        Split(WithoutNullable(type)) is var (item, holder) && holder.CanHoldChildren() && semantics.IsNode(item);

    /// <summary>Whether it is a node type, or has one among its elements or type arguments.</summary>
    public static bool HoldsNodes(this Semantics semantics, ITypeSymbol? type) =>
        type is not null && type.Components().Any(semantics.IsNode);

    /// <summary>Whether it is written with a question mark.</summary>
    public static bool IsAnnotated(this ITypeSymbol type) => type.NullableAnnotation == NullableAnnotation.Annotated;

    public static bool IsNullableValue(this ITypeSymbol type) => type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    public static ITypeSymbol WithoutNullable(ITypeSymbol type) =>
        type.IsNullableValue() && type is INamedTypeSymbol { TypeArguments: [var value] } ? value : type;

    public static (ITypeSymbol Item, Holder Holder) Split(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol { IsSZArray: true } array => (array.ElementType, Holder.Array),
        INamedTypeSymbol { TypeArguments: [var item], ContainingType: null } list when ListHolder(list) is { } holder => (item, holder),
        _ => (type, type.IsAnnotated() ? Holder.Optional : Holder.One),
    };

    private static Holder? ListHolder(INamedTypeSymbol type) => (type.ContainingNamespace?.ToDisplayString(), type.Name) switch
    {
        ("System.Collections.Generic", "IReadOnlyList") => Holder.ReadOnlyList,
        ("System.Collections.Generic", "List") => Holder.List,
        ("System.Collections.Generic", "IList") => Holder.ListInterface,
        ("System.Collections.Generic", "IEnumerable" or "IReadOnlyCollection") => Holder.Sequence,
        ("System.Collections.Immutable", "ImmutableArray") => Holder.ImmutableArray,
        ("System.Collections.Immutable", "ImmutableList") => Holder.ImmutableList,
        _ => null,
    };
}
