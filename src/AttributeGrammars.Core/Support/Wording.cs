namespace AttributeGrammars.Core.Support;

/// <summary>The phrases that messages share.</summary>
internal static class Wording
{
    /// <summary>A cycle, with its start again at the end, and without its middle if it is long.</summary>
    public static string Cycle(IReadOnlyList<string> stops)
    {
        const int Most = 24;
        var shown = stops.Count <= Most ? stops : [.. stops.Take(Most / 2), "…", .. stops.Skip(stops.Count - (Most / 2))];
        return string.Join(" → ", [.. shown, .. stops.Take(1)]);
    }

    /// <summary>Such as <c>A, B and C</c>.</summary>
    public static string Series(IReadOnlyList<string> items, string conjunction = "and") =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.Take(items.Count - 1))} {conjunction} {items[items.Count - 1]}";

    /// <summary>Such as <c>1 pass</c> or <c>2 passes</c>.</summary>
    public static string Count(long count, string one, string many) => FormattableString.Invariant($"{count} {(count == 1 ? one : many)}");

    public static string Quote(string text) => text.Contains('\'') ? $"\"{Visible(text)}\"" : $"'{Visible(text)}'";

    public static string Visible(string text) => string.Concat(text.Select((c, i) => c switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        _ when char.IsControl(c) || c is '\u2028' or '\u2029' or '\uFFFC' || IsLoneSurrogate(text, i) =>
            FormattableString.Invariant($@"\u{(int)c:X4}"),
        _ => c.ToString(),
    }));

    /// <summary>A C# name as lower-case words: FieldName gives "field name".</summary>
    public static string Words(string name)
    {
        return string.Concat(name.Select((c, i) => StartsWord(i) ? " " + c : c.ToString())).ToLowerInvariant();

        bool StartsWord(int i) => i > 0 && char.IsUpper(name[i]) && char.IsLower(name[i - 1]);
    }

    private static bool IsLoneSurrogate(string text, int i) =>
        char.IsSurrogate(text[i]) && !char.IsSurrogatePair(text, i) && !(i > 0 && char.IsSurrogatePair(text, i - 1));
}
