namespace Python;

/// <summary>The patterns of the lexical analysis.</summary>
internal static class Tokens
{
    public const string Name = $@"{NameStart}({NameStart}|[\p{{Mn}}\p{{Mc}}\p{{Nd}}\p{{Pc}}\u00B7\u0387\u1369-\u1371\u19DA])*";

    public const string Number = $"{Integer}|{Float}|({Float}|{Digits})[jJ]";

    public const string String = $"(?i:[bru]|br|rb)?({ShortSingle}|{ShortDouble}|{LongSingle}|{LongDouble})";

    public const string FormatPrefix = "(?i:f|fr|rf)";

    // The text of an f-string. It ends in a lone backslash before a brace. In triple quotes, a lone quote is a text of its own.
    public const string InSingle = $@"([^'{{}}\\\r\n]|{FormatEscape})+\\?|\\";
    public const string InDouble = $@"([^""{{}}\\\r\n]|{FormatEscape})+\\?|\\";
    public const string InTripleSingle = $@"([^'{{}}\\]|{FormatEscape})+\\?|\\|'";
    public const string InTripleDouble = $@"([^""{{}}\\]|{FormatEscape})+\\?|\\|""";

    /// <summary>Beyond U+FFFF, it takes the planes that are mostly letters and marks, and leaves out the one with the emoji.</summary>
    private const string NameStart = @"([\p{L}\p{Nl}_\u1885\u1886\u2118\u212E]|[\uD800-\uD83B\uD840-\uD888\uDB40][\uDC00-\uDFFF])";

    private const string Digits = "[0-9](_?[0-9])*";
    private const string Integer = "[1-9](_?[0-9])*|0(_?0)*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[0-9a-fA-F])+";
    private const string Exponent = $"[eE][-+]?{Digits}";
    private const string Float = $@"({Digits}\.({Digits})?|\.{Digits})({Exponent})?|{Digits}{Exponent}";

    private const string Escape = @"\\(\r\n|[\s\S])";
    private const string ShortSingle = $@"'([^'\\\r\n]|{Escape})*'";
    private const string ShortDouble = $@"""([^""\\\r\n]|{Escape})*""";
    private const string LongSingle = $@"'''('{{0,2}}([^'\\]|{Escape}))*'''";
    private const string LongDouble = $@"""""""(""{{0,2}}([^""\\]|{Escape}))*""""""";
    private const string FormatEscape = @"\\N\{[-A-Za-z0-9 ]+\}|\\\r\n|\\[^{}]|\{\{|\}\}";
}
