using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <summary>
/// Knows the node types whose spans an edit may move. A rule must read such a span when it gets to it, or it would run again for one
/// that it never looked at. Types are sorted into grammars only later, so this takes all that declarations tie to an incremental one.
/// </summary>
internal sealed class MovingSpans
{
    private readonly HashSet<ISymbol> types = new(SymbolEqualityComparer.Default);

    private MovingSpans(Semantics semantics)
    {
        var nodes = semantics.Types.Where(semantics.IsNode).ToList();
        var pending = new Stack<ISymbol>(nodes.Where(type => type.Marker(Library.Grammar)?.Option("Incremental") is true));
        if (pending.Count == 0)
        {
            return;
        }

        var ties = nodes.SelectMany(type => TypesNamedBy(type).Where(semantics.IsNode), (type, named) => (One: (ISymbol)type, Other: named))
            .SelectMany(tie => new[] { (From: tie.One, To: (ISymbol)tie.Other), (From: tie.Other, To: tie.One) })
            .ToLookup(tie => tie.From, tie => tie.To, SymbolEqualityComparer.Default);
        types.UnionWith(pending);
        while (pending.Count > 0)
        {
            foreach (var tied in ties[pending.Pop()].Where(types.Add))
            {
                pending.Push(tied);
            }
        }
    }

    /// <summary>Whether a member of a type is such a span.</summary>
    public static bool Has(Semantics semantics, INamedTypeSymbol type, ISymbol member) =>
        member.Has(Library.Location) && semantics.Shared(static semantics => new MovingSpans(semantics)).types.Contains(type);

    private static IEnumerable<ITypeSymbol> TypesNamedBy(INamedTypeSymbol type)
    {
        var held = type.GetMembers().Where(member => member is IFieldSymbol or IPropertySymbol && !member.IsStatic)
            .Concat(type.InstanceConstructors.SelectMany(constructor => constructor.Parameters));
        return held.SelectMany(member => Symbols.TypeOf(member).Components()).Concat(type.BaseType.Lineage());
    }
}
