using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Syntax;

/// <summary>Reads what a node type declares about how it is written.</summary>
internal sealed class SyntaxReader(Semantics semantics, INamedTypeSymbol type, MemberTable table)
{
    private readonly string typeId = semantics.Id(type);
    private readonly List<Finding> findings = [];

    /// <summary>The type's syntax, if it has any, and its members with their tokens.</summary>
    public (NodeSyntax? Syntax, EquatableArray<Member> Members) Read()
    {
        var (production, grammar, constructor) = (type.Marker(Library.Production), type.Marker(Library.Grammar), table.Constructor);
        var text = constructor is null ? null : production?.FirstArgument();
        if (text is not null)
        {
            CheckCall(constructor!);
        }

        var tokens = new TokenReader(semantics, type, findings);
        EquatableArray<Member> members = [.. table.Members.Select(member => text is null ? member.Model : WithToken(member.Model, tokens))];
        var syntax = new NodeSyntax
        {
            Text = text,
            Precedence = production?.Option("Precedence") is null && production?.Option("Associativity") is null
                ? null
                : new Precedence(production.Option("Precedence") as int? ?? 0, (Grouping)(production.Option("Associativity") as int? ?? 0)),
            PrivateTo = text is null ? null : Symbols.PrivateTo(constructor!),
            Locations = ReadLocations(),
            SkipHooks = ReadSkipHooks(),
            Skip = grammar?.Option("Skip") as string,
            IgnoreCase = grammar?.Option("IgnoreCase") as bool?,
            TopDown = grammar?.Option("Parser") is int kind ? kind == 1 : null,
            TakenNames = [.. GeneratedCode.StartSymbolMembers.Where(name => type.Name == name || type.GetMembers(name).Any(Clashes))],
            Findings = [.. findings],
        };
        return (syntax == new NodeSyntax() ? null : syntax, members);
    }

    /// <summary>The [Location] properties that get no field, and so need some other body.</summary>
    public static IEnumerable<ISymbol> MalformedLocations(Semantics semantics, INamedTypeSymbol type) => type.GetMembers()
        .OfType<IPropertySymbol>()
        .Where(property => property.Has(Library.Location) && Location(semantics, property, "", []) is null);

    /// <summary>An overload is welcome unless it could be mistaken for ours.</summary>
    private static bool Clashes(ISymbol member) => member is not IMethodSymbol method || method switch
    {
        { Name: "Parse", Parameters: [var text] } => IsString(text),
        { Name: "TryParse", Parameters: [var text, { RefKind: RefKind.Out }, { RefKind: RefKind.Out }] } => IsString(text),
        { Name: "Translate", Parameters: [var text, ..] } => IsString(text),
        _ => method.Name == GeneratedCode.TranslationResult,
    };

    private static bool IsString(IParameterSymbol parameter) => parameter.Type.SpecialType == SpecialType.System_String;

    private EquatableArray<LocationProperty> ReadLocations() =>
    [
        .. type.GetMembers().OfType<IPropertySymbol>().Select(property => Location(semantics, property, typeId, findings))
            .OfType<LocationProperty>().OrderBy(location => location.Name, StringComparer.Ordinal),
    ];

    private EquatableArray<SkipHook> ReadSkipHooks() =>
    [
        .. type.GetMembers().OfType<IMethodSymbol>().Select(method => SkipHook(method, typeId, findings))
            .OfType<SkipHook>().OrderBy(hook => hook.Method, StringComparer.Ordinal),
    ];

    private void CheckCall(IMethodSymbol constructor)
    {
        var obstacle = Symbols.RequiredBy(constructor).FirstOrDefault() is { Name: var required }
            ? $"so it can't set {required}. Remove 'required', or make {required} a parameter."
            : Symbols.CanBeCalled(constructor) ? null
            : "so that can't be obsolete as an error, or take 'ref' or 'out'. Change the constructor, or remove the syntax string.";
        if (obstacle is not null)
        {
            findings.Add(new(Problem.MissingSyntax, Place.OfType(typeId),
                $"The parser builds a {type.Name} by its constructor alone, {obstacle}"));
        }
    }

    private Member WithToken(Member member, TokenReader tokens)
    {
        var parameter = table.Constructor!.Parameters.FirstOrDefault(parameter => parameter.Name == member.ParameterName);
        if (parameter?.Marker("TokenAttribute") is not { } marker)
        {
            return member;
        }

        // A hook may make a whole list from one token.
        var isWhole = !member.Given.IsList || tokens.ConvertsTo(marker, parameter.Type);
        return member with
        {
            Given = isWhole ? new(member.Given.Type) : member.Given with { Node = null },
            Token = tokens.Read(marker, parameter, isWhole ? parameter.Type : Shapes.Split(parameter.Type).Item),
        };
    }

    private static LocationProperty? Location(Semantics semantics, IPropertySymbol property, string typeId, List<Finding> findings)
    {
        if (property.Marker(Library.Location) is null || DeclarationErrors.IsRefused(semantics, property))
        {
            return null;
        }

        var declaration = property.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax())
            .OfType<PropertyDeclarationSyntax>().FirstOrDefault();
        if (!property.IsPartialDefinition || property.IsStatic || property.GetMethod is null || declaration is null
            || semantics.Code(property.Type) != LocationProperty.Type)
        {
            findings.Add(new Finding(
                Problem.MalformedAttribute,
                Place.OfMember(typeId, property.Name),
                $"The parser can't fill {property.Name}. Declare it as: [Location] public partial SourceSpan {property.Name} {{ get; }}"));
            return null;
        }

        var setter = declaration.AccessorList?.Accessors.FirstOrDefault(accessor => !accessor.IsKind(SyntaxKind.GetAccessorDeclaration));
        var setterHeader = setter is null ? null : Spell([.. setter.Modifiers, setter.Keyword]);
        return new LocationProperty(property.Name, Spell(declaration.Modifiers), setterHeader);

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
