using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Tool.Support;

/// <summary>Names that tell some types apart: each type's own, or its full name if another has that too.</summary>
internal sealed class DistinctNames(IEnumerable<NodeType> types)
{
    private readonly HashSet<string> ambiguous =
        [.. types.CountBy(type => type.Name).Where(same => same.Value > 1).Select(same => same.Key)];

    public string Of(NodeType type) => ambiguous.Contains(type.Name) ? type.FullName : type.Name;
}
