using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Members;

/// <summary>Finds a type's right-hand side: gives each field that a constructor fills to one parameter, then adds what its bases hold.</summary>
internal sealed class MemberReader
{
    private readonly Semantics semantics;
    private readonly INamedTypeSymbol type;
    private readonly FieldTable fields;
    private readonly IReadOnlyList<HeldMember> inherited;
    private readonly StoreReader stores;
    private readonly List<MemberDraft> drafts = [];

    public MemberReader(Semantics semantics, INamedTypeSymbol type)
    {
        (this.semantics, this.type, fields) = (semantics, type, semantics.Fields(type));
        inherited = type.BaseType is { } parent && semantics.IsLocal(parent) ? semantics.Members(parent).Members : [];
        stores = new(semantics, type, fields, inherited);
    }

    public MemberTable Read()
    {
        var constructors = Constructors();
        var constructions = constructors.ConvertAll(constructor => new Construction(semantics, fields, constructor));
        for (var i = 0; i < constructors.Count; i++)
        {
            AddParameters(constructors[i], constructions[i]);
        }

        foreach (var member in inherited.Where(member => member.Stores.Count > 0))
        {
            AddInherited(member);
        }

        foreach (var (name, storage) in fields.Names.OrderBy(pair => pair.Name.Name, StringComparer.Ordinal))
        {
            if (DraftWith(storage) is null && (storage.Has(Library.Location) || IsOpenChild(storage)))
            {
                drafts.Add(new(null, [stores.Read(storage, _ => true)]));
            }
        }

        var builder = new MemberBuilder(semantics, type, stores);
        if (constructors.Count > 1 && type.Has(Library.Production))
        {
            builder.Findings.Add(new(Problem.UnclearConstructor, Place.OfType(semantics.Id(type)),
                $"{type.Name} has {constructors.Count} constructors, and only one can be its right-hand side. "
                + "Let the others call it with ': this(…)', or make it the primary constructor."));
        }

        return new(fields, constructors.FirstOrDefault(), constructions.FirstOrDefault(), builder.Build(drafts)) { Findings = builder.Findings };
    }

    private static bool CallsAnother(IMethodSymbol constructor) =>
        Symbols.Implementation(constructor) is ConstructorDeclarationSyntax { Initializer: { } call } && call.IsKind(SyntaxKind.ThisConstructorInitializer);

    /// <summary>The primary constructor, else those that call no other.</summary>
    private List<IMethodSymbol> Constructors()
    {
        if (type.InstanceConstructors.FirstOrDefault(constructor => !constructor.IsImplicitlyDeclared && Symbols.IsPrimary(constructor)) is { } primary)
        {
            return [primary];
        }

        return
        [
            .. type.InstanceConstructors
                .Where(constructor => !(type.IsRecord && constructor.Parameters is [var original] && original.Type.Is(type)) && !CallsAnother(constructor))
                .OrderByDescending(constructor => constructor.Parameters.Length)
                .ThenBy(constructor => constructor.ToDisplayString(), StringComparer.Ordinal),
        ];
    }

    private MemberDraft? DraftWith(ISymbol storage) => drafts.Find(draft => draft.Stores.Exists(store => store.Storage.Is(storage)));

    private void AddParameters(IMethodSymbol constructor, Construction construction)
    {
        List<MemberDraft> own = [.. constructor.Parameters.Select(parameter => new MemberDraft(parameter, StoresOf(parameter, construction)))];
        var claims = own.SelectMany(draft => draft.Stores, (draft, store) => (Draft: draft, Store: store));
        foreach (var rivals in claims.GroupBy(claim => claim.Store.Storage, SymbolEqualityComparer.Default).ToList())
        {
            // A field that may get either of two parameters goes to the one of its name, else to the one that has fewer others.
            var ranked = rivals.OrderBy(claim => claim.Store.IsNamesake && !semantics.HoldsNodes(claim.Draft.Parameter!.Type))
                .ThenBy(claim => !claim.Store.IsAsGiven)
                .ThenBy(claim => !Symbols.SameName(claim.Store.Name, claim.Draft.Parameter!.Name))
                .ThenBy(claim => claim.Draft.Stores.Count);
            foreach (var (draft, store) in ranked.Skip(1).ToList())
            {
                draft.Stores.Remove(store);
                draft.HasLostAField = true;
            }
        }

        foreach (var draft in own)
        {
            Capture(draft, construction);
            if (draft.Stores.Select(store => DraftWith(store.Storage)).OfType<MemberDraft>().FirstOrDefault() is { } ofOtherConstructor)
            {
                ofOtherConstructor.Stores.AddRange([.. draft.Stores.Where(store => DraftWith(store.Storage) is null)]);
            }
            else
            {
                drafts.Add(draft);
            }
        }
    }

