using System.Text.RegularExpressions;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>Which texts are the same when letter case is ignored. Regex decides, and it differs from every StringComparer.</summary>
internal static class CaseFolding
{
    /// <summary>The most characters that are cases of one letter.</summary>
    private const int MostCases = 4;

    /// <summary>One spelling, which texts share if they differ only in case.</summary>
    public static string Folded(string text) => string.Concat(text.Select(Folded));

    /// <summary>
    /// The texts that, each in any case, are just what a pattern matches: the written spellings first.
    /// Null if there are too many, or if the pattern tells cases apart.
    /// </summary>
    /// <param name="pattern">The pattern, read with case ignored.</param>
    /// <param name="written">The same, read as it is written.</param>
    /// <param name="most">How many texts are not too many.</param>
    public static List<string>? Texts(Pattern pattern, Pattern written, int most) =>
        written.Texts(most) is { } spellings && pattern.Texts(most, set => FoldedMembers(set, most)) is { } folded
            ? [.. spellings.Where(spelling => folded.Contains(Folded(spelling))), .. folded]
            : null;

    private static char Folded(char c) => CasesOf(c).First();

    private static IEnumerable<char> CasesOf(char c) => CharSet.Of(c, RegexOptions.IgnoreCase).Members;

    private static IEnumerable<char>? FoldedMembers(CharSet set, int most) =>
        set.Count <= MostCases * most && set.Members.SelectMany(CasesOf).All(set.Contains) ? set.Members.Select(Folded).Distinct() : null;
}
