using System.Text.Json;
using System.Text.Json.Serialization;

namespace AttributeGrammars.CompilerServices;

/// <summary>Reads a tree from JSON, with no recursion. The serializer has checked that the text is complete.</summary>
/// <param name="options">The serializer's.</param>
/// <param name="isWholeText">Whether the tree is all that the serializer reads.</param>
internal sealed class JsonTreeReader(JsonSerializerOptions options, bool isWholeText)
{
    private const int MostNamesListed = 12;

    private readonly Stack<OpenNode> open = new();

    public object Read(ref Utf8JsonReader reader, JsonForm declared)
    {
        Open(ref reader, declared);
        while (true)
        {
            var parent = open.Peek();
            reader.Read();
            if (parent.Items is { } items)
            {
                ReadItem(ref reader, parent, items);
            }
            else if (reader.TokenType == JsonTokenType.PropertyName)
            {
                ReadProperty(ref reader, parent);
            }
            else
            {
                var node = Close(parent);
                if (!open.TryPeek(out var outer))
                {
                    return node;
                }

                outer.Add(node);
            }
        }
    }

    private static string NamesIn(JsonForm declared) =>
        string.Join(", ", declared.ByName.Keys.Take(MostNamesListed)) + (declared.ByName.Count > MostNamesListed ? ", …" : ".");

    private static string Describe(JsonTokenType token) => token switch
    {
        JsonTokenType.StartObject => "an object",
        JsonTokenType.StartArray => "an array",
        JsonTokenType.String => "a string",
        JsonTokenType.Number => "a number",
        JsonTokenType.Null => "null",
        _ => "true or false",
    };

    private void Open(ref Utf8JsonReader reader, JsonForm declared)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            throw Fault($"Expected an object for {declared.Name}, but found {Describe(reader.TokenType)}.");
        }

        var isKnown = declared is { Build: not null, ByName.Count: 1 };
        open.Push(new(isKnown ? declared : ProductionAhead(reader, declared)));
    }

    /// <param name="ahead">A copy of the reader, since the name may come after other properties.</param>
    /// <param name="declared">The type that is expected.</param>
    private JsonForm ProductionAhead(Utf8JsonReader ahead, JsonForm declared)
    {
        while (ahead.Read() && ahead.TokenType == JsonTokenType.PropertyName)
        {
            if (ahead.ValueTextEquals(JsonForm.TypeProperty))
            {
                return ReadProduction(ref ahead, declared);
            }

            ahead.TrySkip();
        }

        return declared.Build is not null
            ? declared
            : throw Fault($"This {declared.Name} needs a \"{JsonForm.TypeProperty}\", which is one of {NamesIn(declared)}");
    }

    private JsonForm ReadProduction(ref Utf8JsonReader reader, JsonForm declared)
    {
        reader.Read();
        var name = reader.TokenType == JsonTokenType.String ? reader.GetString()! : null;
        if (name is not null && declared.ByName.TryGetValue(name, out var form))
        {
            return form;
        }

        var found = name is null ? Describe(reader.TokenType) : ValueText.Of(name);
        throw Fault($"The \"{JsonForm.TypeProperty}\" of {declared.Name} can't be {found}. It is one of {NamesIn(declared)}");
    }

    private void ReadProperty(ref Utf8JsonReader reader, OpenNode node)
    {
        var (name, form) = (reader.GetString()!, node.Form);
        var comparison = options.PropertyNameCaseInsensitive ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        (node.Property, node.Number) = (null, form.Members.FindIndex(member => member.NameUnder(options).Equals(name, comparison)));
        if (name == JsonForm.TypeProperty)
        {
            if (ReadProduction(ref reader, form) != form)
            {
                throw Fault($"This {form.Name} has a second \"{name}\".");
            }
        }
        else if (node.Number >= 0)
        {
            node.Property = name;
            reader.Read();
            ReadMember(ref reader, node, form.Members[node.Number]);
        }
        else if (options.UnmappedMemberHandling == JsonUnmappedMemberHandling.Disallow)
        {
            throw Fault($"{form.Name} has no member {ValueText.Of(name)}.");
        }
        else
        {
            reader.TrySkip();
        }
    }

    private void ReadMember(ref Utf8JsonReader reader, OpenNode node, JsonMember member)
    {
        if (node.Values.Has(node.Number))
        {
            throw Fault($"{node.Form.Name}.{member.Name} is given twice.");
        }

        if (member.Form is null || reader.TokenType == JsonTokenType.Null)
        {
            var value = member.Form is null ? ReadValue(ref reader, node, member) : null;
            var isAllowed = value is not null || member.Absence.HasFlag(JsonAbsence.Null);
            node.Values.Set(node.Number, isAllowed ? value : throw Fault($"{node.Form.Name}.{member.Name} can't be null."));
        }
        else if (!member.IsList)
        {
            Open(ref reader, member.Form());
        }
        else
        {
            node.Items = reader.TokenType == JsonTokenType.StartArray
                ? []
                : throw Fault($"Expected an array for {node.Form.Name}.{member.Name}, but found {Describe(reader.TokenType)}.");
        }
    }

    private void ReadItem(ref Utf8JsonReader reader, OpenNode node, List<object> items)
    {
        if (reader.TokenType == JsonTokenType.EndArray)
        {
            node.Values.Set(node.Number, items);
            node.Items = null;
        }
        else
        {
            Open(ref reader, node.Form.Members[node.Number].Form!());
        }
    }

    private object? ReadValue(ref Utf8JsonReader reader, OpenNode node, JsonMember member)
    {
        try
        {
            return JsonSerializer.Deserialize(ref reader, options.GetTypeInfo(member.Type));
        }
        catch (JsonTreeException inner)
        {
            throw Fault(inner.Reason, inner.InnerException, inner.WholePath[1..]);
        }
        catch (JsonException inner)
        {
            throw Fault($"This is no valid value for {node.Form.Name}.{member.Name}.", inner, inner.Path?[1..]);
        }
    }

    private object Close(OpenNode node)
    {
        foreach (var (number, member) in node.Form.Members.Select((member, number) => (number, member)))
        {
            if (member.Absence == JsonAbsence.None && !node.Values.Has(number))
            {
                node.Property = member.NameUnder(options);
                throw Fault($"{node.Form.Name}.{member.Name} is missing.");
            }
        }

        open.Pop();
        try
        {
            return node.Form.Build!(node.Values);
        }
        catch (Exception refusal) when (TokenValues.IsRejection(refusal))
        {
            throw Fault($"This is no valid {node.Form.Name}: {refusal.Message}", refusal);
        }
    }

    private JsonTreeException Fault(string reason, Exception? cause = null, string? pathInValue = null) =>
        new(reason, string.Concat(open.Reverse().Select(node => node.Step)) + pathInValue, isWholeText, cause);

    /// <summary>A node whose object has begun and not ended.</summary>
    private sealed class OpenNode(JsonForm form)
    {
        public JsonForm Form => form;

        public JsonValues Values { get; } = new(form.Members.Count);

        /// <summary>The member that is being read.</summary>
        public int Number { get; set; }

        /// <summary>What the JSON calls that member.</summary>
        public string? Property { get; set; }

        /// <summary>While that member is an open list, its nodes so far.</summary>
        public List<object>? Items { get; set; }

        /// <summary>Its part of the path.</summary>
        public string Step =>
            Property is null ? "" : Items is null ? $".{Property}" : FormattableString.Invariant($".{Property}[{Items.Count}]");

        public void Add(object child)
        {
            if (Items is null)
            {
                Values.Set(Number, child);
            }
            else
            {
                Items.Add(child);
            }
        }
    }
}
