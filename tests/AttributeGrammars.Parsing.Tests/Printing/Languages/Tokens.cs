using System.Collections.Immutable;
using System.Globalization;

namespace AttributeGrammars.Parsing.Tests.Printing.Tokens;

public enum Color
{
    Red,
    DarkBlue,
}

[Nonterminal, Grammar(Print = true)]
public abstract partial record Setting;

[Production("'int' Value")]
public sealed partial record Whole([Token("[0-9]+")] int Value) : Setting;

[Production("'offset' Value")]
public sealed partial record Offset([Token("[-+][0-9]{4}")] int Value) : Setting;

[Production("'real' Value")]
public sealed partial record Real([Token(@"[0-9]+\.[0-9]+")] double Value) : Setting;

[Production("'sci' Value")]
public sealed partial record Scientific([Token(@"[0-9]\.[0-9]+E-?[0-9]+")] double Value) : Setting;

[Production("'price' Value")]
public sealed partial record Price([Token(@"[0-9]+\.[0-9]+")] decimal Value) : Setting;

[Production("'color' Value")]
public sealed partial record Paint([Token("[A-Z]+")] Color Value) : Setting;

[Production("'truth' Value")]
public sealed partial record Truth([Token("tRUE|fALSE")] bool Value) : Setting;

[Production("'day' Value")]
public sealed partial record Day([Token("[0-9]{4}-[0-9]{2}-[0-9]{2}")] DateOnly Value) : Setting;

[Production("'name' [IsPublic] Value [':' Size]")]
public sealed partial record Named([Token("public")] bool IsPublic, [Token("[a-z]+")] string Value, [Token("[0-9]+")] int Size = 1) : Setting;

[Production("'say' {Texts / ','}+ [',']")]
public sealed partial record Say([Token("\"[^\"]*\"", Convert = nameof(Say.Unquote), Print = nameof(Say.Quote))] ImmutableArray<string> Texts) : Setting
{
    private static string Unquote(string text) => text[1..^1];

    private static string Quote(string text) => $"\"{text}\"";
}

[Production("'bytes' Value")]
public sealed partial record Bytes([Token("#[0-9A-F]+", Convert = nameof(Hex.Read), Print = nameof(Hex.Write))] byte[] Value) : Setting;

[Production("'percent' Value")]
public sealed partial record Percent([Token("[0-9]+%|%", Convert = nameof(Percent.Read), Print = nameof(Percent.Write))] double? Value) : Setting
{
    private static double? Read(string text) => text == "%" ? null : double.Parse(text[..^1], CultureInfo.InvariantCulture) / 100;

    private static string Write(double? value) => string.Create(CultureInfo.InvariantCulture, $"{value * 100:F0}%");
}

[Production("'link' Value")]
public sealed partial record Link([Token("<[^>]*>", Convert = nameof(Link.Read))] Uri Value) : Setting
{
    private static Uri Read(string text) => new(text[1..^1]);
}

[Production("'sign' Value")]
public sealed partial record Sign([Token("up|down", Convert = nameof(Sign.Read))] int Value) : Setting
{
    private static int Read(string text) => text == "up" ? 1 : -1;
}

[Production("'raw' Value ~ Tail")]
public sealed partial record Raw([Token(@"\{", Scan = nameof(Raw.Balanced))] string Value, [Token("[a-z]+")] string Tail) : Setting
{
    private static int Balanced(string text, int start)
    {
        for (int i = start, depth = 0; i < text.Length; i++)
        {
            if ((depth += text[i] switch { '{' => 1, '}' => -1, _ => 0 }) == 0)
            {
                return i + 1;
            }
        }

        return -1;
    }
}

[Production("'range' [From '..' To] (Step | 'by' Unit | 'all')")]
public sealed partial record Interval(
    [Token("[0-9]+")] int? From, [Token("[0-9]+")] int? To, [Token("[A-Z]+")] string? Step, [Token("[a-z]+")] string? Unit, int Weight = 3) : Setting;

[Production("'glue' Left ~ Right")]
public sealed partial record Glued([Token("[a-z]+")] string Left, [Token("[a-z]+")] string Right) : Setting;

[Production("'of' {Items} ';'")]
public sealed partial class Mutable(List<Mutable> items)
{
    public List<Mutable> Items { get; } = items;
}

[Grammar(Print = true), Production("Top")]
public sealed partial class MutableRoot(Mutable top)
{
    public Mutable Top { get; } = top;
}

internal static class Hex
{
    public static byte[] Read(string text) => Convert.FromHexString(text[1..]);

    public static string Write(byte[] bytes) => $"#{Convert.ToHexString(bytes)}";
}
