using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace AttributeGrammars.Core.Extensions.Format;

/// <summary>One line of a contract, with the lines that are indented below it. The manual's page on extensions has the format.</summary>
internal sealed class Entry(string tag)
{
    private static readonly Regex Unprintable = new("[^!-$&-~]");
    private static readonly Regex Escape = new("%([0-9A-F]{4})");

    private readonly List<(string Key, string Value)> fields = [];
    private readonly List<Entry> children = [];

    public string Tag => tag;

    /// <summary>Whether it only serves to explain a cycle, so that no extension's code can rely on it.</summary>
    public bool IsExplanation { get; init; }

    /// <exception cref="FormatException">The text is damaged.</exception>
    public static Entry Parse(string text)
    {
        List<Entry> open = [];
        foreach (var line in text.Split(['\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            var words = line.TrimStart(' ').Split(' ');
            var (entry, depth) = (new Entry(words[0]), line.TakeWhile(character => character == ' ').Count());
            entry.fields.AddRange(words.Skip(1).Select(ParseField));
            if (depth > open.Count || (depth == 0 && open.Count > 0))
            {
                throw new FormatException($"'{entry.Tag}' is out of place.");
            }

            open.RemoveRange(depth, open.Count - depth);
            open.LastOrDefault()?.children.Add(entry);
            open.Add(entry);
        }

        return open.FirstOrDefault() ?? throw new FormatException("It is empty.");
    }

    /// <summary>Adds a field, unless its value is null.</summary>
    public Entry With(string key, object? value)
    {
        fields.AddRange(value is null ? [] : [(key, Convert.ToString(value, CultureInfo.InvariantCulture))]);
        return this;
    }

    public Entry Flag(string key, bool isSet) => With(key, isSet ? "" : null);

    public Entry Add(params IEnumerable<Entry?> entries)
    {
        children.AddRange(entries.OfType<Entry>());
        return this;
    }

    public string? Find(string key) => fields.Find(field => field.Key == key).Value;

    public string Text(string key) => Find(key) ?? throw new FormatException($"'{tag}' has no '{key}'.");

    public bool Has(string key) => Find(key) is not null;

    public int? Number(string key) => Find(key) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    public bool? Truth(string key) => Find(key) is { } text ? bool.Parse(text) : null;

    /// <summary>A member of an enumeration, by its name. If there is none, the first.</summary>
    public T Choice<T>(string key)
        where T : struct =>
        Find(key) is not { } text ? default
        : Enum.TryParse<T>(text, out var value) ? value
        : throw new FormatException($"'{text}' is unknown.");

    public IEnumerable<Entry> All(string childTag) => children.Where(child => child.Tag == childTag);

    public Entry? One(string childTag) => children.Find(child => child.Tag == childTag);

    public string Format(bool withExplanations)
    {
        var text = new StringBuilder();
        Append(text, depth: 0, withExplanations);
        return text.ToString();
    }

    private static (string, string) ParseField(string word)
    {
        var parts = word.Split(['='], 2);
        var value = Escape.Replace(parts.ElementAtOrDefault(1) ?? "", code => $"{(char)Convert.ToInt32(code.Groups[1].Value, 16)}");
        return (parts[0], value);
    }

    private void Append(StringBuilder text, int depth, bool withExplanations)
    {
        text.Append(' ', depth).Append(tag);
        foreach (var (key, value) in fields)
        {
            var escaped = Unprintable.Replace(value, character => FormattableString.Invariant($"%{(int)character.Value[0]:X4}"));
            text.Append(' ').Append(key).Append(value.Length == 0 ? "" : "=").Append(escaped);
        }

        text.Append('\n');
        foreach (var child in children.Where(child => withExplanations || !child.IsExplanation))
        {
            child.Append(text, depth + 1, withExplanations);
        }
    }
}
