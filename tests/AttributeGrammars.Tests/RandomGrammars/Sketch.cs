namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>A grammar as the tests see it. It shares nothing with the product's model.</summary>
internal sealed record Sketch(string Name, bool UsesRecords, List<TypeSketch> Types)
{
    /// <summary>Inherited, with <c>Copy = true</c>.</summary>
    public const string Copied = "Env";

    /// <summary>Synthesized, with <c>Copy = true</c>.</summary>
    public const string Lifted = "Up";

    public const string ChainIn = "In";
    public const string ChainOut = "Out";
    public const string Collected = "Bag";

    /// <summary>A collection to which some rules contribute with a <c>to</c>. No rule reads it.</summary>
    public const string Addressed = "Mail";

    public TypeSketch Start => Types[0];

    public IEnumerable<TypeSketch> Productions => Types.Where(type => type.IsProduction);

    public static bool IsInherited(string attribute) => attribute is Copied or ['I', ..];

    public static bool IsCollected(string attribute) => attribute is Collected or Addressed;

    public IEnumerable<TypeSketch> ProductionsOf(TypeSketch type) => Productions.Where(production => production.Lineage.Contains(type));
}

internal sealed class TypeSketch(string name, TypeSketch? parent, bool isProduction)
{
    public string Name => name;

    public TypeSketch? Base => parent;

    public bool IsProduction => isProduction;

    /// <summary>Nearest first.</summary>
    public IEnumerable<TypeSketch> Lineage => parent is null ? [this] : [this, .. parent.Lineage];

    public List<string> OwnAttributes { get; } = [];

    public HashSet<string> NotKept { get; } = [];

    public Dictionary<string, ComputeMode> OwnModes { get; } = [];

    public List<ChildSketch> OwnChildren { get; } = [];

    public List<RuleSketch> Rules { get; } = [];

    public IEnumerable<string> Attributes => parent is null ? OwnAttributes : parent.Attributes.Concat(OwnAttributes);

    /// <summary>Those of its bases first, and computed ones last.</summary>
    public IEnumerable<ChildSketch> Children => parent is null ? OwnChildren : parent.Children.Concat(OwnChildren);

    public ChildSketch? Forward => OwnChildren.Find(child => child.IsForward);

    public ComputeMode ModeOf(string attribute) => Lineage.Max(type => type.OwnModes.GetValueOrDefault(attribute));

    /// <summary>Whether a child that stands for the node answers for the attribute, unless the node has a rule of its own.</summary>
    public bool Forwards(string attribute) =>
        Forward?.Type.Attributes.Contains(attribute) == true && !Sketch.IsInherited(attribute) && !Sketch.IsCollected(attribute);

    public bool Keeps(string attribute) => !Lineage.Any(type => type.NotKept.Contains(attribute));

    /// <summary>The nearest rule for an attribute of the node or of a child.</summary>
    public RuleSketch? RuleFor(ChildSketch? child, string attribute) =>
        Rules.Find(rule => rule.Child == child && rule.Attribute == attribute && rule.Form < Form.Contribute)
        ?? (child is null && Forwards(attribute) ? null : parent?.RuleFor(child, attribute));

    public override string ToString() => name;
}

internal sealed class ChildSketch(string name, TypeSketch type, Arity arity, bool isComputed)
{
    public string Name => name;

    public TypeSketch Type => type;

    public Arity Arity => arity;

    public bool IsComputed => isComputed;

    public bool IsForward { get; init; }

    /// <summary>Whether its contributions go on to its parent.</summary>
    public bool Contributes { get; init; } = !isComputed;

    /// <summary>What the rule of a computed child builds.</summary>
    public Shape[] Built { get; set; } = [];
}

internal enum Arity
{
    One,
    Optional,
    Array,
    List,
    ReadOnlyList,
    ImmutableArray,
    ImmutableList,
}

/// <summary>A rule. Its value is a hash of its number, its node's id and all that it reads.</summary>
internal sealed record RuleSketch(int Number, Form Form, ChildSketch? Child, string Attribute)
{
    public List<ReadSketch> Reads { get; } = [];

    /// <summary>What a chain's step or a contribution's condition reads.</summary>
    public List<ReadSketch> SecondReads { get; } = [];

    public TypeSketch? Collector { get; init; }

    /// <summary>Whether a contribution has a <c>to</c>.</summary>
    public bool IsAddressed { get; set; }

    /// <summary>Whether a chain's step takes the index.</summary>
    public bool TakesIndex { get; set; }
}

internal enum Form
{
    Define,
    Each,
    Indexed,
    Chain,
    ChainBack,
    Contribute,
    ContributeAll,
    ContributeIfNotNull,
    Do,
}

/// <param name="Narrowed">A production that the child is tested for, whose own attribute is read.</param>
internal sealed record ReadSketch(ChildSketch? Child, string Attribute, Manner Manner = Manner.Direct, TypeSketch? Narrowed = null)
{
    /// <summary>For <c>base.X</c>, the rule that it means.</summary>
    public RuleSketch? Above { get; init; }
}

internal enum Manner
{
    Direct,
    InHelper,
    OfNeighbour,
}

/// <summary>A tree: a production, and for each of its children, computed ones too, the trees that stand there.</summary>
internal sealed record Shape(TypeSketch Production, Shape[][] Children)
{
    /// <summary>Null to number the node by its place.</summary>
    public int? Id { get; init; }

    public int Size { get; } = 1 + Children.Sum(trees => trees.Sum(tree => tree.Size));

    /// <summary>As messages write it.</summary>
    public override string ToString() =>
        Children.Length == 0 ? Production.Name : $"{Production}({string.Join(", ", Production.Children.Zip(Children, Write))})";

    private static string Write(ChildSketch child, Shape[] trees) => (child.IsComputed ? $"{child.Name} = " : "")
        + (child.Arity > Arity.Optional ? $"[{string.Join(", ", trees.AsEnumerable())}]" : trees is [var tree] ? tree.ToString() : "null");
}
