using System.Text.RegularExpressions;

namespace Benchmarks.Parsing;

// Further start symbols read the same productions in other ways. Each sets every option, or it would take another's.
[Grammar(Parser = ParserKind.LL1, Scanning = ScanningMode.Global, Recover = false), Production("Value")]
public sealed partial record JsonTopDown(Json Value);

[Grammar(Parser = ParserKind.Glr, Scanning = ScanningMode.Global, Recover = false), Production("Value")]
public sealed partial record GeneralJson(Json Value);

[Grammar(Parser = ParserKind.Lalr1, Scanning = ScanningMode.Contextual, Recover = true), Production("Value")]
public sealed partial record RecoveringJson(Json Value);

[Nonterminal, Grammar(Skip = @"[ \t\r\n]+", Parser = ParserKind.Lalr1, Scanning = ScanningMode.Global, Recover = false)]
public abstract partial record Json
{
    public const string StringPattern = """
        "([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*"
        """;

    public static string Unquote(ReadOnlySpan<char> token) => token.Contains('\\') ? Regex.Unescape(token[1..^1].ToString()) : token[1..^1].ToString();
}

[Production("'{' {Members / ','} '}'")]
public sealed partial record JsonObject(IReadOnlyList<JsonMember> Members) : Json;

[Production("Name ':' Value")]
public sealed partial record JsonMember([Token(Json.StringPattern, Name = "string", Convert = nameof(Json.Unquote))] string Name, Json Value);

[Production("'[' {Items / ','} ']'")]
public sealed partial record JsonArray(IReadOnlyList<Json> Items) : Json;

[Production("Value")]
public sealed partial record JsonString([Token(Json.StringPattern, Convert = nameof(Json.Unquote))] string Value) : Json;

[Production("Value")]
public sealed partial record JsonNumber([Token(@"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")] double Value) : Json;

[Production("Value")]
public sealed partial record JsonBoolean([Token("true|false")] bool Value) : Json;

[Production("'null'")]
public sealed partial record JsonNull : Json;
