using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Members;

/// <summary>
/// Finds a type's right-hand side: gives each field that a constructor fills to one parameter, then adds what its bases hold.
/// </summary>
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
        inherited = type.BaseType is { } parent ? semantics.Members(parent).Members : [];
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

        foreach (var (name, backing) in fields.Names.OrderBy(pair => pair.Name.Name, StringComparer.Ordinal))
        {
            if (DraftWith(backing) is null && ((backing.IsFilled() && backing.ContainingType.IsNode()) || IsOpenChild(backing)))
            {
                drafts.Add(new(null, [stores.Read(backing, _ => true)]));
            }
        }

        var builder = new MemberBuilder(semantics, type, stores);
        if (constructors.Count > 1 && type.Has(Library.Production))
        {
            builder.Findings.Add(new(Problem.UnclearConstructor, Place.OfType(semantics.Id(type)),
                $"{type.Name} has {constructors.Count} constructors, and only one can be its right-hand side. "
                + "Let the others call it with ': this(…)', or make it the primary constructor."));
        }

        var members = builder.Build(drafts);
        return new(fields, constructors.FirstOrDefault(), constructions.FirstOrDefault(), members) { Findings = builder.Findings };
    }

    private static bool HasParameterFor(INamedTypeSymbol production, IPropertySymbol property) => production.Lineage()
        .SelectMany(level => level.InstanceConstructors).SelectMany(constructor => constructor.Parameters)
        .Any(parameter => Symbols.SameName(parameter.Name, property.Name));

    private static bool CallsAnother(IMethodSymbol constructor) =>
        Symbols.Implementation(constructor) is ConstructorDeclarationSyntax { Initializer: { } call }
        && call.IsKind(SyntaxKind.ThisConstructorInitializer);

    private bool IsCopyConstructor(IMethodSymbol constructor) =>
        type.IsRecord && constructor.Parameters is [var original] && original.Type.Is(type);

    /// <summary>The primary constructor, else those that call no other.</summary>
    private List<IMethodSymbol> Constructors()
    {
        var written = type.InstanceConstructors.Where(constructor => !constructor.IsImplicitlyDeclared);
        if (written.FirstOrDefault(Symbols.IsPrimary) is { } primary)
        {
            return [primary];
        }

        return
        [
            .. type.InstanceConstructors
                .Where(constructor => !IsCopyConstructor(constructor) && !CallsAnother(constructor))
                .OrderByDescending(constructor => constructor.Parameters.Length)
                .ThenBy(constructor => constructor.ToDisplayString(), StringComparer.Ordinal),
        ];
    }

    private MemberDraft? DraftWith(ISymbol backing) => drafts.Find(draft => draft.Stores.Exists(store => store.Backing.Is(backing)));

    private void AddParameters(IMethodSymbol constructor, Construction construction)
    {
        var own = constructor.Parameters.Select(parameter => new MemberDraft(parameter, StoresOf(parameter, construction))).ToList();
        var claims = own.SelectMany(draft => draft.Stores, (draft, store) => (Draft: draft, Store: store));
        foreach (var rivals in claims.GroupBy(claim => claim.Store.Backing, SymbolEqualityComparer.Default).ToList())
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
            if (draft.Stores.Select(store => DraftWith(store.Backing)).OfType<MemberDraft>().FirstOrDefault() is { } ofOtherConstructor)
            {
                ofOtherConstructor.Stores.AddRange([.. draft.Stores.Where(store => DraftWith(store.Backing) is null)]);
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
            .. construction.BackingsOf(parameter).Where(Exists).Select(backing => stores.Read(backing, Fits))
                .Where(store => Fits(store.Type) || (holdsNodes && semantics.IsNode(Shapes.Split(store.Type).Item)))
                .Select(store => store with
                {
                    IsAsGiven = construction.Leaves(parameter, store.Backing),
                    IsChanged = construction.Changes(parameter, store.Backing),
                }),
        ];

        // A child is the member of its name however it gets there, unless it is seen to go to another.
        if (!found.Exists(store => !store.Backing.Is(parameter) && Fits(store.Type)))
        {
            bool MayHoldIt(ITypeSymbol other) => holdsNodes ? semantics.CanBeChild(other) : Fits(other) && found.Count == 0;
            var namesake = fields.Names
                .Where(pair => Symbols.SameName(pair.Name.Name, parameter.Name) && MayHoldIt(Symbols.TypeOf(pair.Name)))
                .Select(pair => stores.Read(pair.Backing, Fits) with { IsNamesake = true, IsChanged = true })
                .Where(store => store.Access is not null && (holdsNodes || store.Field is not null))
                .FirstOrDefault(store => !store.Backing.IsFilled());
            if (namesake is not null && !found.Exists(store => store.Backing.Is(namesake.Backing)))
            {
                found.Add(namesake);
            }
        }

        return found;
    }

    /// <summary>A parameter of a primary constructor has a field only if some code names it, the base's generated code included.</summary>
    private bool Exists(ISymbol backing) => backing is not IParameterSymbol || fields.Find(backing) is not null
        || inherited.Any(member => member.Stores.Any(store => store.Backing.Is(backing)));

    /// <summary>Keeps a parameter that nothing else does. A terminal that went into something else is not worth a field.</summary>
    private void Capture(MemberDraft draft, Construction construction)
    {
        var parameter = draft.Parameter!;
        var isWanted = (semantics.CanBeChild(parameter.Type) && !parameter.Has(Library.Terminal)) || !construction.Uses(parameter);
        if (isWanted && !draft.Stores.Exists(store => store.Access is not null) && construction.BackingsOf(parameter).Any(parameter.Is)
            && stores.CanCapture(parameter))
        {
            draft.Stores.Add(stores.Read(parameter, _ => true) with { IsAsGiven = construction.Leaves(parameter, parameter) });
        }
    }

    private void AddInherited(HeldMember member)
    {
        var draft = member.Stores.Select(store => DraftWith(stores.BackingOf(store))).OfType<MemberDraft>().FirstOrDefault();
        if (draft is null)
        {
            drafts.Add(draft = new(null, []));
        }

        draft.Inherited.Add(member);
        foreach (var store in member.Stores.Where(store => DraftWith(stores.BackingOf(store)) is null))
        {
            draft.Stores.Add(stores.Read(stores.BackingOf(store), other => other.Is(store.Type) || semantics.CanBeChild(other)));
        }
    }

    /// <summary>A nonterminal may declare a child and leave it to its productions to say which of their fields that is.</summary>
    private bool IsOpenChild(ISymbol backing)
    {
        if (backing is not IPropertySymbol property || !semantics.CanBeChild(property.Type))
        {
            return false;
        }

        if (property.IsAbstract)
        {
            return Productions().All(production => HasParameterFor(production, property));
        }

        return fields.IsOpen(property)
            && DraftWith(fields.BackingOf(property, isVirtualCall: false)) is { Parameter: var given }
            && given?.Has(Library.Terminal) != true
            && Productions().Select(semantics.Fields).All(below => below.Find(below.BackingOf(property)) is not null);

        IEnumerable<INamedTypeSymbol> Productions() => semantics.TypesBelow(type).Where(below => !below.IsAbstract);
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
