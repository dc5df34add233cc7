using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using AttributeGrammars.CompilerServices;

namespace AttributeGrammars;

/// <summary>Converts the trees of every grammar that sets <see cref="GrammarAttribute.Json"/>.</summary>
/// <remarks>
/// The serializer finds their conversion by itself, unless it works from a <see cref="JsonSerializerContext"/>, whose generator
/// can't see ours. Name this type among the converters of such a context.
/// </remarks>
public sealed class TreeJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => MarkerOf(typeToConvert) is not null;

    /// <inheritdoc/>
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        MarkerOf(typeToConvert)?.CreateConverter(typeToConvert);

    private static JsonConverterAttribute? MarkerOf(Type type) =>
        type.IsAssignableTo(typeof(IJsonNode)) ? type.GetCustomAttribute<JsonConverterAttribute>(inherit: false) : null;
}
