using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Members;

/// <summary>Finds how generated code reads a storage, in a type and in those below it.</summary>
/// <param name="inherited">The members of the base type.</param>
internal sealed class StoreReader(Semantics semantics, INamedTypeSymbol type, FieldTable fields, IReadOnlyList<HeldMember> inherited)
{
    /// <summary>The storage that one of the base's stores is in this type.</summary>
    public ISymbol StorageOf(MemberStore ofBase) => ofBase.IsOpen ? fields.StorageOf(ofBase.Storage) : ofBase.Storage;

    /// <summary>The fields and properties that give the storage, properties first.</summary>
    public IEnumerable<ISymbol> NamesOf(ISymbol storage) =>
        fields.Names.Where(pair => pair.Storage.Is(storage)).Select(pair => pair.Name).OrderBy(name => name is IFieldSymbol);

    /// <summary>Whether generated code can name a parameter of the primary constructor, which makes the compiler keep it.</summary>
    public bool CanCapture(IParameterSymbol parameter) =>
        parameter is { RefKind: RefKind.None, Type: { IsRefLikeType: false, TypeKind: not (TypeKind.Pointer or TypeKind.FunctionPointer) } }
        && parameter.ContainingType.Is(type) && type.IsNode() && !type.IsRecord && Visible(parameter.Name) is null;

    /// <param name="fits">Whether the member can be read as a given type.</param>
    public MemberStore Read(ISymbol storage, Func<ITypeSymbol, bool> fits)
    {
        var field = storage is IParameterSymbol captured ? fields.Captured(captured)
            : storage.Has(Library.Location) ? LocationField((IPropertySymbol)storage)
            : fields.IsOpen(storage) ? null
            : fields.Find(storage);
        var declared = field?.Type ?? Symbols.TypeOf(NamesOf(storage).FirstOrDefault(name => name.OriginalDefinition.Is(storage)) ?? storage);
        var store = new MemberStore(storage, storage.Name, declared) { Field = field, IsOpen = fields.IsOpen(storage) };
        if (declared.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer || declared.IsRefLikeType)
        {
            return store;
        }

        var names = NamesOf(storage).Where(name => fits(Symbols.TypeOf(name)) && Spell(name) is not null);
        if (names.OrderBy(Symbols.IsObsolete).FirstOrDefault() is { } name)
        {
            store = store with { Name = name.Name, Type = Symbols.TypeOf(name), Access = Spell(name) };
            return Symbols.IsObsolete(name) ? WithAccessor(store, isObsolete: true)
                : IsInherited(name) ? store with { InheritedAccess = store.Access }
                : WithAccessor(store, isObsolete: false);
        }

        if (storage is IParameterSymbol parameter && CanCapture(parameter))
        {
            return WithAccessor(store with { Access = CSharpText.Identifier(parameter.Name) }, isObsolete: false);
        }

        var ofBase = inherited.SelectMany(member => member.Stores).FirstOrDefault(other => StorageOf(other).Is(storage) && other.InheritedAccess is not null);
        return ofBase is null ? store : store with { Name = ofBase.Name, Type = ofBase.Type, Access = ofBase.InheritedAccess, InheritedAccess = ofBase.InheritedAccess };
    }

    /// <summary>Whether <c>x.Name</c>, in a generated part of the type, means the member.</summary>
    public bool IsInScope(ISymbol member) => CanRead(member) && Visible(member.Name)?.OriginalDefinition.Is(member.OriginalDefinition) == true;

    /// <summary>Whether the storage, or a property that gives it, is a <c>[Terminal]</c>.</summary>
    public bool IsMarked(ISymbol storage) =>
        NamesOf(storage).Append(storage).Concat(storage.ContainingType.GetMembers().Where(member => storage.Is((member as IFieldSymbol)?.AssociatedSymbol)))
            .Any(symbol => symbol.Has(Library.Terminal) || (symbol as IPropertySymbol)?.OverriddenProperty?.Has(Library.Terminal) == true);

