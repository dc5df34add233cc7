using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Who derives from whom in a grammar.</summary>
internal sealed class Hierarchy
{
    private readonly Dictionary<string, NodeType> byId = [];
    private readonly Dictionary<string, List<NodeType>> lineages = [];
    private readonly Dictionary<string, List<NodeType>> productions = [];
    private readonly Dictionary<string, Dictionary<string, Declared>> attributes = [];

    public Hierarchy(Grammar grammar)
    {
        Types = grammar.Types;
        foreach (var type in Types)
        {
            byId[type.Id] = type;
            productions[type.Id] = [];
        }

        foreach (var type in Types)
        {
            List<NodeType> lineage = [];
            for (var next = type; next is not null && !lineage.Exists(seen => seen.Id == next.Id); next = Find(next.Base))
            {
                lineage.Add(next);
            }

            lineages[type.Id] = lineage;
            attributes[type.Id] = AttributesOf(type).GroupBy(declared => declared.Attribute.Name).ToDictionary(same => same.Key, same => same.Last());
            if (type.IsProduction)
            {
                lineage.ForEach(ancestor => productions[ancestor.Id].Add(type));
            }
        }
    }

    public IReadOnlyList<NodeType> Types { get; }

    public IEnumerable<NodeType> Productions => Types.Where(type => type.IsProduction);

    public NodeType? Find(string? id) => id is not null && byId.TryGetValue(id, out var type) ? type : null;

    /// <summary>The type, then its bases, nearest first.</summary>
    public IReadOnlyList<NodeType> Lineage(NodeType type) => lineages[type.Id];

    public NodeType RootOf(NodeType type) => Lineage(type)[Lineage(type).Count - 1];

    /// <summary>Whether no base of the type is a node.</summary>
    public bool IsTop(NodeType type) => Lineage(type).Count == 1;

    public bool IsA(NodeType type, string ancestor) => lineages[type.Id].Exists(candidate => candidate.Id == ancestor);

    public IReadOnlyList<NodeType> ProductionsOf(NodeType type) => productions[type.Id];

    /// <summary>The attributes that a type has, those of its bases first.</summary>
    public IEnumerable<Declared> AttributesOf(NodeType type) =>
        Lineage(type).Reverse().SelectMany(owner => owner.Attributes.Select(attribute => new Declared(owner, attribute)));

    public Declared? Attribute(NodeType type, string name) => attributes[type.Id].TryGetValue(name, out var declared) ? declared : null;
}

/// <summary>An attribute, with the type that declares it.</summary>
internal sealed record Declared(NodeType Owner, AttributeDeclaration Attribute)
{
    public bool IsInherited => Attribute.Kind == AttributeKind.Inherited;

    public override string ToString() => $"{Owner.Name}.{Attribute.Name}";
}
