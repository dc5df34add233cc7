using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Binding;

/// <summary>
/// Finds the node types of the grammars that set an option. Types are sorted into grammars only after reading,
/// so this takes all that declarations tie to such a grammar, which may be more.
/// </summary>
internal static class TiedTypes
{
    /// <param name="option">The name of an option of <c>[Grammar]</c>.</param>
    /// <param name="importsHaveIt">Whether the types of other assemblies count as setting it.</param>
    public static HashSet<ISymbol> With(Semantics semantics, string option, bool importsHaveIt = false)
    {
        var nodes = semantics.Types.Where(semantics.IsNode).ToList();
        HashSet<ISymbol> types =
            new(nodes.Where(type => type.Marker(Library.Grammar)?.Option(option) is true), SymbolEqualityComparer.Default);
        if (types.Count == 0 && !(importsHaveIt && semantics.Imports.Types.Count > 0))
        {
            return types;
        }

        var ties = nodes.SelectMany(type => TypesNamedBy(type).Where(semantics.IsNode), (type, named) => (One: (ISymbol)type, Other: named))
            .SelectMany(tie => new[] { (From: tie.One, To: (ISymbol)tie.Other), (From: tie.Other, To: tie.One) })
            .ToLookup(tie => tie.From, tie => tie.To, SymbolEqualityComparer.Default);
        types.UnionWith(ties.Select(tie => tie.Key!).Where(type => importsHaveIt && !semantics.IsLocal(type)));
        for (var pending = new Stack<ISymbol>(types); pending.Count > 0;)
        {
            foreach (var tied in ties[pending.Pop()].Where(types.Add))
            {
                pending.Push(tied);
            }
        }

        return types;
    }

    private static IEnumerable<ITypeSymbol> TypesNamedBy(INamedTypeSymbol type)
    {
        var held = type.GetMembers()
            .Where(member => (member is IFieldSymbol or IPropertySymbol && !member.IsStatic) || member.IsAttribute())
            .Concat(type.InstanceConstructors.SelectMany(constructor => constructor.Parameters));
        return held.SelectMany(member => Symbols.TypeOf(member).Components()).Concat(type.BaseType.Lineage());
    }
}
