using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Types;

/// <summary>Reads one member that is marked as an attribute.</summary>
internal static class AttributeReader
{
    private const int MostParameters = 3;

    /// <summary>The marked members that a type declares, in the order of its parts.</summary>
    public static List<ISymbol> MarkedIn(INamedTypeSymbol type, List<TypeDeclarationSyntax> parts, Func<ISymbol, bool> isMarked) =>
    [
        .. type.GetMembers().Where(isMarked).Select(member => (Member: member, Syntax: Symbols.Syntax(member)))
            .OrderBy(pair => parts.FindIndex(part => part == pair.Syntax?.FirstAncestorOrSelf<TypeDeclarationSyntax>())).ThenBy(pair => pair.Syntax?.SpanStart).Select(pair => pair.Member),
    ];

    public static AttributeDeclaration Read(Semantics semantics, ISymbol member)
    {
        var (marker, type) = (member.AttributeMarkers().First(), Symbols.TypeOf(member));
        var parameters = (member as IMethodSymbol)?.Parameters ?? [];
        var kind = KindOf(marker);
        var isComputed = marker.Option("HigherOrder") is true;
        var warns = semantics.WarnsOfNulls(Symbols.Syntax(member)!);
        return new(member.Name, kind, semantics.Code(type))
        {
            TypeKey = member is IMethodSymbol ? $"({string.Join(", ", parameters.Select(parameter => semantics.Key(parameter.Type)))}) {semantics.Key(type)}" : semantics.Key(type),
            Form = member is IMethodSymbol method ? TypeForms.Of(method, warns) : TypeForms.Of(type, warns),
            IsObsolete = Symbols.IsObsolete(member),
            Modifiers = Modifiers(member),
            Visibility = member.DeclaredAccessibility switch
            {
                Accessibility.Public => Visibility.Public,
                Accessibility.Internal or Accessibility.ProtectedOrInternal => Visibility.Internal,
                _ => Visibility.None,
            },
            HasPrivateType = parameters.Select(parameter => parameter.Type).Append(type).Any(used => used.IsHiddenFromUsersOf(member.ContainingType)),
            HasPublicType = parameters.Select(parameter => parameter.Type).Append(type).SelectMany(TypeNames.Components)
                .All(used => used is not INamedTypeSymbol { TypeKind: not TypeKind.Error } || used.DeclaredAccessibility == Accessibility.Public)
                || member.ContainingType.Nesting().Any(level => level.DeclaredAccessibility is Accessibility.Internal or Accessibility.Private),
            IsMethod = member is IMethodSymbol,
            Parameters = [.. parameters.Select(parameter => new Parameter(parameter.Name, semantics.Code(parameter.Type)))],
            Copy = marker.Option("Copy") is true,
            Keep = marker.Option("Keep") is not false,
            Chain = marker.Option("Chain") as string,
            ComputedNode = isComputed ? semantics.Id(type) : null,
            IsOptional = isComputed && type.NullableAnnotation == NullableAnnotation.Annotated,
            Contributes = marker.Option("Contributes") is true,
            ItemType = kind == AttributeKind.Collected && ItemType(type) is { } item ? semantics.Code(item) : null,
        };
    }

    public static AttributeKind KindOf(AttributeData marker) => marker.AttributeClass?.Name switch
    {
        Library.Synthesized => AttributeKind.Synthesized,
        Library.Inherited => AttributeKind.Inherited,
        _ => AttributeKind.Collected,
    };

