using AttributeGrammars.Core.Model;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Types;

/// <summary>A type's children and terminal values, and the symbols that stand for each.</summary>
internal sealed record MemberTable(IMethodSymbol? Constructor, IReadOnlyList<HeldMember> Members, IReadOnlyList<Finding> Findings)
{
    public HeldMember? Find(ISymbol symbol) => Members.FirstOrDefault(member => member.Symbols.Contains(symbol.OriginalDefinition));
}

/// <param name="Node">The type of the nodes that it holds.</param>
/// <param name="Symbols">The parameters, fields and properties that are this member, in the type and its bases.</param>
internal sealed record HeldMember(Member Model, ITypeSymbol Type, INamedTypeSymbol? Node, HashSet<ISymbol> Symbols)
{
    /// <summary>An expression that gives it in a derived type.</summary>
    public string? InheritedAccess { get; init; }

    /// <summary>The property that <see cref="InheritedAccess"/> needs.</summary>
    public Accessor? Accessor { get; init; }

    public bool IsChild => Model.Kind == MemberKind.Child;
}
