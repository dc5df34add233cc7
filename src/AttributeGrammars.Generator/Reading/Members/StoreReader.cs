using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Members;

/// <summary>Finds how generated code reads a backing, in a type and in those below it.</summary>
/// <param name="inherited">The members of the base type.</param>
internal sealed class StoreReader(Semantics semantics, INamedTypeSymbol type, FieldTable fields, IReadOnlyList<HeldMember> inherited)
{
    /// <summary>The backing that one of the base's stores is in this type.</summary>
    public ISymbol BackingOf(MemberStore ofBase) => ofBase.IsOpen ? fields.BackingOf(ofBase.Backing) : ofBase.Backing;

    /// <summary>The fields and properties that give the backing, properties first.</summary>
    public IEnumerable<ISymbol> NamesOf(ISymbol backing) =>
        fields.Names.Where(pair => pair.Backing.Is(backing)).Select(pair => pair.Name).OrderBy(name => name is IFieldSymbol);

    /// <summary>Whether generated code can name a parameter of the primary constructor, which makes the compiler keep it.</summary>
    public bool CanCapture(IParameterSymbol parameter) =>
        parameter is { RefKind: RefKind.None, Type.IsRefLikeType: false } && !parameter.Type.IsPointer()
        && parameter.ContainingType.Is(type) && type.IsNode() && !type.IsRecord && Visible(parameter.Name) is null;

    /// <param name="fits">Whether the member can be read as a given type.</param>
    public MemberStore Read(ISymbol backing, Func<ITypeSymbol, bool> fits)
    {
        var field = backing is IParameterSymbol captured ? fields.Captured(captured)
            : backing.IsFilled() ? LocationField((IPropertySymbol)backing)
            : fields.IsOpen(backing) ? null
            : fields.Find(backing);
        var declared = field?.Type ?? Symbols.TypeOf(WithTypeArguments(backing));
        var store = new MemberStore(backing, backing.Name, declared) { Field = field, IsOpen = fields.IsOpen(backing) };
        if (declared.IsPointer() || declared.IsRefLikeType)
        {
            return store;
        }

        var names = NamesOf(backing).Where(name => fits(Symbols.TypeOf(name)) && Spell(name) is not null);
        if (names.OrderBy(Symbols.IsObsolete).FirstOrDefault() is { } name)
        {
            store = store with { Name = name.Name, Type = Symbols.TypeOf(name), Access = Spell(name) };
            return Symbols.IsObsolete(name) ? WithAccessor(store, isObsolete: true)
                : IsInherited(name) ? store with { InheritedAccess = store.Access }
                : WithAccessor(store, isObsolete: false);
        }

        if (backing is IParameterSymbol parameter && CanCapture(parameter))
        {
            return WithAccessor(store with { Access = CSharpText.Identifier(parameter.Name) }, isObsolete: false);
        }

        var ofBase = inherited.SelectMany(member => member.Stores)
            .FirstOrDefault(other => BackingOf(other).Is(backing) && other.InheritedAccess is not null);
        return ofBase is { InheritedAccess: var access }
            ? store with { Name = ofBase.Name, Type = ofBase.Type, Access = access, InheritedAccess = access }
            : store;
    }

    /// <summary>Whether <c>x.Name</c>, in a generated part of the type, means the member.</summary>
    public bool IsInScope(ISymbol member) =>
        CanRead(member, through: type) && Visible(member.Name)?.OriginalDefinition.Is(member.OriginalDefinition) == true;

    /// <summary>Whether the backing, or a property that gives it, is a <c>[Terminal]</c>.</summary>
    public bool IsMarked(ISymbol backing)
    {
        var backingFields = backing.ContainingType.GetMembers().OfType<IFieldSymbol>().Where(field => backing.Is(field.AssociatedSymbol));
        return NamesOf(backing).Append(backing).Concat(backingFields).Any(IsTerminal);
    }

    /// <summary>What the rules of each base type call the backing.</summary>
    public IEnumerable<(string Type, MemberUse Use)> NamesInBases(ISymbol backing) =>
        from parent in type.BaseType.Lineage().Where(semantics.IsNode)
        from member in semantics.Members(parent).Members
        from store in member.Stores
        where BackingOf(store).Is(backing)
        from name in NamesOf(parent, member, store)
        select (name.Type, new MemberUse(member, name.Name == store.Name ? store : store with { Name = name.Name }));

    /// <summary>How other assemblies can get at a store of this type.</summary>
    public OutsideView? OutsideViewOf(MemberStore store) => !semantics.IsExtensible(type) ? null : new(store.InheritedAccess)
    {
        IsPublic = NamesOf(store.Backing)
            .Any(name => name.Name == store.Name && Readable(name).DeclaredAccessibility == Accessibility.Public),
        IsChanged = store.IsChanged,
        Field = store.Field is { MetadataName.Length: > 0, Owner.IsGenericType: false } field && field.Type.Is(store.Type)
            ? new(semantics.Id(field.Owner), field.MetadataName, field.IsStable)
            : null,
    };

