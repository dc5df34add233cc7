using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Tests.Harness;

/// <summary>All that a parser gave a tree of records, found by reflection and listed in order.</summary>
public sealed class ParsedFacts
{
    private static readonly ConcurrentDictionary<Type, PropertyInfo[]> Properties = new();

    private readonly List<object?> facts = [];

    public ParsedFacts(object root, IEnumerable<SyntaxError> errors)
    {
        facts.AddRange(errors.Select(error => $"{error} {error.Span.Start}+{error.Span.Length} {string.Join(' ', error.Expected)}"));
        var pending = new Stack<object?>([root]);
        while (pending.TryPop(out var value))
        {
            var parts = value switch
            {
                INode node => PartsOf(node),
                IEnumerable list and not string => [.. list.Cast<object?>()],
                _ => null,
            };
            facts.Add(value is INode ? value.GetType() : parts is null ? value : parts.Count);
            parts?.Reverse();
            parts?.ForEach(pending.Push);
        }
    }

    /// <summary>Parents first.</summary>
    public List<object> Nodes { get; } = [];

    /// <summary>The node's [Location] without a token.</summary>
    public static SourceSpan SpanOf(object node) => (SourceSpan)PropertiesOf(node).First(property => property.Name == "Span").GetValue(node)!;

    public void AssertSame(ParsedFacts other, Func<string> context)
    {
        var same = facts.Zip(other.facts).TakeWhile(pair => Equals(pair.First, pair.Second)).Count();
        if (same < Math.Max(facts.Count, other.facts.Count))
        {
            Assert.Fail($"Expected {Around(same)}\nbut got {other.Around(same)}\n{context()}");
        }
    }

    private static PropertyInfo[] PropertiesOf(object node) => Properties.GetOrAdd(node.GetType(), type =>
    {
        var parameters = type.GetConstructors()[0].GetParameters().Select(parameter => parameter.Name).ToHashSet();
        return [.. type.GetProperties().Where(property => IsFilled(property) || parameters.Contains(property.Name))];
    });

    private static bool IsFilled(PropertyInfo property) => property.IsDefined(typeof(LocationAttribute)) || property.IsDefined(typeof(TriviaAttribute));

    private List<object?> PartsOf(INode node)
    {
        Nodes.Add(node);
        return [Tree.IsRepaired(node), .. PropertiesOf(node).Select(property => property.GetValue(node))];
    }

    private string Around(int index) => string.Join(" | ", facts.Take(index + 1).TakeLast(8)
        .Select(fact => fact is SourceSpan span ? $"{span}{span.Start}+{span.Length}" : fact));
}