    private List<MemberStore> StoresOf(IParameterSymbol parameter, Construction construction)
    {
        var holdsNodes = semantics.HoldsNodes(parameter.Type);
        bool Fits(ITypeSymbol other) => other.Is(parameter.Type) || (holdsNodes && semantics.CanBeChild(other));

        List<MemberStore> found =
        [
            .. construction.StoragesOf(parameter).Where(Exists).Select(storage => stores.Read(storage, Fits))
                .Where(store => Fits(store.Type) || (holdsNodes && semantics.IsNode(Shapes.Split(store.Type).Item)))
                .Select(store => store with
                {
                    IsAsGiven = construction.Leaves(parameter, store.Storage),
                    IsChanged = construction.Changes(parameter, store.Storage),
                }),
        ];

        // A child is the member of its name however it gets there, unless it is seen to go to another.
        if (!found.Exists(store => !store.Storage.Is(parameter) && Fits(store.Type)))
        {
            var namesakes = fields.Names.Where(pair => Symbols.SameName(pair.Name.Name, parameter.Name))
                .Where(pair => holdsNodes ? semantics.CanBeChild(Symbols.TypeOf(pair.Name)) : Fits(Symbols.TypeOf(pair.Name)) && found.Count == 0)
                .Select(pair => stores.Read(pair.Storage, Fits) with { IsNamesake = true, IsChanged = true })
                .Where(store => store.Access is not null && (holdsNodes || store.Field is not null) && !store.Storage.Has(Library.Location));
            found.AddRange([.. namesakes.Take(1).Where(namesake => !found.Exists(store => store.Storage.Is(namesake.Storage)))]);
        }

        return found;
    }

    /// <summary>A parameter of a primary constructor has a field only if some code names it, the base's generated code included.</summary>
    private bool Exists(ISymbol storage) => storage is not IParameterSymbol || fields.Find(storage) is not null
        || inherited.Any(member => member.Stores.Any(store => store.Storage.Is(storage)));

    /// <summary>Keeps a parameter that nothing else does. A terminal that went into something else is not worth a field.</summary>
    private void Capture(MemberDraft draft, Construction construction)
    {
        var parameter = draft.Parameter!;
        var isWanted = (semantics.CanBeChild(parameter.Type) && !parameter.Has(Library.Terminal)) || !construction.Uses(parameter);
        if (isWanted && !draft.Stores.Exists(store => store.Access is not null) && construction.StoragesOf(parameter).Any(parameter.Is)
            && stores.CanCapture(parameter))
        {
            draft.Stores.Add(stores.Read(parameter, _ => true) with { IsAsGiven = construction.Leaves(parameter, parameter) });
        }
    }

    private void AddInherited(HeldMember member)
    {
        var draft = member.Stores.Select(store => DraftWith(stores.StorageOf(store))).OfType<MemberDraft>().FirstOrDefault();
        if (draft is null)
        {
            drafts.Add(draft = new(null, []));
        }

        draft.Inherited.Add(member);
        foreach (var store in member.Stores.Where(store => DraftWith(stores.StorageOf(store)) is null))
        {
            draft.Stores.Add(stores.Read(stores.StorageOf(store), other => other.Is(store.Type) || semantics.CanBeChild(other)));
        }
    }

    /// <summary>A nonterminal may declare a child and leave it to its productions to say which of their fields that is.</summary>
    private bool IsOpenChild(ISymbol storage)
    {
        if (storage is not IPropertySymbol property || !semantics.CanBeChild(property.Type) || !(property.IsAbstract || fields.IsOpen(property)))
        {
            return false;
        }

        var productions = semantics.TypesBelow(type).Where(below => !below.IsAbstract);
        return property.IsAbstract
            ? productions.All(production => production.Lineage().SelectMany(level => level.InstanceConstructors)
                .SelectMany(constructor => constructor.Parameters).Any(parameter => Symbols.SameName(parameter.Name, property.Name)))
            : DraftWith(fields.StorageOf(property, isVirtualCall: false)) is { Parameter: var given } && given?.Has(Library.Terminal) != true
                && productions.Select(semantics.Fields).All(below => below.Find(below.StorageOf(property)) is not null);
    }
}

/// <summary>A member while its stores are being found.</summary>
internal sealed class MemberDraft(IParameterSymbol? parameter, List<MemberStore> stores)
{
    public IParameterSymbol? Parameter => parameter;

    public List<MemberStore> Stores => stores;

    /// <summary>The members of the base type that it is.</summary>
    public List<HeldMember> Inherited { get; } = [];

    /// <summary>Whether it may be stored in a field that counts as another parameter's.</summary>
    public bool HasLostAField { get; set; }
}
