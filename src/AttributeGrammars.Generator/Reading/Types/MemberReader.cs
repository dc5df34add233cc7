using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Emitting;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Types;

/// <summary>Reads a type's right-hand side from its constructor and those of its bases.</summary>
internal sealed class MemberReader(Semantics semantics, INamedTypeSymbol type)
{
    private readonly Storage storage = new(semantics, type);
    private readonly string id = semantics.Id(type);
    private readonly List<HeldMember> members = [];
    private readonly List<Finding> findings = [];
    private readonly List<HeldMember> inherited = type.BaseType is { } parent && semantics.IsLocal(parent) ? [.. semantics.Members(parent).Members] : [];

    public MemberTable Read()
    {
        var constructors = Constructors();
        if (constructors.Count > 1 && type.Has(Library.Production))
        {
            findings.Add(new(Problem.UnclearConstructor, Place.OfType(id),
                $"{type.Name} has {constructors.Count} constructors, and only one can be its right-hand side. Let the others call it with ': this(…)', or make it the primary constructor."));
        }

        foreach (var parameter in constructors.SelectMany(constructor => constructor.Parameters))
        {
            Add(parameter);
        }

        // What a base holds without being given it by our constructor, or declares for us to hold.
        foreach (var member in inherited.Where(member => !members.Exists(own => own.Symbols.Overlaps(member.Symbols))).ToList())
        {
            HashSet<ISymbol> symbols = new(member.Symbols.Concat(storage.Forwarders(member.Symbols)), SymbolEqualityComparer.Default);
            var model = member.Model with { Name = Unused(member.Model.Name), Access = member.InheritedAccess, IsParameter = false, Aliases = [.. AliasesOf(member)] };
            members.Add(member with { Model = model, Symbols = symbols, Accessor = null });
        }

        foreach (var property in Storage.Holders(type).OfType<IPropertySymbol>().OrderBy(property => property.Name, StringComparer.Ordinal))
        {
            if (!members.Exists(member => member.Symbols.Contains(property)) && (property.Has(Library.Location) || IsAbstractChild(property)))
            {
                Add(property.Name, property.Type, [property], [], null);
            }
        }

        return new(constructors.FirstOrDefault(), members, findings);
    }

    private static (ITypeSymbol Item, Holder Holder) Shape(ITypeSymbol held)
    {
        if (held is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T, TypeArguments: [var underlying] })
        {
            return Shape(underlying);
        }

