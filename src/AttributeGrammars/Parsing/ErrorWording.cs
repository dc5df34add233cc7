using System.Globalization;

namespace AttributeGrammars.CompilerServices;

/// <summary>The messages of syntax errors. Each is one line.</summary>
internal static class ErrorWording
{
    private const int LongestQuote = 30;

    public static bool IsLiteral(string name) => name.Length > 0 && name[0] is '\'' or '"';

    /// <summary>Names in the order in which messages list them, each once.</summary>
    public static List<string> Sorted(IEnumerable<string> names)
    {
        var sorted = names.Distinct().OrderBy(IsLiteral).ThenBy(name => name, StringComparer.Ordinal);
        return [.. sorted.OrderBy(name => name.StartsWith("the ", StringComparison.Ordinal))];
    }

    /// <param name="names">What could have come, in order.</param>
    /// <param name="found">What came.</param>
    public static string Unexpected(List<string> names, string found) => names.Count switch
    {
        0 => $"Nothing can come here, but found {found}.",
        1 => $"Expected {names[0]}, but found {found}.",
        _ => $"Expected {string.Join(", ", names.Take(names.Count - 1))} or {names[^1]}, but found {found}.",
    };

    public static string Unfinished(string name, string found, ScannedText text, int end)
    {
        var obstacle = end == text.Length ? "the end of the text"
            : text.NextLineEnd(end) == end ? "the end of the line"
            : Quote(text.Characters, end, end + 1);
        return $"Expected the rest of the {name} {found}, but found {obstacle}.";
    }

    public static string BadValue(string found, string name, string reason) =>
        $"{found} is not a valid {(IsLiteral(name) ? "value" : name)}. {OneLine(reason)}";

    public static string OneLine(string message) => message.Replace("\r", "").Replace('\n', ' ');

    public static string Quote(string text, int start, int end)
    {
        (start, end) = (SurrogatePairs.RoundDown(text, start), SurrogatePairs.RoundUp(text, end));
        var cut = SurrogatePairs.RoundDown(text, Math.Min(end, start + LongestQuote));
        var shown = string.Concat(Enumerable.Range(start, cut - start).Select(i => text[i] switch
        {
            '\n' => @"\n",
            '\r' => @"\r",
            '\t' => @"\t",
            var c when IsVisible(i) => c.ToString(),
            var c => FormattableString.Invariant($@"\u{(int)c:X4}"),
        })) + (cut < end ? "..." : "");
        return shown.Contains('\'') ? $"\"{shown}\"" : $"'{shown}'";

        bool IsVisible(int i) => char.GetUnicodeCategory(text[i]) switch
        {
            UnicodeCategory.Surrogate => char.IsSurrogatePair(text, i) || (i > start && char.IsSurrogatePair(text, i - 1)),
            UnicodeCategory.Control or UnicodeCategory.Format => false,
            _ => text[i] == ' ' || !char.IsWhiteSpace(text[i]),
        };
    }
}
