using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Generator.Reading.Results;

/// <summary>A warning about a field that holds nodes.</summary>
/// <param name="Wrapped">
/// If the nodes lie inside other objects, or come from a function, the ids of their types. Symbols and scopes often do refer to
/// nodes, so the warning is then given only if such a node has something to lose.
/// </param>
internal sealed record PlainNodeHolder(Finding Finding, EquatableArray<string> Wrapped)
{
    public bool Matters(IReadOnlyDictionary<string, NodeType> types)
    {
        HashSet<string> seen = [];
        var pending = new Stack<string?>(Wrapped);
        var below = types.Values.ToLookup(type => type.Base, type => type.Id);
        while (pending.Count > 0)
        {
            if (pending.Pop() is not { } id || !seen.Add(id) || !types.TryGetValue(id, out var type))
            {
                continue;
            }

            if (Lineage(type).Any(level => level.Rules.Exists(CanBeLost)))
            {
                return true;
            }

            var children = type.Members.Where(member => member.Kind == MemberKind.Child).Select(member => member.Node);
            below[id].Concat(children).Concat(type.Attributes.Select(attribute => attribute.ComputedNode)).ToList().ForEach(pending.Push);
        }

        return Wrapped.Count == 0;

        IEnumerable<NodeType> Lineage(NodeType type) =>
            type.Base is { } id && types.TryGetValue(id, out var above) ? [type, .. Lineage(above)] : [type];
    }

    private static bool CanBeLost(Rule rule) => rule.Kind.IsContribution() || rule.Kind == RuleKind.Do;
}
