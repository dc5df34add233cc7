using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Types;

/// <summary>Reads one member that is marked as an attribute.</summary>
internal static class AttributeReader
{
    public const int MostParameters = 3;

    /// <summary>The marked members that a type declares, in the order of its parts.</summary>
    public static List<ISymbol> MarkedIn(INamedTypeSymbol type, List<TypeDeclarationSyntax> parts, Func<ISymbol, bool> isMarked) =>
    [
        .. from member in type.GetMembers().Where(isMarked)
           let syntax = Symbols.Syntax(member)
           let owner = syntax?.FirstAncestorOrSelf<TypeDeclarationSyntax>()
           orderby parts.FindIndex(part => part == owner), syntax?.SpanStart
           select member,
    ];

    public static AttributeDeclaration Read(Semantics semantics, ISymbol member)
    {
        var (marker, type) = (member.AttributeMarkers().First(), Symbols.TypeOf(member));
        var parameters = (member as IMethodSymbol)?.Parameters ?? [];
        var kind = KindOf(marker);
        var item = kind == AttributeKind.Collected ? ItemType(type) : null;
        var warns = semantics.WarnsOfNulls(Symbols.Syntax(member)!);
        var types = parameters.Select(parameter => parameter.Type).Append(type);
        var parameterKeys = string.Join(", ", parameters.Select(parameter => semantics.Key(parameter.Type)));
        return new(member.Name, kind, semantics.Code(type))
        {
            TypeKey = member is IMethodSymbol ? $"({parameterKeys}) {semantics.Key(type)}" : semantics.Key(type),
            Form = member is IMethodSymbol method ? TypeForms.Of(method, warns) : TypeForms.Of(type, warns),
            IsObsolete = Symbols.IsObsolete(member),
            Modifiers = Modifiers(member),
            Visibility = member.DeclaredAccessibility switch
            {
                Accessibility.Public => Visibility.Public,
                Accessibility.Internal or Accessibility.ProtectedOrInternal => Visibility.Internal,
                _ => Visibility.None,
            },
            HasPrivateType = types.Any(used => used.IsHiddenFromUsersOf(member.ContainingType)),
            HasPublicType = types.All(TypeNames.IsPublic) || member.ContainingType.Nesting().Any(StaysInAssembly),
            IsMethod = member is IMethodSymbol,
            Parameters = [.. parameters.Select(parameter => new Parameter(parameter.Name, semantics.Code(parameter.Type)))],
            Copy = marker.Option("Copy") is true,
            Keep = marker.Option("Keep") is not false,
            Chain = marker.Option("Chain") as string,
            Timing = member.TimingOf(),
            HoldsNodes = semantics.HoldsNodes(type),
            Computed = member.IsComputedChild() ? semantics.ShapeOf(type) : null,
            Forward = member.IsForward(),
            Contributes = marker.Option("Contributes") is true || member.IsForward(),
            ItemType = item is null ? null : semantics.Code(item),
            Comparisons = ComparisonReader.Read(semantics, member, item),
        };
    }

    public static AttributeKind KindOf(AttributeData marker) => marker.AttributeClass?.Name switch
    {
        Library.Synthesized => AttributeKind.Synthesized,
        Library.Inherited => AttributeKind.Inherited,
        _ => AttributeKind.Collected,
    };

    public static ITypeSymbol? ItemType(ITypeSymbol collection) =>
        collection.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IReadOnlyList_T
            ? ((INamedTypeSymbol)collection).TypeArguments[0]
            : null;

    /// <summary>What is wrong with the declaration, or null.</summary>
    public static (Problem Problem, string Message)? Fault(Semantics semantics, ISymbol member)
    {
        var owner = member.ContainingType;
        bool ComesFirst(ISymbol other) =>
            !other.ContainingType.Is(owner) || Symbols.Syntax(other)?.SpanStart < Symbols.Syntax(member)?.SpanStart;

        var namesake = owner.MembersInLineage(member.Name).FirstOrDefault(other => !other.Is(member) && other.IsAttribute());
        if (namesake is not null && ComesFirst(namesake))
        {
            return (Problem.NameTaken,
                $"{namesake.ContainingType.Name} already has an attribute {member.Name}. "
                + "Rename this one, or remove it and give a rule for that one.");
        }

        return ShapeFault(semantics, member) is { } message ? (Problem.MalformedAttribute, message) : OptionChecks.Fault(semantics, member);
    }

