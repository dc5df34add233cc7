using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Who derives from whom in a grammar.</summary>
internal sealed class Hierarchy
{
    private readonly Dictionary<string, NodeType> byId = [];
    private readonly Dictionary<string, List<NodeType>> lineages = [];
    private readonly Dictionary<string, List<NodeType>> productions = [];
    private readonly Dictionary<string, Dictionary<string, Declared>> attributes = [];
    private readonly Dictionary<string, Declared[]> declarations = [];
    private readonly HashSet<string?> bases;

    public Hierarchy(Grammar grammar)
    {
        (Types, IsExtensible) = (grammar.Types, grammar.IsExtensible);
        bases = [.. Types.Select(type => type.Base)];
        Dictionary<string, Declared[]> own = [];
        foreach (var type in Types)
        {
            byId[type.Id] = type;
            own[type.Id] = [.. type.Attributes.Select(attribute => new Declared(type, attribute))];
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
            var all = declarations[type.Id] = [.. Enumerable.Reverse(lineage).SelectMany(owner => own[owner.Id])];
            var byName = attributes[type.Id] = new(all.Length);
            Array.ForEach(all, declared => byName[declared.Attribute.Name] = declared);
            if (type.IsProduction)
            {
                lineage.ForEach(ancestor => productions[ancestor.Id].Add(type));
            }
        }
    }

    public IReadOnlyList<NodeType> Types { get; }

    public IEnumerable<NodeType> Productions => Types.Where(type => type.IsProduction);

    public IEnumerable<NodeType> OwnTypes => Types.Where(type => !type.IsImported);

    public bool IsExtensible { get; }

    /// <summary>Whether reading met an error in some type.</summary>
    public bool HasDefect => Types.Any(type => type.Defect is not null);

    /// <summary>The collections for which some rule has a <c>to</c>.</summary>
    public HashSet<Declared> AddressedCollections => field ??=
        [.. Types.SelectMany(type => type.Rules).Where(rule => rule.To is not null).Select(TargetOf).OfType<Declared>()];

    /// <summary>What a rule defines or contributes to, if that is of this grammar.</summary>
    public Declared? TargetOf(Rule rule) => rule.Target is { } target ? Attribute(target.Type, target.Attribute) : null;

    public NodeType? Find(string? id) => id is not null && byId.TryGetValue(id, out var type) ? type : null;

    /// <summary>The type, then its bases, nearest first.</summary>
    public IReadOnlyList<NodeType> Lineage(NodeType type) => lineages[type.Id];

    public NodeType RootOf(NodeType type) => Lineage(type)[Lineage(type).Count - 1];

    /// <summary>Whether no base of the type is a node.</summary>
    public bool IsTop(NodeType type) => Lineage(type).Count == 1;

    /// <summary>Whether the type is a production from which no node type derives, so that nothing overrides its members.</summary>
    public bool IsFinal(NodeType type) => type.IsProduction && !bases.Contains(type.Id) && !IsOpen(type);

    /// <summary>Whether the generated code of other assemblies may use the type's.</summary>
    public bool IsExported(NodeType type) => IsExtensible && type.IsPublic;

    /// <summary>Whether other assemblies may derive from the type.</summary>
    public bool IsOpen(NodeType type) => IsExported(type) && !type.IsSealed;

    /// <summary>Whether the type has no base that is a node of its own assembly.</summary>
    public bool IsTopOfAssembly(NodeType type) => IsTop(type) || Lineage(type)[1].Published?.Contract != type.Published?.Contract;

    public bool IsA(NodeType type, string ancestor)
    {
        foreach (var candidate in lineages[type.Id])
        {
            if (candidate.Id == ancestor)
            {
                return true;
            }
        }

        return false;
    }

    public IReadOnlyList<NodeType> ProductionsOf(NodeType type) => productions[type.Id];

    /// <summary>The attributes that a type has, those of its bases first.</summary>
    public IEnumerable<Declared> AttributesOf(NodeType type) => declarations[type.Id];

    /// <summary>The nearest of each name.</summary>
    public IEnumerable<Declared> VisibleAttributes(NodeType type) => attributes[type.Id].Values;

    public Declared? Attribute(string type, string name) => Find(type) is { } owner ? Attribute(owner, name) : null;

    public Declared? Attribute(NodeType type, string name) => attributes[type.Id].TryGetValue(name, out var declared) ? declared : null;
}

/// <summary>An attribute, with the type that declares it.</summary>
internal sealed record Declared(NodeType Owner, AttributeDeclaration Attribute)
{
    public bool IsInherited => Attribute.Kind == AttributeKind.Inherited;

    // A type compares by all that it declares, which would make these slow keys.
    public bool Equals(Declared? other) => Owner.Id == other?.Owner.Id && Attribute.Name == other.Attribute.Name;

    public override int GetHashCode() => (Owner.Id, Attribute.Name).GetHashCode();

    public override string ToString() => $"{Owner.Name}.{Attribute.Name}";
}
