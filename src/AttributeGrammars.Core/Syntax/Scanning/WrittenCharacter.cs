using System.Text.RegularExpressions;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>A character of a pattern, plain or escaped, or an escape such as <c>\d</c> that stands for many.</summary>
/// <param name="Code">Its code point. Null if it stands for many.</param>
/// <param name="End">The index just past it.</param>
internal readonly record struct WrittenCharacter(int? Code, int End)
{
    private static readonly Regex Escape = new(
        @"\G\\(?:(?<many>[pP]\{[^}]*\}|[dDsSwW])|x..|u....|c.|[0-7]{1,3}|.)", RegexOptions.Singleline);

    /// <summary>Whether it lies beyond U+FFFF, and so takes two UTF-16 units.</summary>
    public bool IsPair => Code > char.MaxValue;

    public bool IsHalfOfPair => Code is >= 0xD800 and <= 0xDFFF;

    /// <summary>Reads one character, which may be a surrogate pair.</summary>
    public static WrittenCharacter At(string pattern, int start)
    {
        var first = UnitAt(pattern, start);
        if (first.Code is not { } high || !char.IsHighSurrogate((char)high) || first.End == pattern.Length)
        {
            return first;
        }

        return UnitAt(pattern, first.End) is ({ } low, var end) && char.IsLowSurrogate((char)low)
            ? new(char.ConvertToUtf32((char)high, (char)low), end)
            : first;
    }

    /// <summary>Reads one UTF-16 unit, as Regex does.</summary>
    public static WrittenCharacter UnitAt(string pattern, int start)
    {
        if (Escape.Match(pattern, start) is not { Success: true } escape)
        {
            return new(pattern[start], start + 1);
        }

        return new(escape.Groups["many"].Success ? null : Unescaped(escape.Value), start + escape.Length);
    }

    private static int? Unescaped(string escape)
    {
        try
        {
            return Regex.Unescape(escape)[0];
        }
        catch (ArgumentException)
        {
            // An anchor or a backreference, met while looking for the second half of a pair.
            return null;
        }
    }
}
