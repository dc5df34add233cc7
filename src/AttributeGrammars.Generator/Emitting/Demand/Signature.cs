namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>The type of a slot and of its parameters, in generated code.</summary>
internal sealed record Signature(string Type, IReadOnlyList<string> ParameterTypes)
{
    /// <summary>Stands for a type that not every node type may name.</summary>
    public const string Opaque = "object?";

    public bool IsMethod => ParameterTypes.Count > 0;

    public IReadOnlyList<string> Names => [.. ParameterTypes.Select((_, i) => FormattableString.Invariant($"__argument{i + 1}"))];

    public IEnumerable<string> Declarations => ParameterTypes.Zip(Names, (type, name) => $"{type} {name}");

    /// <summary>What follows the name where a member for the slot is declared.</summary>
    public string Parameters => IsMethod ? $"({string.Join(", ", Declarations)})" : "";

    /// <summary>What follows the name where such a member is read.</summary>
    public string Arguments => IsMethod ? $"({string.Join(", ", Names)})" : "";

    public static string Convert(string value, string from, string to) => from == Opaque && to != Opaque ? $"({to})({value})" : value;

    /// <summary>This signature's parameters, as arguments to a member that has the other.</summary>
    public IEnumerable<string> ArgumentsFor(Signature other) => Names.Select((name, i) => Convert(name, ParameterTypes[i], other.ParameterTypes[i]));
}
