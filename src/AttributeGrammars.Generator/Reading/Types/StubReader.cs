using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Types;

/// <summary>Reads the headers of the partial members that are in no model, and so need a body that throws.</summary>
internal static class StubReader
{
    public static EquatableArray<Stub> Read(Semantics semantics, IEnumerable<ISymbol> members) =>
    [
        .. members.Where(member => AttributeReader.AwaitsBody(member) && !DeclarationErrors.IsRefused(semantics, member))
            .Select(member => Read(semantics, member)),
    ];

    private static Stub Read(Semantics semantics, ISymbol member)
    {
        var syntax = Symbols.Syntax(member);
        var (method, property) = (syntax as MethodDeclarationSyntax, syntax as BasePropertyDeclarationSyntax);
        var reference = (property?.Type ?? method?.ReturnType) is RefTypeSyntax byReference ? $"ref {byReference.ReadOnlyKeyword} " : "";
        var start = $"{AttributeReader.Modifiers(member)} {reference}{semantics.Code(Symbols.TypeOf(member))}";
        var name = CSharpText.Identifier(member.Name);
        if (member is IMethodSymbol { Parameters: var parameters })
        {
            var header = $"{start} {name}{method?.TypeParameterList}({Spell(semantics, parameters)}) {method?.ConstraintClauses}";
            return new(header.TrimEnd(), []);
        }

        name = member is IPropertySymbol { IsIndexer: true } indexer ? $"this[{Spell(semantics, indexer.Parameters)}]" : name;
        var accessors = property?.AccessorList?.Accessors.Select(accessor => $"{accessor.Modifiers} {accessor.Keyword}".TrimStart()) ?? [];
        return new($"{start} {name}", [.. accessors.DefaultIfEmpty("get")]);
    }

    private static string Spell(Semantics semantics, IEnumerable<IParameterSymbol> parameters) =>
        string.Join(", ", parameters.Select(parameter => Spell(semantics, parameter)));

    private static string Spell(Semantics semantics, IParameterSymbol parameter)
    {
        var modifiers = (Symbols.Syntax(parameter) as ParameterSyntax)?.Modifiers.Select(token => token.Text + " ") ?? [];
        return $"{string.Concat(modifiers)}{semantics.Code(parameter.Type)} {CSharpText.Identifier(parameter.Name)}";
    }
}
