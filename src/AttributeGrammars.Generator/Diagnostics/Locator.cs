using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Results;
using AttributeGrammars.Generator.Reading.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace AttributeGrammars.Generator.Diagnostics;

/// <summary>Finds a <see cref="Place"/> in today's source.</summary>
internal static class Locator
{
    /// <summary>If the place itself can't be found, the name of its type.</summary>
    public static Location Locate(INamedTypeSymbol type, Place place, TypeReading? reading = null) => place.Kind switch
    {
        PlaceKind.Member => type.GetMembers(place.Member).SelectMany(member => member.Locations).LastOrDefault(location => location.SourceTree is { } tree && !tree.IsOurOutput()),
        PlaceKind.Parameter => Parameter(type, place.Member)?.Locations.FirstOrDefault(),
        PlaceKind.Rule or PlaceKind.Read or PlaceKind.Span => InRules(type, place, reading),
        PlaceKind.SyntaxString => InString(Argument(type.Marker(Library.Production), null), place),
        PlaceKind.Pattern when place.Member.Length == 0 => InString(Argument(type.Marker(Library.Grammar), "Skip"), place),
        PlaceKind.Pattern => InString(Argument(Parameter(type, place.Member)?.Marker("TokenAttribute") ?? type.GetMembers(place.Member).Select(member => member.Marker("SkipAttribute")).FirstOrDefault(), null), place),
        _ => null,
    } ?? TypeParts.Of(type)[0].Identifier.GetLocation();

    public static MethodDeclarationSyntax? Method(INamedTypeSymbol type, string name) =>
        TypeParts.RulesMethods(type, TypeParts.Of(type)).Find(method => method.Identifier.ValueText == name);

    private static IParameterSymbol? Parameter(INamedTypeSymbol type, string name) =>
        type.InstanceConstructors.Where(constructor => Symbols.Syntax(constructor) is { } syntax && !syntax.SyntaxTree.IsOurOutput())
            .OrderByDescending(Symbols.IsPrimary).ThenByDescending(constructor => constructor.Parameters.Length).SelectMany(constructor => constructor.Parameters)
            .Where(parameter => Symbols.SameName(parameter.Name, name)).OrderBy(parameter => parameter.Name != name).FirstOrDefault();

    private static Location? InRules(INamedTypeSymbol type, Place place, TypeReading? reading)
    {
        if (Method(type, place.Member) is not { } method)
        {
            return null;
        }

        var span = place.Kind switch
        {
            PlaceKind.Span => new TextSpan(place.Start, place.Length),
            PlaceKind.Read => reading?.Methods.Where(read => read.Name == place.Member).SelectMany(read => read.ReadSites).FirstOrDefault(site => (site.Statement, site.Number) == (place.Start, place.Length))?.Span,
            _ => null,
        };
        if (span is { } found)
        {
            return Location.Create(method.SyntaxTree, new(method.SpanStart + found.Start, found.Length));
        }

        var statement = RuleCall.StatementsOf(method).ElementAtOrDefault(place.Start);
        return ((statement as ExpressionStatementSyntax)?.Expression ?? statement)?.GetLocation();
    }

    private static ExpressionSyntax? Argument(AttributeData? marker, string? name) =>
        (marker?.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax)?.ArgumentList?.Arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == name)?.Expression;

    private static Location? InString(ExpressionSyntax? expression, Place place)
    {
        if (expression is not LiteralExpressionSyntax { Token: var token } || place.Length == 0 || Offsets(token) is not { } offsets || place.Start + place.Length >= offsets.Count)
        {
            return expression?.GetLocation();
        }

        return Location.Create(expression.SyntaxTree, TextSpan.FromBounds(token.SpanStart + offsets[place.Start], token.SpanStart + offsets[place.Start + place.Length]));
    }

    /// <summary>Where each character of a literal's value is written in it, and then where the value ends.</summary>
    private static List<int>? Offsets(SyntaxToken literal)
    {
        var (text, value) = (literal.Text, literal.ValueText);
        if (!literal.IsKind(SyntaxKind.StringLiteralToken))
        {
            var start = text.IndexOf(value, StringComparison.Ordinal);
            return start < 0 ? null : [.. Enumerable.Range(start, value.Length + 1)];
        }

        List<int> offsets = [text.IndexOf('"') + 1];
        for (var at = offsets[0]; at < text.Length - 1; offsets.Add(at))
        {
            at += (text[0], text[at], text[at + 1]) switch
            {
                ('@', '"', _) => 2,
                ('"', '\\', 'u') => 6,
                ('"', '\\', 'x' or 'U') => text.Length,
                ('"', '\\', _) => 2,
                _ => 1,
            };
        }

        return offsets.Count == value.Length + 1 && offsets[value.Length] < text.Length ? offsets : null;
    }
}
