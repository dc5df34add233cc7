using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Binding;

/// <summary>The project's methods, as far as rules call them.</summary>
internal sealed class Helpers(Semantics semantics)
{
    private readonly ConcurrentDictionary<IMethodSymbol, IOperation[]> bodies = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<IMethodSymbol, Override[]> overrides = new(SymbolEqualityComparer.Default);

    public static bool IsVirtual(IMethodSymbol method) => (method.IsVirtual || method.IsAbstract || method.IsOverride) && !method.IsSealed;

    /// <summary>The code that a call runs. For a constructor that includes the initializers of fields.</summary>
    public IOperation[] BodyOf(IMethodSymbol method) => bodies.GetOrAdd(method, _ =>
    {
        var members = method.MethodKind == MethodKind.Constructor ? method.ContainingType.GetMembers() : [];
        var initializers = members.Where(member => !member.IsStatic).Select(Symbols.Initializer);
        var body = method.IsImplicitlyDeclared && method.MethodKind != MethodKind.PropertyGet ? null : Symbols.Syntax(method);
        var code = initializers.Append(body is ParameterSyntax ? null : body).OfType<SyntaxNode>();
        return [.. code.Select(part => semantics.Model(part.SyntaxTree).GetOperation(part)).OfType<IOperation>()];
    });

    /// <summary>The project's types that give a virtual method a body other than their base's.</summary>
    public Override[] OverridesOf(IMethodSymbol method) => overrides.GetOrAdd(method.OriginalDefinition, key =>
    [
        .. semantics.Types.Where(type => type.TypeKind != TypeKind.Interface && (semantics.IsLocal(key) || semantics.IsNode(type)))
            .Select(type => new Override(type, Implementation(type, key)!))
            .Where(found => found.Method is not null && !found.Method.Is(Implementation(found.Type.BaseType, key))),
    ]);

    /// <summary>What a virtual call runs on an object of exactly this type.</summary>
    public static IMethodSymbol? Implementation(INamedTypeSymbol? type, IMethodSymbol method)
    {
        if (type is not null && method.ContainingType.TypeKind == TypeKind.Interface)
        {
            var required = type.AllInterfaces.SelectMany(contract => contract.GetMembers(method.Name))
                .FirstOrDefault(member => member.OriginalDefinition.Is(method));
            var given = required is null ? null : type.FindImplementationForInterfaceMember(required);
            var mapped = (given as IMethodSymbol)?.OriginalDefinition;
            return mapped is null || mapped.ContainingType.TypeKind == TypeKind.Interface ? mapped : Implementation(type, mapped);
        }

        return type.MembersInLineage(method.Name).OfType<IMethodSymbol>().FirstOrDefault(candidate => Root(candidate).Is(Root(method)));
    }

    private static IMethodSymbol Root(IMethodSymbol method) =>
        method.OverriddenMethod is { } overridden ? Root(overridden) : method.OriginalDefinition;
}

internal sealed record Override(INamedTypeSymbol Type, IMethodSymbol Method);