    public static ITypeSymbol? ItemType(ITypeSymbol collection) =>
        collection is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Collections_Generic_IReadOnlyList_T } list ? list.TypeArguments[0] : null;

    /// <summary>What is wrong with the declaration, or null.</summary>
    public static (Problem Problem, string Message)? Fault(Semantics semantics, ISymbol member)
    {
        var owner = member.ContainingType;
        var namesake = owner.Lineage().SelectMany(level => level.GetMembers(member.Name)).FirstOrDefault(other => !other.Is(member) && other.IsAttribute());
        if (namesake is not null && (!namesake.ContainingType.Is(owner) || Symbols.Syntax(namesake)?.SpanStart < Symbols.Syntax(member)?.SpanStart))
        {
            return (Problem.NameTaken, $"{namesake.ContainingType.Name} already has an attribute {member.Name}. Rename this one, or remove it and give a rule for that one.");
        }

        return (ShapeFault(member) ?? OptionFault(semantics, member)) is { } message ? (Problem.MalformedAttribute, message) : null;
    }

    public static bool AwaitsBody(ISymbol member) =>
        member is IPropertySymbol { IsPartialDefinition: true, PartialImplementationPart: null } or IMethodSymbol { IsPartialDefinition: true, PartialImplementationPart: null };

    public static Stub StubOf(Semantics semantics, ISymbol member)
    {
        string Parameters(IEnumerable<IParameterSymbol> parameters) => string.Join(", ", parameters.Select(parameter =>
            $"{string.Concat((Symbols.Syntax(parameter) as ParameterSyntax)?.Modifiers.Select(token => token.Text + " ") ?? [])}{semantics.Code(parameter.Type)} {CSharpText.Identifier(parameter.Name)}"));

        var syntax = Symbols.Syntax(member);
        var reference = ((syntax as BasePropertyDeclarationSyntax)?.Type ?? (syntax as MethodDeclarationSyntax)?.ReturnType) is RefTypeSyntax byReference ? $"ref {byReference.ReadOnlyKeyword} " : "";
        var start = $"{Modifiers(member)} {reference}{semantics.Code(Symbols.TypeOf(member))} ";
        if (member is IMethodSymbol method)
        {
            var declaration = syntax as MethodDeclarationSyntax;
            return new($"{start}{CSharpText.Identifier(member.Name)}{declaration?.TypeParameterList}({Parameters(method.Parameters)}) {declaration?.ConstraintClauses}".TrimEnd(), []);
        }

        var accessors = (syntax as BasePropertyDeclarationSyntax)?.AccessorList?.Accessors.Select(accessor => $"{accessor.Modifiers} {accessor.Keyword}".TrimStart()).ToList();
        var name = member is IPropertySymbol { IsIndexer: true } indexer ? $"this[{Parameters(indexer.Parameters)}]" : CSharpText.Identifier(member.Name);
        return new(start + name, accessors is { Count: > 0 } ? [.. accessors] : ["get"]);
    }

    private static string Modifiers(ISymbol member) => string.Join(" ", (Symbols.Syntax(member) as MemberDeclarationSyntax)?.Modifiers.Select(token => token.Text) ?? []);

    private static string? ShapeFault(ISymbol member)
    {
        var (name, type) = (member.Name, Symbols.TypeOf(member));
        return member switch
        {
            _ when member.AttributeMarkers().Skip(1).Any() => $"{name} can be only one of [Synthesized], [Inherited] and [Collected].",
            IPropertySymbol { IsIndexer: true } => "An indexer can't be an attribute. Declare a partial method with these parameters.",
            { IsStatic: true } => $"Each node has its own value of the attribute {name}. Remove 'static'.",
            { IsAbstract: true } or { IsVirtual: true } or { IsOverride: true } =>
                $"The attribute {name} can't be abstract, virtual or an override. Declare it once, as 'partial', and let each production give a rule for it.",
            IPropertySymbol { SetMethod: not null } or IPropertySymbol { GetMethod: null } => $"Only rules give the attribute {name} its value. Declare it as 'partial {type.Short()} {name} {{ get; }}'.",
            IPropertySymbol when !AwaitsBody(member) => $"The body of the attribute {name} is generated. Declare it as 'partial {type.Short()} {name} {{ get; }}', and give its value in a rule.",
            _ when !AwaitsBody(member) => $"The body of the attribute {name} is generated. Declare it 'partial' and without a body, and give its value in a rule.",
            IPropertySymbol { RefKind: not RefKind.None } or IMethodSymbol { RefKind: not RefKind.None } => $"The attribute {name} can't return a reference. Remove 'ref'.",
            _ when !CanBeStored(type) => $"The attribute {name} can't be of type {type.Short()}, because its value is stored in the node.",
            _ when member.ContainingType.IsAbstract && type.IsHiddenFromHeirsOf(member.ContainingType) =>
                $"The productions of {member.ContainingType.Name} compute the attribute {name}, so they must be able to name its type. Make {type.Short()} protected, internal or public.",
            IMethodSymbol { Parameters.Length: 0 } => $"The attribute {name} has no parameters. Declare it as 'partial {type.Short()} {name} {{ get; }}'.",
            IMethodSymbol { Parameters.Length: > MostParameters } => $"The attribute {name} has more than {MostParameters} parameters. Pass some of them as a tuple or a record.",
            IMethodSymbol method when method.IsGenericMethod || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None || parameter.IsParams || !CanBeStored(parameter.Type)) =>
                $"The attribute {name} remembers its value for each list of arguments, so it can't be generic, or take 'ref', 'in', 'out', 'params' or span parameters.",
            _ => null,
        };
    }

    private static bool CanBeStored(ITypeSymbol type) =>
        type is { IsRefLikeType: false, IsStatic: false, SpecialType: not SpecialType.System_Void, TypeKind: not (TypeKind.Pointer or TypeKind.FunctionPointer) };

    private static string? OptionFault(Semantics semantics, ISymbol member)
    {
        var (name, type, marker) = (member.Name, Symbols.TypeOf(member), member.AttributeMarkers().First());
        if (type.TypeKind == TypeKind.Error)
        {
            return null;
        }

        if (KindOf(marker) == AttributeKind.Collected && (ItemType(type) is null || member is IMethodSymbol))
        {
            return $"The collection {name} must be a property of type IReadOnlyList<T>, not {type.Short()}.";
        }

        if (marker.Option("HigherOrder") is true)
        {
            return !member.ContainingType.Has(Library.Production) ? $"Only a production can have a computed child. Move {name} to the productions that compute one, or remove HigherOrder."
                : !semantics.IsNode(type) || member is IMethodSymbol ? $"The computed child {name} must be a property whose type is a [Nonterminal] or a [Production] of this project, not {type.Short()}."
                : marker.Option("Copy") is true ? $"The computed child {name} can't be copied from a child, whose node already has a place in the tree. Remove Copy."
                : null;
        }

        if (marker.Option("Contributes") is true)
        {
            return $"Only a computed child has contributions to pass on. Add HigherOrder = true to {name}, or remove Contributes.";
        }

        if (marker.Option("Chain") is not string chain)
        {
            return null;
        }

        var end = member.ContainingType.Lineage().SelectMany(level => level.GetMembers(chain)).FirstOrDefault(other => other is IPropertySymbol && other.Has(Library.Synthesized));
        return marker.Option("Copy") is true ? $"{name} can be copied or chained, but not both. Remove Copy or Chain."
            : member is IMethodSymbol ? $"An attribute with parameters can't be chained. Remove Chain from {name}."
            : end is null || end.IsComputedChild() ? $"{name} is chained to '{chain}', which is not a synthesized attribute of {member.ContainingType.Name}. Declare '[Synthesized] public partial {type.Short()} {chain} {{ get; }}' beside it."
            : semantics.Key(Symbols.TypeOf(end)) != semantics.Key(type) && Symbols.TypeOf(end).TypeKind != TypeKind.Error ? $"{name} is {type.Short()}, but {chain}, to which it is chained, is {Symbols.TypeOf(end).Short()}. Give both the same type."
            : null;
    }
}
