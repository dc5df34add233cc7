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
        PlaceKind.Member => type.GetMembers(place.Member).SelectMany(member => member.Locations).LastOrDefault(IsWritten),
        PlaceKind.Parameter => Parameter(type, place.Member)?.Locations.FirstOrDefault(),
        PlaceKind.Rule or PlaceKind.Read or PlaceKind.Span => InRules(type, place, reading),
        PlaceKind.SyntaxString => InString(type.Marker(Library.Production)?.Argument(null), place),
        PlaceKind.OwnSkip => InString(type.Marker(Library.Production)?.Argument("Skip"), place),
        PlaceKind.Pattern when place.Member.Length == 0 => InString(type.Marker(Library.Grammar)?.Argument("Skip"), place),
        PlaceKind.Pattern => InString(PatternMarker(type, place.Member)?.Argument(null), place),
        _ => null,
    } ?? TypeParts.Of(type)[0].Identifier.GetLocation();

    public static MethodDeclarationSyntax? Method(INamedTypeSymbol type, string name) =>
        TypeParts.RulesMethods(type, TypeParts.Of(type)).Find(method => TypeParts.KeyOf(method) == name);

    private static bool IsWritten(Location location) => location.SourceTree is { } tree && !tree.IsOurOutput();

    private static AttributeData? PatternMarker(INamedTypeSymbol type, string name) =>
        Parameter(type, name)?.Marker("TokenAttribute")
        ?? type.GetMembers(name).Select(member => member.Marker("SkipAttribute")).FirstOrDefault();

    private static IParameterSymbol? Parameter(INamedTypeSymbol type, string name) => type.InstanceConstructors
        .Where(constructor => Symbols.Syntax(constructor) is { } syntax && !syntax.SyntaxTree.IsOurOutput())
        .OrderByDescending(Symbols.IsPrimary).ThenByDescending(constructor => constructor.Parameters.Length)
        .SelectMany(constructor => constructor.Parameters)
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
            PlaceKind.Read when reading is not null => SiteOf(place, reading)?.Span,
            _ => null,
        };
        if (span is { } found)
        {
            return Location.Create(method.SyntaxTree, new(method.SpanStart + found.Start, found.Length));
        }

        var statement = RuleCall.StatementsOf(method).ElementAtOrDefault(place.Start);
        return ((statement as ExpressionStatementSyntax)?.Expression ?? statement)?.GetLocation();
    }

    private static ReadSite? SiteOf(Place read, TypeReading reading) => reading.Methods
        .Where(method => method.Name == read.Member).SelectMany(method => method.ReadSites)
        .FirstOrDefault(site => (site.Statement, site.Number) == (read.Start, read.Length));

    private static Location? InString(ExpressionSyntax? expression, Place place)
    {
        var end = place.Start + place.Length;
        if (expression is not LiteralExpressionSyntax { Token: var token } || place.Length == 0
            || Offsets(token) is not { } offsets || end >= offsets.Count)
        {
            return expression?.GetLocation();
        }

        var span = TextSpan.FromBounds(token.SpanStart + offsets[place.Start], token.SpanStart + offsets[end]);
        return Location.Create(expression.SyntaxTree, span);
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
