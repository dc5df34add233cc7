using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>What one node type declares about how it is written.</summary>
internal sealed record NodeSyntax
{
    /// <summary>The syntax string. Null if the parser never builds this type.</summary>
    public string? Text { get; init; }

    public Precedence? Precedence { get; init; }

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

/// <param name="Name">The property's name, unescaped.</param>
/// <param name="Modifiers">Its modifiers, as written.</param>
/// <param name="Setter">Its set or init accessor with modifiers, if it has one.</param>
internal sealed record LocationProperty(string Name, string Modifiers, string? Setter)
{
    public const string Type = "global::AttributeGrammars.SourceSpan";
}

/// <summary>A [Skip] method.</summary>
internal sealed record SkipHook(string Method, string Opening);
