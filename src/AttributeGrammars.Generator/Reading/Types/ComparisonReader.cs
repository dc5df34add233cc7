using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Types;

/// <summary>Finds how far generated code can look into the values of an attribute. It does so only where it sees every field.</summary>
internal sealed class ComparisonReader
{
    /// <summary>A generic type may name ever larger ones.</summary>
    private const int MostTypes = 64;

    private readonly Semantics semantics;
    private readonly INamedTypeSymbol owner;
    private readonly List<ITypeSymbol> types = [];

    private ComparisonReader(Semantics semantics, INamedTypeSymbol owner) => (this.semantics, this.owner) = (semantics, owner);

    /// <summary>That of the attribute's own type comes first. Empty in a project with no incremental grammar.</summary>
    /// <param name="item">The type of the items, if the attribute is a collection.</param>
    public static EquatableArray<Comparison> Read(Semantics semantics, ISymbol attribute, ITypeSymbol? item)
    {
        if (!semantics.Shared(project => new Need(project)).IsThere)
        {
            return [];
        }

        var reader = new ComparisonReader(semantics, attribute.ContainingType);
        reader.types.Add(Symbols.TypeOf(attribute));
        List<Comparison> found = item is null ? [] : [reader.Of(reader.types[0], ComparisonKind.Items, [("", item)])];
        while (found.Count < reader.types.Count)
        {
            found.Add(reader.Describe(reader.types[found.Count]));
        }

        return [.. found];
    }

    private static bool HasOwnEquals(INamedTypeSymbol type) =>
        type.MembersInLineage(nameof(Equals)).Any(member => member is { IsImplicitlyDeclared: false, ContainingType.IsRecord: true });

    private Comparison Describe(ITypeSymbol type)
    {
        if (type is not INamedTypeSymbol named || types.Count > MostTypes || type.TypeKind == TypeKind.Error || type.IsNode())
        {
            return Of(type, ComparisonKind.Opaque, []);
        }

        return named.Id() switch
        {
            _ when named.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T =>
                Of(type, ComparisonKind.Nullable, [("GetValueOrDefault()", named.TypeArguments[0])]),
            _ when named.IsTupleType =>
                Of(type, ComparisonKind.Struct, named.TupleElements.Select((element, i) => ($"Item{i + 1}", element.Type))),
            "global::System.Collections.Generic.KeyValuePair<TKey, TValue>" =>
                Of(type, ComparisonKind.Struct, [("Key", named.TypeArguments[0]), ("Value", named.TypeArguments[1])]),
            "global::System.Collections.Immutable.ImmutableArray<T>" or "global::System.Numerics.BigInteger" =>
                Of(type, ComparisonKind.Operator, []),
            _ when named.TypeKind == TypeKind.Struct && FieldsOf(named) is { } fields => Of(type, ComparisonKind.Struct, fields),
            _ when named.IsUnmanagedType => Of(type, ComparisonKind.Bits, []),
            _ when named is { IsRecord: true, IsValueType: false } && FieldsOf(named) is { } fields =>
                Of(type, ComparisonKind.Record, fields) with { Heirs = [.. HeirsOf(named).Select(IndexOf)] },
            _ => Of(type, ComparisonKind.Opaque, []),
        };
    }

    private Comparison Of(ITypeSymbol type, ComparisonKind kind, IEnumerable<(string Member, ITypeSymbol Type)> parts) =>
        new(semantics.Key(type), kind) { Parts = [.. parts.Select(part => new ComparedPart(part.Member, IndexOf(part.Type)))] };

    private int IndexOf(ITypeSymbol type)
    {
        var index = types.FindIndex(known => known.Is(type));
        types.AddRange(index < 0 ? [type] : []);
        return index < 0 ? types.Count - 1 : index;
    }

    /// <summary>Null if some field is out of reach, or if two objects with the same fields could still be told apart.</summary>
    private List<(string Member, ITypeSymbol Type)>? FieldsOf(INamedTypeSymbol type)
    {
        if (!semantics.IsLocal(type) || (!type.IsValueType && (HasOwnEquals(type) || !type.Lineage().All(IsSeen))))
        {
            return null;
        }

        var table = new FieldTable(semantics, type);
        var isSized = type.HasAttribute("InlineArrayAttribute") || type.HasAttribute("StructLayoutAttribute");
        return !isSized && table.All.All(IsReadable)
            ? [.. table.All.Select(field => (CSharpText.Identifier(field.Backing.Name), field.Type))]
            : null;

        bool IsSeen(INamedTypeSymbol level) => level.SpecialType == SpecialType.System_Object || semantics.IsLocal(level);

        bool IsReadable(NodeField field) =>
            (field.IsStable || type.IsValueType) && CanName(field.Type)
            && !field.Type.IsPointer() && field.Type.TypeKind != TypeKind.Dynamic
            && field.Backing is IFieldSymbol or IPropertySymbol { GetMethod: not null } && !Symbols.IsObsolete(field.Backing)
            && IsAccessible((field.Backing as IPropertySymbol)?.GetMethod ?? field.Backing, type)
            && table.Find(field.Backing) is not null
            && type.MembersInLineage(field.Backing.Name).First().OriginalDefinition.Is(field.Backing);
    }

    /// <summary>The types that derive directly from a record, with its type arguments.</summary>
    private IEnumerable<INamedTypeSymbol> HeirsOf(INamedTypeSymbol record)
    {
        var candidates = semantics.TypesBelow(record).Select(heir =>
            heir.ContainingType.Is(record.OriginalDefinition) && heir.Arity == 0 ? record.GetTypeMembers(heir.Name, 0).First()
            : heir.Arity > 0 && heir.Arity == record.Arity && !HasConstraints(heir) ? heir.Construct([.. record.TypeArguments])
            : heir);
        return candidates.Where(heir => heir.BaseType.Is(record) && CanName(heir));

        static bool HasConstraints(INamedTypeSymbol heir) => heir.TypeParameters.Any(parameter => parameter
            is { ConstraintTypes.Length: > 0 } or { HasReferenceTypeConstraint: true } or { HasValueTypeConstraint: true }
            or { HasConstructorConstraint: true });
    }

    private bool CanName(ITypeSymbol type) =>
        type.FileTypeIn() is null && IsAccessible(type, through: null)
        && type.Components().All(part => part.TypeKind is not (TypeKind.TypeParameter or TypeKind.Error) && !Symbols.IsObsolete(part));

    private bool IsAccessible(ISymbol symbol, ITypeSymbol? through) =>
        semantics.Compilation.IsSymbolAccessibleWithin(symbol, owner, through);

    /// <summary>Without it, an edit of a record that attributes hold would make every grammar's evaluator anew.</summary>
    private sealed class Need(Semantics semantics)
    {
        public bool IsThere { get; } = semantics.Types.SelectMany(type => type.GetAttributes())
            .Any(marker => marker.AttributeClass?.Name == Library.Grammar && marker.Option("Incremental") is true);
    }
}
