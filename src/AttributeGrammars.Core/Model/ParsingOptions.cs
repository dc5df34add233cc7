using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>What <c>[Grammar]</c> says about text. Null where it says nothing.</summary>
internal sealed record ParsingOptions
{
    public string? Skip { get; init; }

    public bool? IgnoreCase { get; init; }

    public ParsingMethod? Method { get; init; }

    public bool? Contextual { get; init; }

    public EquatableArray<string>? Reserved { get; init; }

    public bool? Indentation { get; init; }

    public bool? Recover { get; init; }

    public bool? Print { get; init; }
}

/// <summary>The values are those of the public ParserKind.</summary>
internal enum ParsingMethod
{
    Lalr1,
    LL1,
    Glr,
}
