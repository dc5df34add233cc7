using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Syntax;

/// <summary>Reads the [Location] and [Trivia] properties of a type.</summary>
internal static class FilledReader
{
    public static EquatableArray<FilledProperty> Read(Semantics semantics, INamedTypeSymbol type, List<Finding> findings) =>
    [
        .. MarkedIn(type).Select(property => Read(semantics, property, findings))
            .OfType<FilledProperty>().OrderBy(property => property.Name, StringComparer.Ordinal),
    ];

    /// <summary>Those that get no field, and so need some other body.</summary>
    public static IEnumerable<ISymbol> Malformed(Semantics semantics, INamedTypeSymbol type) =>
        MarkedIn(type).Where(property => Read(semantics, property, []) is null);

    private static IEnumerable<IPropertySymbol> MarkedIn(INamedTypeSymbol type) =>
        type.GetMembers().OfType<IPropertySymbol>().Where(Library.IsFilled);

    private static FilledProperty? Read(Semantics semantics, IPropertySymbol property, List<Finding> findings)
    {
        if (DeclarationErrors.IsRefused(semantics, property))
        {
            return null;
        }

        var location = property.Marker(Library.Location);
        var declaration = property.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax())
            .OfType<PropertyDeclarationSyntax>().FirstOrDefault();
        var setter = declaration?.AccessorList?.Accessors.FirstOrDefault(accessor => !accessor.IsKind(SyntaxKind.GetAccessorDeclaration));
        var setterHeader = setter is null ? null : Spell([.. setter.Modifiers, setter.Keyword]);
        var filled = new FilledProperty(property.Name, Spell(declaration?.Modifiers ?? []), setterHeader)
        {
            IsTrivia = location is null,
            Token = location?.FirstArgument(),
        };
        if (property is { IsPartialDefinition: true, IsStatic: false, GetMethod: not null } && declaration is not null
            && semantics.Code(property.Type) == filled.Type && property.Has(Library.Trivia) == filled.IsTrivia)
        {
            return filled;
        }

        var form = filled.IsTrivia ? "[Trivia] public partial string" : "[Location] public partial SourceSpan";
        findings.Add(new Finding(
            Problem.MalformedAttribute,
            Place.OfMember(semantics.Id(property.ContainingType), property.Name),
            $"The parser can't fill {property.Name}. Declare it as: {form} {property.Name} {{ get; }}"));
        return null;
    }

    private static string Spell(IEnumerable<SyntaxToken> tokens) => string.Join(" ", tokens.Select(token => token.Text));
}
