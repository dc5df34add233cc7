using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>What the JSON of a node type holds. It counts only if the type's grammar sets <c>Json</c>.</summary>
internal sealed record NodeJson
{
    /// <summary>A production's parameters in order, then its settable properties.</summary>
    public EquatableArray<JsonMember> Members { get; init; }

    /// <summary>The id of the type inside which alone this one can be named, if not all of the assembly may.</summary>
    public string? PrivateTo { get; init; }

    /// <summary>Why its nodes can't be written or read.</summary>
    public EquatableArray<Finding> Obstacles { get; init; }
}

/// <param name="Name">Unescaped.</param>
/// <param name="Shape">How the constructor or the setter takes it.</param>
/// <param name="Value">An expression that gives it in a generated part of the type.</param>
internal sealed record JsonMember(string Name, JsonRole Role, Shape Shape, string Value)
{
    /// <summary>What <c>[JsonPropertyName]</c> says.</summary>
    public string? JsonName { get; init; }

    public bool CanBeNull { get; init; }

    /// <summary>A parameter's default value, as C#.</summary>
    public string? Default { get; init; }
}

internal enum JsonRole
{
    Parameter,
    RequiredProperty,
    OptionalProperty,
}
