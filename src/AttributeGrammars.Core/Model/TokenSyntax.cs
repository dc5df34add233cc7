namespace AttributeGrammars.Core.Model;

/// <summary>A [Token].</summary>
/// <param name="Pattern">Its regular expression.</param>
/// <param name="Conversion">How its text becomes a value.</param>
/// <param name="Type">The type of that value as C#, not nullable.</param>
internal sealed record TokenSyntax(string Pattern, Conversion Conversion, string Type)
{
    public string? Name { get; init; }

    /// <summary>The convert hook, fully qualified. It may be accessible only inside the production.</summary>
    public string? Convert { get; init; }

    /// <summary>The scan hook, fully qualified. It may be accessible only inside the production.</summary>
    public string? Scan { get; init; }

    /// <summary>Whether that takes the text as a span of characters, and not as a string.</summary>
    public bool ScanTakesSpan { get; init; }
}

internal enum Conversion
{
    String,
    Char,
    Boolean,

    /// <summary>A bool that tells whether the token is there.</summary>
    Flag,

    /// <summary>A built-in integer type other than ulong.</summary>
    Integer,
    UInt64,
    Single,
    Double,
    Decimal,
    Enum,

    /// <summary>The type's own Parse(string, IFormatProvider).</summary>
    ParseWithCulture,

    /// <summary>The same, for a built-in number such as Half, whose Parse gives infinity for digits that are too large.</summary>
    ParseFinite,

    /// <summary>The type's own Parse(string).</summary>
    Parse,
    Hook,

    /// <summary>A hook that takes a span of characters.</summary>
    SpanHook,
}
