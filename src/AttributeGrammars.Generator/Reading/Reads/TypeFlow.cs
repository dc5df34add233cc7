using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Reads;

/// <summary>
/// Follows values through code whose source is not at hand, by its signature. Generic code can't make a <c>T</c>,
/// so each one that it gives out is one that it was given. That covers LINQ and the collections without naming their methods.
/// </summary>
internal sealed class TypeFlow
{
    private readonly Dictionary<ITypeSymbol, Origin> given = new(SymbolEqualityComparer.Default);

    /// <summary>The origin of a type parameter of which nothing was given.</summary>
    public Origin Otherwise { get; init; } = Origin.Unknown;

    /// <summary>The origin of a value once it is seen as another type, such as a dictionary as a sequence of pairs.</summary>
    public static Origin View(Origin origin, ITypeSymbol? from, ITypeSymbol? to)
    {
        if (from is not INamedTypeSymbol { TypeKind: not TypeKind.Delegate } source
            || source.SpecialType is SpecialType.System_Object or SpecialType.System_Collections_IEnumerable
            || to is not INamedTypeSymbol { IsGenericType: true, Locations: [{ IsInMetadata: true }, ..] } target
            || target.IsNullableValue() || IsTarget(source))
        {
            return origin;
        }

        if (source.Locations is [{ IsInSource: true }, ..] && !source.IsTupleType)
        {
            return Origin.Unknown;
        }

        var definition = source.OriginalDefinition;
        for (var level = definition; level is not null; level = level.BaseType)
        {
            if (level.AllInterfaces.Prepend(level).FirstOrDefault(IsTarget) is { } seen)
            {
                var flow = new TypeFlow();
                flow.Give(definition, origin);
                return flow.Take(seen);
            }
        }

        return origin;

        bool IsTarget(INamedTypeSymbol type) => type.OriginalDefinition.Is(to.OriginalDefinition);
    }

    /// <summary>The origin of what <c>foreach</c> gets from a value.</summary>
    public static Origin Elements(Origin origin, ITypeSymbol? type) =>
        type is not INamedTypeSymbol named ? origin
        : named.Locations is [{ IsInSource: true }, ..] ? Origin.Unknown
        : View(origin, type, named.AllInterfaces.FirstOrDefault(IsSequence));

    /// <summary>Notes that a value of this declared type goes in.</summary>
    /// <returns>Whether that was news.</returns>
    public bool Give(ITypeSymbol declared, Origin origin)
    {
        if (declared is ITypeParameterSymbol)
        {
            var before = given.TryGetValue(declared, out var known) ? known : Origin.None;
            return !(given[declared] = before.Or(origin)).Equals(before);
        }

        var arguments = ArgumentsOf(declared);
        var isNews = false;
        for (var i = 0; i < arguments.Count; i++)
        {
            isNews |= Give(arguments[i], arguments.Count == 1 ? origin : origin.Part(i, arguments.Count));
        }

        return isNews;
    }

    /// <summary>The origin of a value of this declared type that comes out.</summary>
    public Origin Take(ITypeSymbol declared) => declared is ITypeParameterSymbol
        ? given.TryGetValue(declared, out var known) ? known : Otherwise
        : ArgumentsOf(declared) switch
        {
            [] => CanHoldNodes(declared) ? Origin.Unknown : Origin.None,
            [var only] => Take(only),
            var several => Origin.OfParts(several.Select(Take)),
        };

    public static bool CanHoldNodes(ITypeSymbol? type) =>
        type is not ({ TypeKind: TypeKind.Enum } or { SpecialType: >= SpecialType.System_Void and <= SpecialType.System_String });

    private static bool IsSequence(INamedTypeSymbol type) =>
        type.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T;

    private static List<ITypeSymbol> ArgumentsOf(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => [array.ElementType],
        INamedTypeSymbol { IsTupleType: true } tuple => [.. tuple.TupleElements.Select(element => element.Type)],
        INamedTypeSymbol { TypeKind: TypeKind.Delegate } => [],
        INamedTypeSymbol named => [.. named.Nesting().Reverse().SelectMany(level => level.TypeArguments)],
        _ => [],
    };
}
