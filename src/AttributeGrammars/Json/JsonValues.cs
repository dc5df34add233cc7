using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>What was read for one node, by the numbers of its form's members.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class JsonValues
{
    private readonly (bool IsGiven, object? Value)[] values;

    internal JsonValues(int count) => values = new (bool, object?)[count];

    /// <summary>Whether the JSON has the member.</summary>
    public bool Has(int number) => values[number].IsGiven;

    /// <summary>A value or a node. Null if it was left out.</summary>
    public T Get<T>(int number) => (T)values[number].Value!;

    /// <summary>The nodes of a list.</summary>
    public IEnumerable<T> Items<T>(int number) => Get<List<object>>(number).Cast<T>();

    internal void Set(int number, object? value) => values[number] = (true, value);
}
