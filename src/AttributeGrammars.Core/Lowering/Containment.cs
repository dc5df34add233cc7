using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Which nodes may stand above which.</summary>
/// <param name="places">Each production with the type of each of its children.</param>
internal sealed class Containment(Hierarchy hierarchy, IEnumerable<(NodeType Parent, NodeType Child)> places)
{
    private readonly ILookup<string, NodeType> parents = places.ToLookup(place => place.Child.Id, place => place.Parent);
    private readonly ILookup<string, NodeType> children = places.ToLookup(place => place.Parent.Id, place => place.Child);
    private readonly Dictionary<string, HashSet<string>> within = [];

    public static Containment Of(Hierarchy hierarchy, IEnumerable<RightHandSide> sides, Func<Branch, bool> counts) =>
        new(hierarchy, sides.SelectMany(side => side.Branches.Where(counts), (side, branch) => (side.Production, branch.Type)));

    /// <summary>The ids of the types of which some node is, or may hold, one of these productions.</summary>
    public HashSet<string> TypesAround(IEnumerable<NodeType> productions)
    {
        var types = ProductionsAround(productions).SelectMany(hierarchy.Lineage);
        return [.. types.Select(type => type.Id)];
    }

    /// <summary>These productions, and those that may hold one of them at any depth.</summary>
    public List<NodeType> ProductionsAround(IEnumerable<NodeType> productions)
    {
        HashSet<string> seen = [], searched = [];
        List<NodeType> found = [.. productions.Where(production => seen.Add(production.Id))];
        for (var i = 0; i < found.Count; i++)
        {
            var types = hierarchy.Lineage(found[i]).Where(type => searched.Add(type.Id));
            found.AddRange([.. types.SelectMany(type => parents[type.Id]).Where(parent => seen.Add(parent.Id))]);
        }

        return found;
    }

    /// <summary>Whether a node of one type may be, or may hold, one of another. It searches once for each outer type.</summary>
    public bool MayHold(NodeType outer, NodeType inner)
    {
        var held = within.TryGetValue(outer.Id, out var known) ? known : within[outer.Id] = ProductionsWithin(outer);
        return hierarchy.ProductionsOf(inner).Any(production => held.Contains(production.Id));
    }

    private HashSet<string> ProductionsWithin(NodeType outer)
    {
        HashSet<string> found = [], searched = [outer.Id];
        for (var pending = new Stack<NodeType>([outer]); pending.Count > 0;)
        {
            var productions = hierarchy.ProductionsOf(pending.Pop()).Where(production => found.Add(production.Id));
            foreach (var child in productions.SelectMany(production => children[production.Id]).Where(child => searched.Add(child.Id)))
            {
                pending.Push(child);
            }
        }

        return found;
    }
}
