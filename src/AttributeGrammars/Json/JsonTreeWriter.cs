using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace AttributeGrammars.CompilerServices;

/// <summary>Writes a tree as JSON, with no recursion.</summary>
internal sealed class JsonTreeWriter(Utf8JsonWriter writer, JsonSerializerOptions options)
{
    /// <summary>What the serializer takes a <c>MaxDepth</c> of 0 for.</summary>
    private const int DefaultMaxDepth = 64;

    private readonly int maxDepth = options.MaxDepth == 0 ? DefaultMaxDepth : options.MaxDepth;

    public void Write(object root, JsonForm declared)
    {
        var open = new Stack<IEnumerator<Held>>([WriteNode(new(root, declared)).GetEnumerator()]);
        while (open.TryPeek(out var innermost))
        {
            if (innermost.MoveNext())
            {
                open.Push(WriteNode(innermost.Current).GetEnumerator());
            }
            else
            {
                open.Pop().Dispose();
            }
        }
    }

    /// <summary>Pauses at each node that this one holds, until that is written.</summary>
    private IEnumerable<Held> WriteNode(Held held)
    {
        if (held.Node is not { } node)
        {
            writer.WriteNullValue();
            yield break;
        }

        var form = held.Declared.ProductionOf(node);
        Open(form);
        foreach (var (member, value) in form.Members.Zip(form.ValuesOf!(node)).Where(pair => !IsLeftOut(pair.First, pair.Second)))
        {
            writer.WritePropertyName(member.NameUnder(options));
            if (value is null)
            {
                writer.WriteNullValue();
            }
            else if (member.Form is null)
            {
                WriteValue(member, value);
            }
            else if (member.IsList)
            {
                writer.WriteStartArray();
                foreach (var item in (IEnumerable)value)
                {
                    yield return new(item, member.Form());
                }

                writer.WriteEndArray();
            }
            else
            {
                yield return new(value, member.Form());
            }
        }

        writer.WriteEndObject();
    }

    private void Open(JsonForm form)
    {
        if (writer.CurrentDepth >= maxDepth)
        {
            throw new JsonException(FormattableString.Invariant($"This {form.Name} lies more than {maxDepth} levels deep. ")
                + "Raise JsonSerializerOptions.MaxDepth, or if some property leads back up the tree, mark it [JsonIgnore].");
        }

        writer.WriteStartObject();
        if (!form.StandsAlone)
        {
            writer.WriteString(JsonForm.TypeProperty, form.Name);
        }
    }

    /// <summary>A member that has a default would be read back as that, and not as null.</summary>
    private bool IsLeftOut(JsonMember member, object? value) =>
        value is null && member.Absence == JsonAbsence.Null
        && options.DefaultIgnoreCondition is JsonIgnoreCondition.WhenWritingNull or JsonIgnoreCondition.WhenWritingDefault;

    /// <summary>A node may keep a list as another kind than its constructor takes.</summary>
    private void WriteValue(JsonMember member, object value) =>
        JsonSerializer.Serialize(writer, value, options.GetTypeInfo(member.Type.IsInstanceOfType(value) ? member.Type : value.GetType()));

    private readonly record struct Held(object? Node, JsonForm Declared);
}
