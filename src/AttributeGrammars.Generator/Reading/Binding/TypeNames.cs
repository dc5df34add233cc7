using System.Globalization;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Binding;

/// <summary>The ways to spell a type.</summary>
internal static class TypeNames
{
    public static readonly SymbolDisplayFormat CodeFormat = SymbolDisplayFormat.FullyQualifiedFormat
        .AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    public static readonly SymbolDisplayFormat KeyFormat =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.ExpandValueTuple);

    public static string Id(this ITypeSymbol type) => type.OriginalDefinition.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>For messages.</summary>
    public static string Short(this ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    /// <summary>Words that tell the type from its bases: its name, and a number if some of them have that name too.</summary>
    public static List<string> NameAmongBases(this INamedTypeSymbol type)
    {
        var namesakes = type.BaseType.Lineage().Count(level => level.Name == type.Name);
        return namesakes == 0 ? [type.Name] : [type.Name, namesakes.ToString(CultureInfo.InvariantCulture)];
    }

    /// <summary>The type and all that it is made of: elements, type arguments and containing types.</summary>
    public static IEnumerable<ITypeSymbol> Components(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType.Components().Prepend(type),
        INamedTypeSymbol named => named.Nesting().SelectMany(level => level.TypeArguments.SelectMany(Components).Prepend(level)),
        _ => [type],
    };

    /// <summary>Whether any assembly can name it.</summary>
    public static bool IsPublic(this ITypeSymbol type) => type.Components()
        .All(part => part is not INamedTypeSymbol { TypeKind: not TypeKind.Error } || part.DeclaredAccessibility == Accessibility.Public);

    /// <summary>The first <c>file</c> type among its components.</summary>
    public static INamedTypeSymbol? FileTypeIn(this ITypeSymbol type) =>
        type.Components().OfType<INamedTypeSymbol>().FirstOrDefault(part => part.IsFileLocal);

    /// <summary>Whether an internal member of <paramref name="owner"/> could not have this type in its signature.</summary>
    public static bool IsHiddenFromUsersOf(this ITypeSymbol type, INamedTypeSymbol owner) => HiddenComponents(type, owner).Any();

    /// <summary>Whether not even a <c>private protected</c> member could.</summary>
    public static bool IsHiddenFromHeirsOf(this ITypeSymbol type, INamedTypeSymbol owner) =>
        HiddenComponents(type, owner).Any(hidden => IsPrivate(hidden) || !owner.IsA(hidden.ContainingType));

    private static IEnumerable<ITypeSymbol> HiddenComponents(ITypeSymbol type, INamedTypeSymbol owner) => type.Components()
        .Where(component => component is INamedTypeSymbol { ContainingType: not null } && Symbols.IsRestricted(component))
        .Where(restricted => !IsPrivateWithin(owner, restricted.ContainingType));

    private static bool IsPrivateWithin(INamedTypeSymbol type, INamedTypeSymbol container) =>
        type.Nesting().Any(level => IsPrivate(level) && level.ContainingType.Nesting().Any(container.Is));

    private static bool IsPrivate(ISymbol symbol) => symbol.DeclaredAccessibility == Accessibility.Private;
}
