using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Parsing;
using AttributeGrammars.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Parsing;

/// <summary>Reads what a node type declares about how it is written.</summary>
internal static class SyntaxReader
{
    /// <param name="type">The node type.</param>
    /// <param name="typeId">Its id.</param>
    /// <param name="constructor">The constructor that is its right-hand side, if it is a production.</param>
    /// <param name="nodeId">The id of a type, if it is a node type.</param>
    /// <param name="compilation">The user's project.</param>
    public static NodeSyntax? Read(INamedTypeSymbol type, string typeId, IMethodSymbol? constructor, Func<ITypeSymbol, string?> nodeId, Compilation compilation)
    {
        List<Finding> findings = [];
        var production = type.Marker(Library.Production);
        var grammar = type.Marker(Library.Grammar);
        var text = constructor is null ? null : production?.FirstArgument();
        if (text is not null && RequiredMember(type, constructor!) is { } required)
        {
            findings.Add(new Finding(
                Problem.MissingSyntax,
                Place.OfType(typeId),
                $"The parser builds a {type.Name} by its constructor alone, so it can't set {required.Name}. Remove 'required', or make {required.Name} a parameter."));
        }

        var tokens = new TokenReader(type, typeId, compilation, findings);
        var syntax = new NodeSyntax
        {
            Text = text,
            Precedence = production?.Option("Precedence") is null && production?.Option("Associativity") is null
                ? null
                : new Precedence(production.Option("Precedence") as int? ?? 0, (Grouping)(production.Option("Associativity") as int? ?? 0)),
            Parameters = text is null ? [] : [.. constructor!.Parameters.Select(parameter => Parameter(parameter, nodeId, tokens))],
            PrivateTo = text is null ? null : type.Nesting().Prepend<ISymbol>(constructor!).FirstOrDefault(IsRestricted)?.ContainingType?.Id(),
            Locations = [.. type.GetMembers().OfType<IPropertySymbol>().Select(property => Location(property, typeId, findings)).OfType<LocationProperty>().OrderBy(p => p.Name, StringComparer.Ordinal)],
            SkipHooks = [.. type.GetMembers().OfType<IMethodSymbol>().Select(method => SkipHook(method, typeId, findings)).OfType<SkipHook>().OrderBy(h => h.Method, StringComparer.Ordinal)],
            Skip = grammar?.Option("Skip") as string,
            IgnoreCase = grammar?.Option("IgnoreCase") as bool?,
            TopDown = grammar?.Option("Parser") is int kind ? kind == 1 : null,
            TakenNames = [.. StartSymbolEmitter.MemberNames.Where(name => type.Name == name || type.GetMembers(name).Any(Clashes))],
            Findings = [.. findings],
        };
        return syntax == new NodeSyntax() ? null : syntax;
    }

    /// <summary>The [Location] properties that get no field, and so need some other body.</summary>
    public static IEnumerable<ISymbol> MalformedLocations(INamedTypeSymbol type) =>
        type.GetMembers().OfType<IPropertySymbol>().Where(property => property.Has(Library.Location) && Location(property, "", []) is null);

    private static bool IsRestricted(ISymbol symbol) => symbol.DeclaredAccessibility is Accessibility.Private or Accessibility.Protected or Accessibility.ProtectedAndInternal;