    public static bool AwaitsBody(ISymbol member) => member
        is IPropertySymbol { IsPartialDefinition: true, PartialImplementationPart: null }
        or IMethodSymbol { IsPartialDefinition: true, PartialImplementationPart: null };

    public static string Modifiers(ISymbol member) =>
        string.Join(" ", (Symbols.Syntax(member) as MemberDeclarationSyntax)?.Modifiers.Select(token => token.Text) ?? []);

    private static bool StaysInAssembly(INamedTypeSymbol type) =>
        type.DeclaredAccessibility is Accessibility.Internal or Accessibility.Private;

    private static string? ShapeFault(Semantics semantics, ISymbol member)
    {
        var (name, type) = (member.Name, Symbols.TypeOf(member));
        return member switch
        {
            _ when member.AttributeMarkers().Skip(1).Any() => $"{name} can be only one of [Synthesized], [Inherited] and [Collected].",
            IPropertySymbol { IsIndexer: true } => "An indexer can't be an attribute. Declare a partial method with these parameters.",
            { IsStatic: true } => $"Each node has its own value of the attribute {name}. Remove 'static'.",
            { IsAbstract: true } or { IsVirtual: true } or { IsOverride: true } =>
                $"The attribute {name} can't be abstract, virtual or an override. "
                + "Declare it once, as 'partial', and let each production give a rule for it.",
            IPropertySymbol { SetMethod: not null } or IPropertySymbol { GetMethod: null } =>
                $"Only rules give the attribute {name} its value. Declare it as 'partial {type.Short()} {name} {{ get; }}'.",
            IPropertySymbol when !AwaitsBody(member) =>
                $"The body of the attribute {name} is generated. "
                + $"Declare it as 'partial {type.Short()} {name} {{ get; }}', and give its value in a rule.",
            _ when !AwaitsBody(member) =>
                $"The body of the attribute {name} is generated. Declare it 'partial' and without a body, and give its value in a rule.",
            IPropertySymbol { RefKind: not RefKind.None } or IMethodSymbol { RefKind: not RefKind.None } =>
                $"The attribute {name} can't return a reference. Remove 'ref'.",
            _ when !CanBeStored(type) => $"The attribute {name} can't be of type {type.Short()}, because its value is stored in the node.",
            _ when semantics.HasHeirs(member.ContainingType) && type.IsHiddenFromHeirsOf(member.ContainingType) =>
                $"The productions of {member.ContainingType.Name} compute the attribute {name}, so they must be able to name its type. "
                + $"Make {type.Short()} protected, internal or public.",
            IMethodSymbol { Parameters.Length: 0 } =>
                $"The attribute {name} has no parameters. Declare it as 'partial {type.Short()} {name} {{ get; }}'.",
            IMethodSymbol { Parameters.Length: > MostParameters } =>
                $"The attribute {name} has more than {MostParameters} parameters. Pass some of them as a tuple or a record.",
            IMethodSymbol method when method.IsGenericMethod || !method.Parameters.All(CanBeRemembered) =>
                $"The attribute {name} remembers its value for each list of arguments, so it can't be generic, or take 'ref', 'in', 'out', "
                + "'params' or span parameters.",
            _ => null,
        };
    }

    public static bool CanBeStored(ITypeSymbol type) =>
        type is { IsRefLikeType: false, IsStatic: false, SpecialType: not SpecialType.System_Void } && !type.IsPointer();

    public static bool CanBeRemembered(IParameterSymbol parameter) =>
        parameter is { RefKind: RefKind.None, IsParams: false } && CanBeStored(parameter.Type);
}
