using System.Collections.Concurrent;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Members;

/// <summary>Makes each type's tables once for a compilation.</summary>
internal static class KnownTables
{
    public static FieldTable Fields(this Semantics semantics, INamedTypeSymbol type) =>
        Known<FieldTable>(semantics).GetOrAdd(type.OriginalDefinition, key => new(semantics, key));

    public static MemberTable Members(this Semantics semantics, INamedTypeSymbol type) =>
        Known<MemberTable>(semantics).GetOrAdd(type.OriginalDefinition, key => semantics.IsLocal(key)
            ? new MemberReader(semantics, key).Read()
            : new(semantics.Fields(key), Constructor: null, Construction: null, ImportedMembers.Of(semantics, key)));

    private static ConcurrentDictionary<INamedTypeSymbol, TTable> Known<TTable>(Semantics semantics) =>
        semantics.Shared(_ => new ConcurrentDictionary<INamedTypeSymbol, TTable>(SymbolEqualityComparer.Default));
}
