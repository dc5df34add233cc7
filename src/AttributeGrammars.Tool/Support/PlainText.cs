using System.Text;
using System.Text.RegularExpressions;

namespace AttributeGrammars.Tool.Support;

/// <summary>Prepares text for people to read.</summary>
internal static partial class PlainText
{
    /// <summary>Replaces what XML can't hold: control characters, non-characters and halves of surrogate pairs.</summary>
    public static string Printable(string text) => !text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? text
        : string.Concat(text.EnumerateRunes().Select(rune =>
            (Rune.IsControl(rune) && rune.Value is not ('\n' or '\t')) || rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));

    /// <summary>A type as generated code spells it, without its namespaces.</summary>
    public static string ShortType(string type) => Qualifier().Replace(type, "");

    public static string Lower<T>(T value)
        where T : Enum => value.ToString().ToLowerInvariant();

    [GeneratedRegex(@"global::(@?\w+\.)*")]
    private static partial Regex Qualifier();
}
