using System.Collections.Concurrent;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Reads;

/// <summary>
/// The project's methods that code in another assembly can call, given a value. Short of reflection and delegates, it can only call
/// what overrides or implements something that it knows.
/// </summary>
internal sealed class Callbacks(Semantics semantics)
{
    private readonly ConcurrentDictionary<ITypeSymbol, IMethodSymbol[]> ofValues = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<INamedTypeSymbol, IMethodSymbol[]> ofTypes = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<IMethodSymbol, Comparison[]> comparisons = new(SymbolEqualityComparer.Default);

    /// <summary>Whether it serves to make text of a value, which no collection does of its own accord.</summary>
    public static bool Formats(IMethodSymbol callback) =>
        callback.Name.Split('.')[^1] is nameof(ToString) or "PrintMembers" or "TryFormat"
        || (callback is { MethodKind: MethodKind.PropertyGet, ContainingType.IsRecord: true, IsOverride: false }
            && !ImplementsInterface(callback));

    /// <summary>Those of the type, and of all that a value of it may hold.</summary>
    public IMethodSymbol[] Of(ITypeSymbol type) => !TypeFlow.CanHoldNodes(type) ? [] : ofValues.GetOrAdd(type, key =>
    [
        .. NodeReach.Closure(semantics, key, canEnter: part => part.SpecialType != SpecialType.System_Object)
            .Select(part => part.OriginalDefinition).OfType<INamedTypeSymbol>().Where(semantics.IsLocal)
            .SelectMany(part => ofTypes.GetOrAdd(part, DeclaredFor)).Distinct<IMethodSymbol>(SymbolEqualityComparer.Default),
    ]);

    /// <summary>
    /// What a method of a collection or a query compares. It shows by the comparer that it, or a twin of it, can be given.
    /// </summary>
    public Comparison[] ComparisonsIn(IMethodSymbol method) => comparisons.GetOrAdd(method.OriginalDefinition, key =>
    {
        var given = key.Parameters.Select(parameter => ComparisonBy(parameter, parameter.Ordinal)).OfType<Comparison>().ToArray();
        return given.Length > 0 ? given : [.. OfOverloads(key).Concat(OfCollection(key)).Distinct()];
    });

    private static Comparison? ComparisonBy(IParameterSymbol parameter, int? position) =>
        parameter.Type is INamedTypeSymbol { Name: "IComparer" or "IEqualityComparer", TypeArguments: [ITypeParameterSymbol compared] }
            ? new(compared, IsOrder: parameter.Type.Name == "IComparer", position)
            : null;

    private static IEnumerable<Comparison> OfOverloads(IMethodSymbol method) =>
        from other in method.ContainingType.GetMembers(method.Name).OfType<IMethodSymbol>()
        where other.Arity == method.Arity && other.Parameters.Length == method.Parameters.Length + 1
        where method.Parameters.All(own => own.Type.ToDisplayString() == other.Parameters[own.Ordinal].Type.ToDisplayString())
        let found = ComparisonBy(other.Parameters[^1], null)
        where found is not null
        select found.Compared.DeclaringMethod is null ? found : found with { Compared = method.TypeParameters[found.Compared.Ordinal] };

    /// <summary>A set or a dictionary compares the keys that it is given. A list compares only when it is searched.</summary>
    private static IEnumerable<Comparison> OfCollection(IMethodSymbol method)
    {
        var (type, given) = (method.ContainingType, method.Parameters.SelectMany(parameter => parameter.Type.Components()).ToList());
        var options = type.InstanceConstructors.SelectMany(constructor => constructor.Parameters);
        var ofKeys = options.Select(parameter => ComparisonBy(parameter, null));
        var searches = method.Name is "Contains" or "IndexOf" or "LastIndexOf" or "Remove";
        var ofItems = searches ? given.OfType<ITypeParameterSymbol>().Select(item => new Comparison(item, IsOrder: false, null)) : [];
        return ofKeys.OfType<Comparison>().Where(comparison => given.Exists(comparison.Compared.Is)).Concat(ofItems);
    }

    private static bool ImplementsInterface(IMethodSymbol method) => method.ContainingType.AllInterfaces
        .SelectMany(contract => contract.GetMembers())
        .Any(member => method.Is(method.ContainingType.FindImplementationForInterfaceMember(member)));

    /// <summary>Whether it is one of those that the members which the compiler writes for a record call.</summary>
    private static bool ServesRecord(IMethodSymbol method) =>
        method.Name is nameof(Equals) or "PrintMembers"
        || method is { IsStatic: false, MethodKind: MethodKind.PropertyGet, AssociatedSymbol.DeclaredAccessibility: Accessibility.Public };

    private IMethodSymbol[] DeclaredFor(INamedTypeSymbol type)
    {
        var members = type.Lineage().Where(semantics.IsLocal).SelectMany(level => level.GetMembers()).OfType<IMethodSymbol>().ToList();
        var implementations = type.AllInterfaces.Where(contract => !semantics.IsLocal(contract))
            .SelectMany(contract => contract.GetMembers()).Select(type.FindImplementationForInterfaceMember);
        var ofRecord = members.Where(method => type.IsRecord && ServesRecord(method));
        return
        [
            .. members.Where(OverridesOtherAssembly).Concat(implementations.OfType<IMethodSymbol>()).Concat(ofRecord)
                .Where(method => semantics.IsLocal(method) && !method.IsImplicitlyDeclared && HasCode(method))
                .Select(method => method.OriginalDefinition),
        ];
    }

    private bool OverridesOtherAssembly(IMethodSymbol method) =>
        method.OverriddenMethod is { } overridden && (!semantics.IsLocal(overridden) || OverridesOtherAssembly(overridden));

    private bool HasCode(IMethodSymbol method) =>
        !method.IsAbstract && !(method.AssociatedSymbol is IPropertySymbol property && OnlyGivesValue(property, method));

    private bool OnlyGivesValue(IPropertySymbol property, IMethodSymbol accessor) =>
        FieldTable.HasPlainGetter(property)
        || property.IsFilled()
        || (semantics.IsAttribute(property) && !ImplementsInterface(accessor));
}

/// <param name="Compared">The type parameter whose values are compared.</param>
/// <param name="IsOrder">Whether for order, rather than for equality.</param>
/// <param name="Position">That of the parameter that takes the comparer, if there is one.</param>
internal sealed record Comparison(ITypeParameterSymbol Compared, bool IsOrder, int? Position);
