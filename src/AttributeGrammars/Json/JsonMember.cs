using System.ComponentModel;
using System.Text.Json;

namespace AttributeGrammars.CompilerServices;

/// <summary>In what ways the JSON of a node may give a member no value.</summary>
[Flags]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum JsonAbsence
{
    /// <summary>It must have one.</summary>
    None = 0,

    /// <summary>It may be null, or left out.</summary>
    Null = 1,

    /// <summary>It may be left out, and then has the default that its type gives it.</summary>
    Default = 2,
}

/// <summary>A constructor's parameter or a settable property, as JSON holds it.</summary>
/// <param name="jsonName">What <c>[JsonPropertyName]</c> says.</param>
/// <param name="name">Its name in C#.</param>
/// <param name="type">That of the value, or of a list's nodes.</param>
/// <param name="absence">Whether it needs a value.</param>
internal sealed class JsonMember(string name, Type type, JsonAbsence absence, string? jsonName)
{
    private Converted? last;

    public string Name => name;

    public Type Type => type;

    public JsonAbsence Absence => absence;

    /// <summary>Set if it holds nodes.</summary>
    public Func<JsonForm>? Form { get; init; }

    public bool IsList { get; init; }

    public string NameUnder(JsonSerializerOptions options)
    {
        if (jsonName is not null || options.PropertyNamingPolicy is not { } policy)
        {
            return jsonName ?? name;
        }

        return (last is { } known && known.Policy == policy ? known : last = new(policy, policy.ConvertName(name))).Name;
    }

    private sealed record Converted(JsonNamingPolicy Policy, string Name);
}
