using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>What one node type declares about how it is written.</summary>
internal sealed record NodeSyntax
{
    /// <summary>The syntax string. Null if the parser never builds this type.</summary>
    public string? Text { get; init; }

    public Precedence? Precedence { get; init; }

    public int Prefer { get; init; }

    /// <summary>What is skipped between the production's own parts, if not what the grammar skips.</summary>
    public string? Skip { get; init; }

    /// <summary>The id of the type inside which alone the constructor can be called, if not all of the assembly may.</summary>
    public string? PrivateTo { get; init; }

    /// <summary>Whether a parser in another assembly can call the constructor.</summary>
    public bool HasPublicConstructor { get; init; }

    /// <summary>The [Location] and [Trivia] properties that this type itself declares.</summary>
    public EquatableArray<FilledProperty> Filled { get; init; }

    public EquatableArray<SkipHook> SkipHooks { get; init; }

    public ParsingOptions Options { get; init; } = new();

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

/// <summary>A property that the parser fills once its node is constructed.</summary>
/// <param name="Name">The property's name, unescaped.</param>
/// <param name="Modifiers">Its modifiers, as written.</param>
/// <param name="Setter">Its set or init accessor with modifiers, if it has one.</param>
internal sealed record FilledProperty(string Name, string Modifiers, string? Setter)
{
    public const string SpanType = "global::AttributeGrammars.SourceSpan";

    /// <summary>Whether it gets the text before the node, and not a location.</summary>
    public bool IsTrivia { get; init; }

    /// <summary>The parameter whose location it gets. Null for that of the whole node.</summary>
    public string? Token { get; init; }

    public string Type => IsTrivia ? "string" : SpanType;
}

/// <summary>A [Skip] method.</summary>
internal sealed record SkipHook(string Method, string Opening)
{
    /// <summary>Whether it takes the text as a span of characters, and not as a string.</summary>
    public bool TakesSpan { get; init; }
}
