using System.Text;
using System.Text.RegularExpressions;

namespace Python;

/// <summary>Decodes a file as Python does: as UTF-8, unless a comment in its first two lines names another encoding.</summary>
public static partial class SourceEncoding
{
    /// <summary>Python's names that .NET spells differently, in lower case and without hyphens or underscores.</summary>
    private static readonly Dictionary<string, string> Aliases = new()
    {
        ["utf8"] = "utf-8",
        ["utf8sig"] = "utf-8",
        ["u8"] = "utf-8",
        ["latin"] = "iso-8859-1",
        ["latin1"] = "iso-8859-1",
        ["isolatin1"] = "iso-8859-1",
        ["latin9"] = "iso-8859-15",
        ["macroman"] = "macintosh",
        ["eucjp"] = "euc-jp",
        ["euckr"] = "euc-kr",
        ["shiftjis"] = "shift_jis",
    };

    static SourceEncoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <exception cref="InvalidDataException">The encoding is unknown, or the bytes are not in it.</exception>
    public static string Decode(byte[] bytes)
    {
        var hasMark = bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble);
        var body = bytes.AsSpan(hasMark ? Encoding.UTF8.Preamble.Length : 0);
        var declaration = Declaration().Match(Encoding.Latin1.GetString(body[..Math.Min(body.Length, 4096)]));
        var name = declaration.Success ? declaration.Groups["name"].Value : "utf-8";
        var encoding = Find(name) ?? throw new InvalidDataException($"The encoding '{name}' is unknown.");
        if (hasMark && !name.Replace('_', '-').StartsWith("utf-8", StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidDataException($"The file has the byte-order mark of UTF-8, but declares the encoding '{name}'.");
        }

        try
        {
            var text = encoding.GetString(body);
            return text.Contains('\0') ? throw new InvalidDataException("This is a binary file, not a program's text.") : text;
        }
        catch (DecoderFallbackException exception)
        {
            throw new InvalidDataException($"The file is not valid {name}. Declare its encoding: # coding: NAME", exception);
        }
    }

    private static Encoding? Find(string name)
    {
        // Emacs adds the kind of line ends to the name.
        var plain = LineEndSuffix().Replace(name.ToLowerInvariant(), "").Replace("-", "").Replace("_", "");
        var spelled = Aliases.GetValueOrDefault(plain)
            ?? (plain.StartsWith("iso8859", StringComparison.Ordinal) ? $"iso-8859-{plain["iso8859".Length..]}" : null)
            ?? name.Replace('_', '-');
        try
        {
            return plain is ['c', 'p', .. var digits] && int.TryParse(digits, out var page)
                ? Encoding.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                : Encoding.GetEncoding(spelled, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    [GeneratedRegex("-(unix|dos|mac)$")]
    private static partial Regex LineEndSuffix();

    /// <summary>The second line counts only if the first has no code.</summary>
    [GeneratedRegex(@"\A([ \t\f]*(#[^\r\n]*)?(\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*(?<name>[-\w.]+)")]
    private static partial Regex Declaration();
}
