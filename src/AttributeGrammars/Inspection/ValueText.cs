using System.Collections;
using System.Globalization;
using System.Text;
using AttributeGrammars.CompilerServices;

namespace AttributeGrammars;

/// <summary>Shows any value on part of one line.</summary>
internal static class ValueText
{
    private const int MostCharacters = 100;
    private const int MostItems = 8;
    private const int DeepestList = 2;

    public static string Of(object? value)
    {
        try
        {
            var text = Cut(Of(value, 0));
            return string.Concat(text.Select((c, i) => IsInSurrogatePair(text, i) ? c.ToString() : Escape(c)));
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return $"({Failures.NameOf(value!)} threw {exception.GetType().Name})";
        }
    }

    private static string Of(object? value, int depth) => value switch
    {
        null => "null",
        bool truth => truth ? "true" : "false",
        string text => $"\"{Cut(text).Replace("\\", "\\\\").Replace("\"", "\\\"")}\"",
        char character => $"'{character}'",

        // A record would print its whole subtree.
        INode => Failures.NameOf(value),
        Delegate => "(function)",
        IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
        IEnumerable when IsQuery(value) => "(sequence)",
        not ICollection when TextPrefix.Of(value, MostCharacters) is { } own && own != value.GetType().ToString() => own,
        IEnumerable items => depth == DeepestList ? "[…]" : List(items, depth),
        _ => Failures.NameOf(value).Split('`')[0],
    };

    /// <summary>Enumerating an iterator or a query runs its code, and perhaps rules.</summary>
    private static bool IsQuery(object items) =>
        items is IEnumerator or IQueryable or ParallelQuery || items.GetType().Namespace == "System.Linq";

    private static string List(IEnumerable items, int depth)
    {
        var (text, count) = (new StringBuilder("["), 0);
        foreach (var item in items)
        {
            text.Append(count == 0 ? "" : ", ").Append(count == MostItems ? "…" : Of(item, depth + 1));
            if (++count > MostItems || text.Length > MostCharacters)
            {
                break;
            }
        }

        return text.Append(']').ToString();
    }

    private static string Cut(string text)
    {
        if (text.Length <= MostCharacters)
        {
            return text;
        }

        var splitsPair = char.IsHighSurrogate(text[MostCharacters - 1]);
        return $"{text.Remove(splitsPair ? MostCharacters - 1 : MostCharacters)}…";
    }

    private static bool IsInSurrogatePair(string text, int at) =>
        char.IsSurrogatePair(text, at) || (at > 0 && char.IsSurrogatePair(text, at - 1));

    /// <summary>A surrogate that stands alone can't be saved as UTF-8.</summary>
    private static string Escape(char c) => c switch
    {
        '\n' => "\\n",
        '\r' => "\\r",
        '\t' => "\\t",
        _ when char.IsControl(c) || char.IsSurrogate(c) || c is '\u2028' or '\u2029' or '\uFFFE' or '\uFFFF' =>
            FormattableString.Invariant($"\\u{(int)c:x4}"),
        _ => c.ToString(),
    };
}
