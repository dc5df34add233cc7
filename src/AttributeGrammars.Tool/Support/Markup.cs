using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace AttributeGrammars.Tool.Support;

/// <summary>HTML or SVG. It is made from an interpolated string whose holes are escaped, so that users' text stays text.</summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder text = new(literalLength + (formattedCount * 8));

    public static Markup None => new(0, 0);

    /// <summary>One of the tool's own style sheets or scripts.</summary>
    public static Markup Resource(string name)
    {
        using var reader = new StreamReader(typeof(Markup).Assembly.GetManifestResourceStream(name)!);
        var markup = None;
        markup.AppendLiteral(reader.ReadToEnd());
        return markup;
    }

    public static Markup Of(Markup markup) => markup;

    public static Markup If(bool condition, Markup markup) => condition ? markup : None;

    public static Markup Each<T>(IEnumerable<T> items, Func<T, Markup> show, string separator = "")
    {
        var (all, before) = (None, "");
        foreach (var item in items)
        {
            all.AppendFormatted(before);
            all.AppendFormatted(show(item));
            before = separator;
        }

        return all;
    }

    public void AppendLiteral(string literal) => text.Append(literal);

    public void AppendFormatted(Markup markup) => text.Append(markup.text);

    public void AppendFormatted(int number) => text.Append(number.ToString(CultureInfo.InvariantCulture));

    public void AppendFormatted(double number) => text.Append(number.ToString("0.#", CultureInfo.InvariantCulture));

    public void AppendFormatted(string? content)
    {
        foreach (var c in PlainText.Printable(content ?? ""))
        {
            _ = c switch
            {
                '<' => text.Append("&lt;"),
                '>' => text.Append("&gt;"),
                '&' => text.Append("&amp;"),
                '"' => text.Append("&quot;"),
                _ => text.Append(c),
            };
        }
    }

    public override string ToString() => text.ToString();
}
