using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>All types connected by children and inheritance, ordered by id: the host's first, and this project's last.</summary>
internal sealed record Grammar(EquatableArray<NodeType> Types)
{
    public bool IsExtensible => Types.Exists(type => type.Options?.Extensible == true);

    /// <inheritdoc cref="NodeType.Defect"/>
    public string? Defect => Types.Select(type => type.Defect).FirstOrDefault(defect => defect is not null);

    /// <summary>The types that this project declares.</summary>
    public IEnumerable<NodeType> OwnTypes => Types.Where(type => !type.IsImported);

    /// <summary>The contracts that the other types come from.</summary>
    public IEnumerable<ContractId> Imports => Types.Select(type => type.Published?.Contract).OfType<ContractId>().Distinct();

    /// <summary>Sorts a project's types, and those that it imports, into grammars.</summary>
    public static List<Grammar> Split(IEnumerable<NodeType> types)
    {
        var sorted = types.OrderBy(type => type.Published?.Depth ?? int.MaxValue).ThenBy(type => type.Id, StringComparer.Ordinal).ToList();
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
