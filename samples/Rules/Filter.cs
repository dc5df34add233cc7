using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace RuleEngine;

/// <summary>A condition that has been read and checked. It is safe to use from any number of threads.</summary>
public sealed class Filter
{
    /// <summary>Each <c>and</c> and <c>or</c> of a chain is one more level, so the serializer's limit of 64 is soon reached.</summary>
    private static readonly JsonSerializerOptions Json = new() { MaxDepth = 10_000 };

    private readonly Condition condition;

    private Filter(Condition condition) => this.condition = condition;

    /// <param name="source">A condition's text, or its JSON, which starts with a brace.</param>
    /// <param name="schema">The columns that it may name.</param>
    /// <param name="filter">Null if there are errors.</param>
    /// <param name="errors">Each says where it is: by line and column in a text, and by its path in JSON.</param>
    public static bool TryCreate(string source, Schema schema, [NotNullWhen(true)] out Filter? filter, out IReadOnlyList<string> errors)
    {
        (var condition, errors) = source.AsSpan().TrimStart() is ['{', ..] ? Deserialize(source) : Parse(source);
        if (condition is not null)
        {
            condition.Evaluate(schema);
            errors = [.. condition.Mistakes.Select(mistake => $"{PositionOf(mistake.Node, condition)}: {mistake.Message}")];
        }

        filter = condition is not null && errors.Count == 0 ? new(condition) : null;
        return filter is not null;
    }

    public bool Accepts(object[] row) => condition.Body.Holds(row);

    /// <exception cref="JsonException">The condition is nested more deeply than JSON is read.</exception>
    public string ToJson() => JsonSerializer.Serialize(condition, Json);

    private static (Condition?, IReadOnlyList<string>) Parse(string text) =>
        Condition.TryParse(text, out var condition, out var errors) ? (condition, []) : (null, [.. errors.Select(error => $"{error}")]);

    private static (Condition?, IReadOnlyList<string>) Deserialize(string json)
    {
        try
        {
            return (JsonSerializer.Deserialize<Condition>(json, Json), []);
        }
        catch (JsonException error)
        {
            return (null, [error.Message]);
        }
    }

    private static string PositionOf(Expr node, Condition root) => node.Span == default ? $"$.{Tree.PathOf(root, node)}" : $"{node.Span}";
}
