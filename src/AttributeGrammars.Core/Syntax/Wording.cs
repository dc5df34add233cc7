namespace AttributeGrammars.Core.Syntax;

/// <summary>Users' text inside messages.</summary>
internal static class Wording
{
    public static string Quote(string text) => text.Contains('\'') ? $"\"{Visible(text)}\"" : $"'{Visible(text)}'";

    public static string Visible(string text) => string.Concat(text.Select(c => c switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        _ when char.IsControl(c) || c is '\u2028' or '\u2029' or '\uFFFC' => FormattableString.Invariant($@"\u{(int)c:X4}"),
        _ => c.ToString(),
    }));

    /// <summary>A C# name as lower-case words: FieldName gives "field name".</summary>
    public static string Words(string name) =>
        string.Concat(name.Select((c, i) => i > 0 && char.IsUpper(c) && char.IsLower(name[i - 1]) ? " " + c : c.ToString())).ToLowerInvariant();
}
