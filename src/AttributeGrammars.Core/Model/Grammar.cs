using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>All types connected by children and inheritance, ordered by id.</summary>
internal sealed record Grammar(EquatableArray<NodeType> Types)
{
    /// <summary>Sorts a project's types into grammars.</summary>
    public static List<Grammar> Split(IEnumerable<NodeType> types)
    {
        var sorted = types.OrderBy(type => type.Id, StringComparer.Ordinal).ToList();
        var groups = new DisjointSets(sorted.Count);
        var numbers = new Dictionary<string, int>();
        for (var i = 0; i < sorted.Count; i++)
        {
            numbers[sorted[i].Id] = i;
        }

        foreach (var type in sorted)
        {
            foreach (var other in Neighbours(type).OfType<string>().Where(numbers.ContainsKey))
            {
                groups.Join(numbers[type.Id], numbers[other]);
            }
        }

        var distinct = sorted.Where((type, i) => numbers[type.Id] == i);
        return [.. distinct.GroupBy(type => groups.Find(numbers[type.Id])).Select(group => new Grammar([.. group]))];
    }

    private static IEnumerable<string?> Neighbours(NodeType type) =>
    [
        type.Base,
        .. type.Members.Where(member => member.Kind == MemberKind.Child).Select(member => member.Node),
        .. type.Attributes.Select(attribute => attribute.ComputedNode),
    ];
}
