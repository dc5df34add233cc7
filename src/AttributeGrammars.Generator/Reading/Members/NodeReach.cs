using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Members;

/// <summary>Which nodes a value of some type can lead to.</summary>
internal static class NodeReach
{
    /// <summary>The node types that it is, or is a collection of. One that a function or a comparer only takes doesn't count.</summary>
    public static IEnumerable<ITypeSymbol> Held(Semantics semantics, ITypeSymbol type) => Parts(type).Where(semantics.IsNode);

    /// <summary>Those too that lie in the fields of the project's other types, or behind their interfaces and base classes.</summary>
    public static IEnumerable<ITypeSymbol> HeldAtAnyDepth(Semantics semantics, ITypeSymbol type) =>
        Closure(semantics, type).Where(semantics.IsNode);

    /// <summary>The same, but for those in a type that has a <c>[Terminal]</c> of its own.</summary>
    public static IEnumerable<ITypeSymbol> HeldUnmarked(Semantics semantics, ITypeSymbol type) => Closure(
        semantics, type, canEnter: part => semantics.IsLocal(part) && !part.IsNode() && !HasMarkedField(part)).Where(semantics.IsNode);

    /// <summary>False only for plain data. A function, a query or an object can refer to anything.</summary>
    public static bool MayReferToNodes(Semantics semantics, ITypeSymbol type) =>
        Closure(semantics, type).Any(part => semantics.IsNode(part) || CanHideCode(semantics, part));

    /// <summary>Whether using a value of this type can run code that its type doesn't tell.</summary>
    public static bool CanHideCode(Semantics semantics, ITypeSymbol type) => type switch
    {
        { TypeKind: TypeKind.Delegate or TypeKind.Dynamic or TypeKind.TypeParameter or TypeKind.FunctionPointer } => true,
        { SpecialType: SpecialType.System_Object or SpecialType.System_Delegate } => true,
        { Name: "Lazy" or "Task" or "ValueTask" or "ParallelQuery" } => true,
        { TypeKind: TypeKind.Interface } => !semantics.IsLocal(type) && !type.AllInterfaces.Append(type).Any(IsCounted),
        _ => false,
    };

    /// <summary>The type's parts, and for each that may be entered, the project's subtypes of it and the types of its fields.</summary>
    public static IEnumerable<ITypeSymbol> Closure(Semantics semantics, ITypeSymbol type, Func<INamedTypeSymbol, bool> canEnter)
    {
        HashSet<ISymbol> seen = new(SymbolEqualityComparer.Default);
        var pending = new Stack<ITypeSymbol>([type]);
        while (pending.Count > 0)
        {
            foreach (var part in Parts(pending.Pop()).Where(part => seen.Add(part.OriginalDefinition)))
            {
                yield return part;
                if (part.OriginalDefinition is INamedTypeSymbol named && canEnter(named))
                {
                    var inside = semantics.IsLocal(named) ? Inside(semantics, named) : semantics.TypesBelow(named);
                    inside.Where(next => next is not ITypeParameterSymbol).ToList().ForEach(pending.Push);
                }
            }
        }
    }

    private static IEnumerable<ITypeSymbol> Closure(Semantics semantics, ITypeSymbol type) =>
        Closure(semantics, type, canEnter: part => semantics.IsLocal(part) && !part.IsNode());

    private static IEnumerable<ITypeSymbol> Inside(Semantics semantics, INamedTypeSymbol type) =>
    [
        .. semantics.Fields(type).All.Select(field => field.Type),
        .. type.IsAnonymousType ? type.GetMembers().OfType<IPropertySymbol>().Select(property => property.Type) : [],
        .. type.Lineage().SelectMany(level => level.BaseType?.TypeArguments ?? []),
        .. semantics.TypesBelow(type),
    ];

    private static bool HasMarkedField(INamedTypeSymbol type) => type.GetMembers()
        .Concat(type.InstanceConstructors.SelectMany(constructor => constructor.Parameters))
        .Any(member => member.Has(Library.Terminal));

    private static IEnumerable<ITypeSymbol> ArgumentsGivenOut(INamedTypeSymbol type) =>
        type.TypeArguments.Where((_, i) => type.TypeParameters[i].Variance != VarianceKind.In);

    /// <summary>A collection that knows its size has its items already.</summary>
    private static bool IsCounted(ITypeSymbol type) => type.OriginalDefinition.SpecialType
        is SpecialType.System_Collections_Generic_IReadOnlyCollection_T or SpecialType.System_Collections_Generic_ICollection_T;

    private static IEnumerable<ITypeSymbol> Parts(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => Parts(array.ElementType),
        INamedTypeSymbol named => named.Nesting().SelectMany(ArgumentsGivenOut).SelectMany(Parts).Prepend(type),
        _ => [type],
    };
}
