using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace AttributeGrammars.CompilerServices;

/// <summary>Tells the serializer to convert a node type by its <see cref="JsonForm"/>.</summary>
/// <typeparam name="T">The type that has the attribute.</typeparam>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class JsonNodeAttribute<T> : JsonConverterAttribute
    where T : class, IJsonNode
{
    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert) => new Converter();

    private sealed class Converter : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            (T)new JsonTreeReader(options, isWholeText: reader.CurrentDepth == 0).Read(ref reader, JsonForm.Of<T>());

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            new JsonTreeWriter(writer, options).Write(value, JsonForm.Of<T>());
    }
}
