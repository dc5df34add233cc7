using System.Globalization;

namespace AttributeGrammars;

/// <summary>What one rule of a production reads.</summary>
/// <param name="Target">What it defines.</param>
/// <param name="Kind">How <paramref name="First"/> and <paramref name="Second"/> are meant.</param>
/// <param name="First">
/// What it reads; in a chain, for the first element; for <see cref="EquationKind.LastOr"/>, of the last element.
/// </param>
/// <param name="Second">What a chain reads for further elements; for <see cref="EquationKind.LastOr"/>, if there is no element.</param>
internal sealed record Equation(Reference Target, EquationKind Kind, List<Reference> First, List<Reference> Second);

/// <summary>Each value is the mark that stands for it in the text.</summary>
internal enum EquationKind
{
    Plain = 0,
    Chain = '>',
    ChainBack = '<',
    LastOr = '?',
}

/// <param name="Child">Null for the node itself, and <see cref="Neighbour"/> for the element that a chain's step starts from.</param>
/// <param name="Key">The attribute.</param>
internal readonly record struct Reference(string? Child, string Key)
{
    public const string Neighbour = "^";
}

/// <summary>
/// Reads a production's dependencies. The text is a list of names, a colon, and equations such as <c>0=1.0,2.0</c> with semicolons between.
/// A number stands for a name, and a child's name may come before an attribute's.
/// </summary>
internal static class Equations
{
    public static List<Equation> Parse(string text)
    {
        if (text.Length == 0)
        {
            return [];
        }

        var halves = text.Split(':');
        var names = halves[0].Split(' ');
        return [.. halves[1].Split(';').Select(ParseEquation)];

        Equation ParseEquation(string equation)
        {
            var parts = equation.Split('=', '>', '<', '?');
            var kind = parts.Length == 2 ? EquationKind.Plain : (EquationKind)equation[equation.Length - parts[2].Length - 1];
            return new(ParseReference(parts[0]), kind, ParseList(parts[1]), parts.Length == 2 ? [] : ParseList(parts[2]));
        }

        List<Reference> ParseList(string list) => list.Length == 0 ? [] : [.. list.Split(',').Select(ParseReference)];

        Reference ParseReference(string reference)
        {
            var parts = Array.ConvertAll(reference.Split('.'), number => names[int.Parse(number, CultureInfo.InvariantCulture)]);
            return parts.Length == 1 ? new(null, parts[0]) : new(parts[0], parts[1]);
        }
    }
}