        Holder? list = held is not INamedTypeSymbol { Arity: 1, ContainingType: null } ? null : $"{held.ContainingNamespace}.{held.Name}" switch
        {
            "System.Collections.Generic.IReadOnlyList" => Holder.ReadOnlyList,
            "System.Collections.Generic.List" => Holder.List,
            "System.Collections.Immutable.ImmutableArray" => Holder.ImmutableArray,
            "System.Collections.Immutable.ImmutableList" => Holder.ImmutableList,
            _ => null,
        };
        return held is IArrayTypeSymbol { IsSZArray: true } array ? (array.ElementType, Holder.Array)
            : list is { } holder ? (((INamedTypeSymbol)held).TypeArguments[0], holder)
            : (held, held.NullableAnnotation == NullableAnnotation.Annotated ? Holder.Optional : Holder.One);
    }

    private static bool IsInheritable(ISymbol symbol) =>
        symbol is not IParameterSymbol && ((symbol as IPropertySymbol)?.GetMethod ?? symbol).DeclaredAccessibility != Accessibility.Private;

    /// <summary>The primary constructor, else those that call no other.</summary>
    private List<IMethodSymbol> Constructors() => type.InstanceConstructors.FirstOrDefault(constructor => !constructor.IsImplicitlyDeclared && Storage.IsPrimary(constructor)) is { } primary
        ? [primary]
        :
        [
            .. type.InstanceConstructors
                .Where(constructor => !(type.IsRecord && constructor.Parameters is [var original] && original.Type.Is(type)))
                .Where(constructor => Storage.Syntax(constructor) is not ConstructorDeclarationSyntax { Initializer: { } call } || call.IsKind(SyntaxKind.BaseConstructorInitializer))
                .OrderByDescending(constructor => constructor.Parameters.Length).ThenBy(constructor => constructor.ToDisplayString(), StringComparer.Ordinal),
        ];

    private bool HoldsNodes(ITypeSymbol held) => semantics.IsNode(Shape(held).Item);

    private void Add(IParameterSymbol parameter)
    {
        var hasNodes = parameter.Type.Components().Any(semantics.IsNode);
        bool Fits(ITypeSymbol other) => other.Is(parameter.Type) || (hasNodes && HoldsNodes(other));

        // A value that is changed on its way is no longer the parameter, but a child is the one of its name however it gets there.
        List<ISymbol> symbols = [parameter, .. storage.Receivers(parameter, hasNodes).Where(receiver => Fits(Storage.TypeOf(receiver)))];
        var passed = storage.BaseParameters(parameter, hasNodes).ToList();
        var bases = inherited.FindAll(member => passed.Exists(member.Symbols.Contains) && Fits(member.Type));
        if (hasNodes && bases.Count == 0 && symbols.Count == 1)
        {
            var namesakes = type.Lineage().SelectMany(Storage.Holders).Where(holder => holder.ContainingType.Is(type) || IsInheritable(holder));
            symbols.AddRange(namesakes.Where(holder => Storage.SameName(holder.Name, parameter.Name) && HoldsNodes(Storage.TypeOf(holder))).Take(1));
        }

        List<ISymbol> known = [.. symbols, .. bases.SelectMany(member => member.Symbols)];
        symbols.AddRange(storage.Forwarders(known).Where(forwarder => Fits(Storage.TypeOf(forwarder))));
        symbols.AddRange([.. symbols.OfType<IPropertySymbol>().Select(property => property.OverriddenProperty?.OriginalDefinition).OfType<ISymbol>()]);
        bases = [.. bases.Union(inherited.Where(member => member.Symbols.Overlaps(symbols)))];
        if (members.Find(member => member.Symbols.Overlaps(symbols.Concat(bases.SelectMany(other => other.Symbols)))) is { } ofOtherConstructor)
        {
            ofOtherConstructor.Symbols.UnionWith(symbols);
        }
        else
        {
            Add(parameter.Name, parameter.Type, symbols, bases, parameter);
        }
    }

    private void Add(string name, ITypeSymbol held, List<ISymbol> symbols, List<HeldMember> bases, IParameterSymbol? parameter)
    {
        symbols = [.. symbols, .. bases.SelectMany(member => member.Symbols)];
        var stored = symbols.Where(symbol => symbol is not IParameterSymbol && (symbol.ContainingType.Is(type) || IsInheritable(symbol))).OrderBy(symbol => symbol is IFieldSymbol).FirstOrDefault();
        var inBase = bases.Find(member => member.InheritedAccess is not null);
        var access = stored is not null ? $"this.{CodeWriter.Identifier(stored.Name)}" : inBase?.InheritedAccess;
        var storedType = stored is not null ? Storage.TypeOf(stored) : inBase?.Type ?? held;
        if (semantics.IsNode(held) && !storedType.Is(held))
        {
            access = $"(({held.Code()}){access})";
        }
        else if (!semantics.IsNode(held) && !storedType.Is(held))
        {
            held = storedType;
        }

        var (item, holder) = Shape(held);
        var node = semantics.IsNode(item) ? (INamedTypeSymbol)item.OriginalDefinition : null;
        var isChild = node is not null && (bases.Exists(member => member.IsChild) || !symbols.Exists(symbol => symbol.Has(Library.Terminal)));
        if (access is null && parameter is not null && !type.IsRecord && Storage.IsPrimary((IMethodSymbol)parameter.ContainingSymbol)
            && parameter.RefKind == RefKind.None && !held.IsRefLikeType && (isChild || !storage.IsConsumed(parameter)))
        {
            access = CodeWriter.Identifier(name);
        }

        if (isChild && access is null)
        {
            findings.Add(new(Problem.UnclearConstructor, Place.OfParameter(id, name),
                $"The child '{name}' of {type.Name} is not stored where the evaluator can find it. Assign it to a property of the same name, or mark it [Terminal] if it is no child."));
        }
        else if (isChild && holder.IsList() && (held.NullableAnnotation == NullableAnnotation.Annotated || item.NullableAnnotation == NullableAnnotation.Annotated))
        {
            findings.Add(new(Problem.UnclearConstructor, parameter is null ? Place.OfMember(id, name) : Place.OfParameter(id, name),
                $"A list of children can't be null or hold null, as '{name}' may. Remove the '?' and pass an empty list, or mark it [Terminal] if it holds no children."));
        }

        name = Unused(stored?.Name ?? name);
        var isPrivate = access is not null && (stored is not null ? !IsInheritable(stored) : inBase is null);
        var accessor = isPrivate && type.Has(Library.Nonterminal) && !held.IsHiddenFromHeirsOf(type) ? new Accessor($"__{type.Name}_{name}", held.Code(), access!) : null;
        var model = new Member(name, isChild ? MemberKind.Child : MemberKind.Terminal, held.Code(), access)
        {
            Node = node is null ? null : semantics.Id(node),
            Holder = node is null ? Holder.One : holder,
            IsParameter = parameter is not null,
            Aliases = [.. bases.SelectMany(AliasesOf)],
        };
        members.Add(new(model, held, node, new(symbols, SymbolEqualityComparer.Default))
        {
            Accessor = accessor,
            InheritedAccess = accessor is not null ? $"this.{accessor.Name}" : isPrivate ? null : access,
        });
    }

    private IEnumerable<Alias> AliasesOf(HeldMember inBase) => [new(semantics.Id(type.BaseType!), inBase.Model.Name), .. inBase.Model.Aliases];

    private string Unused(string name) => members.Exists(member => member.Model.Name == name) ? Unused(name + "_") : name;

    /// <summary>A nonterminal may declare a child and leave it to its productions to hold.</summary>
    private bool IsAbstractChild(IPropertySymbol property) =>
        property.IsAbstract && HoldsNodes(property.Type) && semantics.Types.Where(other => !other.IsAbstract && other.IsA(type)).All(production =>
            production.Lineage().SelectMany(level => level.InstanceConstructors).SelectMany(constructor => constructor.Parameters).Any(parameter => Storage.SameName(parameter.Name, property.Name)));
}
