using System.Collections.Immutable;

namespace RuleEngine;

/// <summary>The columns of a table. A row is an array with one cell for each.</summary>
public sealed class Schema(params ImmutableArray<(string Name, Kind Kind)> columns)
{
    /// <summary>The position of a column, or -1.</summary>
    public int IndexOf(string name) => columns.Select(column => column.Name).ToList().IndexOf(name);

    public Kind KindAt(int index) => columns[index].Kind;

    public override string ToString() => string.Join(", ", columns.Select(column => column.Name));
}

/// <summary>The type of a column or of an expression.</summary>
public enum Kind
{
    /// <summary>That of an expression whose mistake is reported already. It fits everywhere.</summary>
    Unknown,

    /// <summary>A cell holds a <see cref="bool"/>.</summary>
    Truth,

    /// <summary>A cell holds a <see cref="double"/>.</summary>
    Number,

    /// <summary>A cell holds a <see cref="string"/>.</summary>
    Text,
}