    /// <summary>What the rules of each base type call the storage.</summary>
    public IEnumerable<(string Type, MemberUse Use)> NamesInBases(ISymbol storage) =>
        from parent in type.BaseType.Lineage().Where(semantics.IsNode)
        from member in semantics.Members(parent).Members
        from store in member.Stores
        where StorageOf(store).Is(storage)
        select (semantics.Id(parent), new MemberUse(member, store));

    /// <summary>The field as a method of the type can set it in another node.</summary>
    public StoredField ForCopy(NodeField field) => Describe(field, field.Storage switch
    {
        IFieldSymbol plain => !plain.IsReadOnly,
        IPropertySymbol { SetMethod: { IsInitOnly: false } setter } => semantics.Compilation.IsSymbolAccessibleWithin(setter, type, type),
        _ => false,
    });

    /// <summary>The field as a constructor of the type that declares it can set it.</summary>
    public StoredField ForConstructor(NodeField field) => Describe(field, field.Storage is not IParameterSymbol);

    private StoredField Describe(NodeField field, bool canAssign)
    {
        var storage = field.Storage;
        var runsNoCode = storage is not IPropertySymbol property
            || (FieldTable.HasPlainGetter(property) && FieldTable.HasPlainSetter(property) && !fields.IsOpen(property));
        var canNameType = field.Type.TypeKind is not (TypeKind.Pointer or TypeKind.FunctionPointer)
            && semantics.Compilation.IsSymbolAccessibleWithin(field.Type, type) && !field.Type.Components().Any(Symbols.IsObsolete);
        return new(semantics.Code(field.Owner), field.MetadataName, semantics.ShapeOf(field.Type))
        {
            Member = canAssign && runsNoCode && canNameType && storage.CanBeReferencedByName && IsInScope(storage) && !Symbols.IsObsolete(storage)
                ? CSharpText.Identifier(storage.Name)
                : null,
            NeedsReflection = !canNameType || field.Owner.IsGenericType || !semantics.HasUnsafeAccessors,
        };
    }

    private static NodeField LocationField(IPropertySymbol property) =>
        new(property, property.Type, property.ContainingType, "", IsStable: property.SetMethod is null or { IsInitOnly: true });

    private bool CanRead(ISymbol member) => semantics.Compilation.IsSymbolAccessibleWithin((member as IPropertySymbol)?.GetMethod ?? member, type, type);

    private ISymbol? Visible(string name) =>
        fields.Levels.SelectMany(level => level.GetMembers(name)).FirstOrDefault(member => semantics.Compilation.IsSymbolAccessibleWithin(member, type));

    private string? Spell(ISymbol member) =>
        IsInScope(member) ? $"this.{CSharpText.Identifier(member.Name)}"
        : semantics.Compilation.IsSymbolAccessibleWithin((member as IPropertySymbol)?.GetMethod ?? member, type, member.ContainingType)
            ? $"(({semantics.Code(member.ContainingType)})this).{CSharpText.Identifier(member.Name)}"
            : null;

    /// <summary>Whether the types below can read the member by the same words: it isn't private, and none of them hides it.</summary>
    private bool IsInherited(ISymbol member) => !type.IsAbstract
        || (((member as IPropertySymbol)?.GetMethod ?? member).DeclaredAccessibility != Accessibility.Private
            && semantics.TypesBelow(type).All(below => below.GetMembers(member.Name).All(other => other.IsOverride)));

    private MemberStore WithAccessor(MemberStore store, bool isObsolete)
    {
        if (type.Has(Library.Production) && !isObsolete)
        {
            return store with { InheritedAccess = store.Access };
        }

        if (!type.IsNode() || (type.IsAbstract && store.Type.IsHiddenFromHeirsOf(type)))
        {
            return isObsolete ? store with { Access = null } : store;
        }

        var name = RuleNames.Accessor(store.Storage.ContainingType.NameAmongBases(), store.Storage.Name.Split('.')[^1]);
        return store with
        {
            Accessor = new(name, semantics.Code(store.Type), store.Access!, isObsolete),
            Access = isObsolete ? $"this.{name}" : store.Access,
            InheritedAccess = $"this.{name}",
        };
    }
}