    private static ISymbol? RequiredMember(INamedTypeSymbol type, IMethodSymbol constructor) =>
        constructor.GetAttributes().Any(data => data.AttributeClass?.Name == "SetsRequiredMembersAttribute")
            ? null
            : type.Lineage().SelectMany(level => level.GetMembers()).FirstOrDefault(member => member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true });

    /// <summary>An overload is welcome unless it could be mistaken for ours.</summary>
    private static bool Clashes(ISymbol member) => member is not IMethodSymbol method || method switch
    {
        { Name: "Parse", Parameters: [{ Type.SpecialType: SpecialType.System_String }] } => true,
        { Name: "TryParse", Parameters: [{ Type.SpecialType: SpecialType.System_String }, { RefKind: RefKind.Out }, { RefKind: RefKind.Out }] } => true,
        { Name: "Translate", Parameters: [{ Type.SpecialType: SpecialType.System_String }, ..] } => true,
        _ => method.Name == StartSymbolEmitter.ResultType,
    };

    private static SyntaxParameter Parameter(IParameterSymbol parameter, Func<ITypeSymbol, string?> nodeId, TokenReader tokens)
    {
        var (list, item) = ListOf(parameter.Type);
        var marked = parameter.Marker("TokenAttribute");

        // A hook may make a whole list from one token.
        if (marked is not null && list != ListKind.None && tokens.ConvertsTo(marked, parameter.Type))
        {
            (list, item) = (ListKind.None, parameter.Type);
        }

        return new SyntaxParameter(parameter.Name, parameter.Type.Code(), item.Code())
        {
            List = list,
            IsAltered = StoredParameters.IsAltered(parameter),
            Node = marked is null ? nodeId(item) : null,
            Token = marked is null ? null : tokens.Read(marked, parameter, item),
            CanBeAbsent = list != ListKind.None || parameter.Type.NullableAnnotation == NullableAnnotation.Annotated
                || parameter.Type is { IsReferenceType: true, NullableAnnotation: NullableAnnotation.None } && nodeId(item) is null,
            Default = parameter.HasExplicitDefaultValue ? Constant(parameter.ExplicitDefaultValue, parameter.Type) : null,
        };
    }

    private static (ListKind Kind, ITypeSymbol Item) ListOf(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol { IsSZArray: true } array => (ListKind.Array, array.ElementType),
        INamedTypeSymbol { TypeArguments: [var item] } generic => $"{generic.ContainingNamespace}.{generic.Name}" switch
        {
            "System.Collections.Generic.IReadOnlyList" or "System.Collections.Generic.IReadOnlyCollection" or "System.Collections.Generic.IEnumerable" => (ListKind.Interface, item),
            "System.Collections.Generic.List" or "System.Collections.Generic.IList" => (ListKind.List, item),
            "System.Collections.Immutable.ImmutableArray" => (ListKind.ImmutableArray, item),
            "System.Collections.Immutable.ImmutableList" => (ListKind.ImmutableList, item),
            _ => (ListKind.None, type),
        },
        _ => (ListKind.None, type),
    };

    private static string Constant(object? value, ITypeSymbol type)
    {
        var literal = value switch
        {
            null => "default",
            double or float => FormattableString.Invariant($"global::System.BitConverter.Int64BitsToDouble({BitConverter.DoubleToInt64Bits(Convert.ToDouble(value, null))})"),
            decimal number => FormattableString.Invariant($"{number}m"),
            _ => SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false) ?? "default",
        };
        return $"({type.Code()})({literal})";
    }

    private static LocationProperty? Location(IPropertySymbol property, string typeId, List<Finding> findings)
    {
        if (property.Marker(Library.Location) is null)
        {
            return null;
        }

        var declaration = property.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax()).OfType<PropertyDeclarationSyntax>().FirstOrDefault();
        if (!property.IsPartialDefinition || property.IsStatic || property.GetMethod is null || declaration is null
            || property.Type.Code() != LocationProperty.Type)
        {
            findings.Add(new Finding(
                Problem.MalformedAttribute,
                Place.OfMember(typeId, property.Name),
                $"The parser can't fill {property.Name}. Declare it as: [Location] public partial SourceSpan {property.Name} {{ get; }}"));
            return null;
        }

        var setter = declaration.AccessorList?.Accessors.FirstOrDefault(accessor => !accessor.IsKind(SyntaxKind.GetAccessorDeclaration));
        return new LocationProperty(property.Name, Spell(declaration.Modifiers), setter is null ? null : Spell([.. setter.Modifiers, setter.Keyword]));

        static string Spell(IEnumerable<SyntaxToken> tokens) => string.Join(" ", tokens.Select(token => token.Text));
    }

    private static SkipHook? SkipHook(IMethodSymbol method, string typeId, List<Finding> findings)
    {
        if (method.Marker("SkipAttribute")?.FirstArgument() is not { } opening)
        {
            return null;
        }

        if (TokenReader.IsScanHook(method))
        {
            return new SkipHook(method.Name, opening);
        }

        findings.Add(new Finding(
            Problem.UnconvertibleToken,
            Place.OfMember(typeId, method.Name),
            $"The scanner can't call {method.Name}. Declare it as: static int {method.Name}(string text, int start)"));
        return null;
    }
}
