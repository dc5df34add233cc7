using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.Generator.CSharp;

/// <summary>Spells users' names and texts as C#.</summary>
internal static class CSharpText
{
    /// <summary>A string literal with this value, whatever it holds.</summary>
    public static string Literal(string value) => SymbolDisplay.FormatLiteral(value, quote: true);

    /// <summary>The one type or value, or a tuple of several.</summary>
    public static string Tuple(IReadOnlyList<string> items) => items.Count == 1 ? items[0] : $"({string.Join(", ", items)})";

    /// <summary>The name as an identifier, escaped if it is a keyword.</summary>
    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || name is "await" or "field" ? "@" + name : name;
}