    /// <summary>The field as a method of the type can set it in another node.</summary>
    public StoredField ForCopy(NodeField field) => Describe(field, field.Backing switch
    {
        IFieldSymbol plain => !plain.IsReadOnly,
        IPropertySymbol { SetMethod: { IsInitOnly: false } setter } => semantics.Compilation.IsSymbolAccessibleWithin(setter, type, type),
        _ => false,
    });

    /// <summary>The field as a constructor of the type that declares it can set it.</summary>
    public StoredField ForConstructor(NodeField field) => Describe(field, field.Backing is not IParameterSymbol);

    private static ISymbol Readable(ISymbol member) => (member as IPropertySymbol)?.GetMethod ?? member;

    /// <summary>Only its contract knows which names of an imported type's bases come to the same member.</summary>
    private IEnumerable<(string Type, string Name)> NamesOf(INamedTypeSymbol parent, HeldMember member, MemberStore store) =>
        semantics.IsLocal(parent) || !ReferenceEquals(store, member.Stores[0])
            ? [(semantics.Id(parent), store.Name)]
            : member.Model.Aliases.Select(alias => (alias.Type, alias.Name));

    private StoredField Describe(NodeField field, bool canAssign)
    {
        var backing = field.Backing;
        var runsNoCode = backing is not IPropertySymbol property
            || (semantics.IsLocal(property) && FieldTable.HasPlainGetter(property)
                && FieldTable.HasPlainSetter(property) && !fields.IsOpen(property));
        var canNameType = !field.Type.IsPointer()
            && semantics.Compilation.IsSymbolAccessibleWithin(field.Type, type) && !field.Type.Components().Any(Symbols.IsObsolete);
        var canName = canAssign && runsNoCode && canNameType
            && backing.CanBeReferencedByName && IsInScope(backing) && !Symbols.IsObsolete(backing);
        return new(semantics.Code(field.Owner), field.MetadataName, semantics.ShapeOf(field.Type))
        {
            Member = canName ? CSharpText.Identifier(backing.Name) : null,
            NeedsReflection = !canNameType || field.Owner.IsGenericType || !semantics.HasUnsafeAccessors,
        };
    }

    private static NodeField LocationField(IPropertySymbol property) =>
        new(property, property.Type, property.ContainingType, "", IsStable: property.SetMethod is null or { IsInitOnly: true });

    private static bool IsTerminal(ISymbol symbol) =>
        symbol.Has(Library.Terminal) || (symbol as IPropertySymbol)?.OverriddenProperty?.Has(Library.Terminal) == true;

    /// <summary>The member as this type sees it, if a generic base declares it.</summary>
    private ISymbol WithTypeArguments(ISymbol backing) =>
        NamesOf(backing).FirstOrDefault(name => name.OriginalDefinition.Is(backing)) ?? backing;

    private bool CanRead(ISymbol member, ITypeSymbol through) =>
        semantics.Compilation.IsSymbolAccessibleWithin(Readable(member), type, through);

    private ISymbol? Visible(string name) => fields.Levels.SelectMany(level => level.GetMembers(name))
        .FirstOrDefault(member => semantics.Compilation.IsSymbolAccessibleWithin(member, type));

    private string? Spell(ISymbol member)
    {
        var (name, owner) = (CSharpText.Identifier(member.Name), member.ContainingType);
        return IsInScope(member) ? $"this.{name}"
            : CanRead(member, through: owner) ? $"(({semantics.Code(owner)})this).{name}"
            : null;
    }

    /// <summary>Whether the types below can read the member by the same words: it isn't private, and none of them hides it.</summary>
    private bool IsInherited(ISymbol member) => !semantics.HasHeirs(type)
        || (IsOpenToHeirs(Readable(member).DeclaredAccessibility)
            && semantics.TypesBelow(type).All(below => below.GetMembers(member.Name).All(other => other.IsOverride)));

    private bool IsOpenToHeirs(Accessibility access) => access != Accessibility.Private
        && !(access is Accessibility.Internal or Accessibility.ProtectedAndInternal && semantics.IsOpen(type));

    private MemberStore WithAccessor(MemberStore store, bool isObsolete)
    {
        if (semantics.IsFinal(type) && !isObsolete)
        {
            return store with { InheritedAccess = store.Access };
        }

        if (!type.IsNode() || (semantics.HasHeirs(type) && store.Type.IsHiddenFromHeirsOf(type)))
        {
            return isObsolete ? store with { Access = null } : store;
        }

        var name = RuleNames.Accessor(store.Backing.ContainingType.NameAmongBases(), store.Backing.Name.Split('.')[^1]);
        return store with
        {
            Accessor = new(name, semantics.Code(store.Type), store.Access!, isObsolete)
            {
                IsForOtherAssemblies = semantics.IsOpen(type) && store.Type.IsPublic(),
            },
            Access = isObsolete ? $"this.{name}" : store.Access,
            InheritedAccess = $"this.{name}",
        };
    }
}
