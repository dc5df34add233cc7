using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Parsing;

/// <summary>What one node type declares about how it is written.</summary>
internal sealed record NodeSyntax
{
    /// <summary>The syntax string. Null if the parser never builds this type.</summary>
    public string? Text { get; init; }

    public Precedence? Precedence { get; init; }

    /// <summary>The constructor's parameters, if there is a syntax string.</summary>
    public EquatableArray<SyntaxParameter> Parameters { get; init; }

    /// <summary>The id of the type inside which alone the constructor can be called, if not all of the assembly may.</summary>
    public string? PrivateTo { get; init; }

    /// <summary>The [Location] properties that this type itself declares.</summary>
    public EquatableArray<LocationProperty> Locations { get; init; }

    public EquatableArray<SkipHook> SkipHooks { get; init; }

    /// <summary>What [Grammar] says about parsing. Null where it says nothing.</summary>
    public string? Skip { get; init; }

    public bool? IgnoreCase { get; init; }

    public bool? TopDown { get; init; }

    /// <summary>The names of a start symbol's generated members that the type has taken for its own.</summary>
    public EquatableArray<string> TakenNames { get; init; }

    /// <summary>Mistakes that show in this type alone.</summary>
    public EquatableArray<Finding> Findings { get; init; }
}

internal sealed record Precedence(int Level, Grouping Grouping);

/// <summary>The values are those of the public Associativity.</summary>
internal enum Grouping
{
    Left,
    Right,
    None,
}

/// <summary>A constructor parameter, as the parser sees it.</summary>
/// <param name="Name">Its name, unescaped.</param>
/// <param name="Type">Its type, as C#.</param>
/// <param name="ItemType">The type of a list's items; otherwise the same as <paramref name="Type"/>.</param>
internal sealed record SyntaxParameter(string Name, string Type, string ItemType)
{
    public ListKind List { get; init; }

    /// <summary>The id of the child's node type, if this is a child or a list of them.</summary>
    public string? Node { get; init; }

    public TokenSyntax? Token { get; init; }

    /// <summary>Whether the type has a value for "absent": it is nullable or a list.</summary>
    public bool CanBeAbsent { get; init; }

    /// <summary>Whether the node stores something else under this name than what its constructor is given.</summary>
    public bool IsAltered { get; init; }

    /// <summary>The declared default value, as C#.</summary>
    public string? Default { get; init; }
}

internal enum ListKind
{
    None,

    /// <summary>An interface that both arrays and lists implement.</summary>
    Interface,
    List,
    Array,
    ImmutableArray,
    ImmutableList,
}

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

    /// <summary>The type's own Parse(string).</summary>
    Parse,
    Hook,

    /// <summary>A hook that takes a span of characters.</summary>
    SpanHook,
}

/// <param name="Name">The property's name, unescaped.</param>
/// <param name="Modifiers">Its modifiers, as written.</param>
/// <param name="Setter">Its set or init accessor with modifiers, if it has one.</param>
internal sealed record LocationProperty(string Name, string Modifiers, string? Setter)
{
    public const string Type = "global::AttributeGrammars.SourceSpan";
}

/// <summary>A [Skip] method.</summary>
internal sealed record SkipHook(string Method, string Opening);
