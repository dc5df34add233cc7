namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>What a grammar means, by naive demand evaluation of one tree. It looks copies, chains and collections up in the tree itself.</summary>
internal sealed class Oracle
{
    private const long Absent = -1;

    private readonly Sketch sketch;
    private readonly Dictionary<(Place, string), long> values = [];
    private readonly Dictionary<(Place, string), int> inProgress = [];
    private readonly List<(List<ReadSketch> Reads, ReadSketch Read)> reading = [];

    public Oracle(Sketch sketch, Shape tree, long given = 0)
    {
        (this.sketch, Given) = (sketch, given);
        Root = Plant(tree, null, null, 0);
        foreach (var node in Nodes)
        {
            foreach (var attribute in node.Type.Attributes.Concat(node.Type.Children.Where(child => child.IsComputed).Select(child => child.Name)))
            {
                Value(node, attribute);
            }
        }
    }

    /// <summary>The value of the root's inherited attributes.</summary>
    public long Given { get; }

    public Place Root { get; }

    /// <summary>Children before their parent, left to right.</summary>
    public List<Place> Nodes { get; } = [];

    /// <summary>The result of each run of a rule whose number of runs the design fixes.</summary>
    public List<(Place Node, long Result)> RunsByNode { get; } = [];

    public List<long> Runs => RunsByNode.ConvertAll(run => run.Result);

    /// <summary>The written reads on some cycle of the tree; null if it has none.</summary>
    public static List<(List<ReadSketch> Reads, ReadSketch Read)>? FindCycle(Sketch sketch, Shape tree) => new Oracle(sketch, tree).Cycle;

    public static bool CanLift(ChildSketch child) => child is { Arity: Arity.One, IsComputed: false } && child.Type.Attributes.Contains(Sketch.Lifted);

    private List<(List<ReadSketch> Reads, ReadSketch Read)>? Cycle { get; set; }

    /// <summary>Not linear, or two rules that each read another would collide whenever their numbers have equal sums.</summary>
    public static long Hash(IEnumerable<long> items) => items.Aggregate(17L, (hash, item) => ((hash * (hash + 1_000_003)) + item + 2) % 999_999_937);

    /// <summary>A computed node's id is the value of the rule that built it, so all its attributes wait for that rule.</summary>
    public long Id(Place node) => node.Role is { IsComputed: true } ? Value(node.Parent!, node.Role.Name) : node.Number;

    public long Value(Place node, string attribute)
    {
        if (values.TryGetValue((node, attribute), out var value) || Cycle is not null)
        {
            return value;
        }

        if (!inProgress.TryAdd((node, attribute), reading.Count))
        {
            Cycle = reading[inProgress[(node, attribute)]..];
            return 0;
        }

        Ancestry(node).ForEach(above => Id(above));
        return values[(node, attribute)] = Sketch.IsInherited(attribute) ? Inherited(node, attribute) : Synthesized(node, attribute);
    }

    public IEnumerable<long> Effects() => EffectsByNode().Select(effect => effect.Result);

    public IEnumerable<(Place Node, long Result)> EffectsByNode() =>
        from node in Nodes
        from rule in node.Type.Rules
        where rule.Form == Form.Do
        select (node, Apply(rule.Number, node, rule.Reads));

    private static List<Place> Ancestry(Place? node) => node is null ? [] : [.. Ancestry(node.Parent), node];

    private Place Plant(Shape tree, Place? parent, ChildSketch? role, int index)
    {
        var node = new Place(tree.Production, parent, role, index);
        foreach (var (child, trees) in tree.Production.Children.Zip(tree.Children))
        {
            node.Children.Add(child, [.. trees.Select((below, i) => Plant(below, node, child, i))]);
        }

        node.Number = tree.Id ?? Nodes.Count;
        Nodes.Add(node);
        return node;
    }

    private long Inherited(Place node, string attribute)
    {
        if (node is not { Parent: { } parent, Role: { } role })
        {
            return Given;
        }

        var rule = parent.Type.RuleFor(role, attribute);
        var neighbour = parent.Children[role].ElementAtOrDefault(node.Index + (rule?.Form == Form.ChainBack ? 1 : -1));
        return rule?.Form switch
        {
            null when attribute == Sketch.Copied || role.IsForward => Value(parent, attribute),
            null => neighbour is null ? Threaded(parent, parent.Type.Children.TakeWhile(child => child != role)) : Value(neighbour, Sketch.ChainOut),
            Form.Define => Counted(parent, Apply(rule.Number, parent, rule.Reads)),
            Form.Indexed => Counted(parent, Apply(rule.Number, parent, rule.Reads, index: node.Index)),
            Form.Chain or Form.ChainBack when neighbour is not null => Counted(parent, Apply(rule.Number + 1, parent, rule.SecondReads, neighbour, rule.TakesIndex ? node.Index : 0)),
            _ => Apply(rule.Number, parent, rule.Reads),
        };
    }

    private long Synthesized(Place node, string attribute) => node.Type.RuleFor(null, attribute) is { } rule
        ? Run(rule, node)
        : attribute switch
        {
            _ when node.Type.Forwards(attribute) => Value(Trees(node, node.Type.Forward!)[0], attribute),
            Sketch.Lifted => Value(node.Children[node.Type.Children.Single(CanLift)][0], attribute),
            Sketch.ChainOut => Threaded(node, node.Type.Children),
            _ => Hash([.. Items(node, attribute)]),
        };

    private long Run(RuleSketch rule, Place node)
    {
        var value = Apply(rule.Number, node, rule.Reads);
        return node.Type.ModeOf(rule.Attribute) == ComputeMode.OnEveryRead ? value : Counted(node, value);
    }

    /// <summary>The chain's value after some of a node's children.</summary>
    private long Threaded(Place node, IEnumerable<ChildSketch> passed)
    {
        foreach (var child in passed.Reverse().Where(child => !child.IsComputed || MayHoldChain(child.Type, [])))
        {
            if (Trees(node, child) is [.., var last])
            {
                return Value(last, Sketch.ChainOut);
            }
        }

        return Value(node, Sketch.ChainIn);
    }

    private bool MayHoldChain(TypeSketch type, HashSet<TypeSketch> seen) => sketch.ProductionsOf(type).Where(seen.Add)
        .Any(production => production.Attributes.Contains(Sketch.ChainIn) || production.Children.Any(child => MayHoldChain(child.Type, seen)));

    /// <summary>What the tree would add to the collection of a node of this type above it.</summary>
    public IEnumerable<long> Leaving(TypeSketch collector) => Contributions(Root, new(collector, null, null, 0), Sketch.Collected, isEnclosed: true);

    /// <summary>A child that stands for its parent collects for it too.</summary>
    private IEnumerable<long> Items(Place collector, string attribute)
    {
        var addressed = attribute == Sketch.Addressed && collector.Role?.IsComputed != true;
        var items = Contributions(addressed ? Root : collector, collector, attribute, isEnclosed: !addressed);
        return collector.Type.Forward is { } forward ? items.Concat(Items(Trees(collector, forward)[0], attribute)) : items;
    }

    /// <param name="isEnclosed">Whether the collector is the nearest one above the node.</param>
    private IEnumerable<long> Contributions(Place node, Place collector, string attribute, bool isEnclosed)
    {
        var kind = collector.Type.Lineage.Last();
        isEnclosed = node == collector || (isEnclosed && !node.Type.Lineage.Contains(kind));
        if (!isEnclosed && attribute == Sketch.Collected)
        {
            return [];
        }

        var own = node.Type.Rules.Where(rule => rule.Collector == kind && rule.Attribute == attribute)
            .Where(rule => rule.IsAddressed ? Addressee(rule, node) == collector : isEnclosed);
        var below = node.Type.Children.Where(child => child.Contributes && (!child.IsComputed || MayContribute(child.Type, kind, attribute, [])))
            .SelectMany(child => Trees(node, child));
        return own.SelectMany(rule => Contribution(rule, node)).Concat(below.SelectMany(child => Contributions(child, collector, attribute, isEnclosed)));
    }

    /// <summary>A collection doesn't wait for a computed child that can add nothing to it.</summary>
    private bool MayContribute(TypeSketch type, TypeSketch kind, string attribute, HashSet<TypeSketch> seen) =>
        attribute == Sketch.Addressed || (!type.Lineage.Contains(kind) && sketch.ProductionsOf(type).Where(seen.Add).Any(production =>
            production.Rules.Exists(rule => rule.Collector == kind && rule.Attribute == attribute)
            || production.Children.Any(child => child.Contributes && MayContribute(child.Type, kind, attribute, seen))));

    private Place? Addressee(RuleSketch rule, Place node)
    {
        var candidates = Nodes.FindAll(other => other.Role?.IsComputed != true && other.Type.Lineage.Contains(rule.Collector));
        return candidates.ElementAtOrDefault((int)(Apply(rule.Number + 1, node, rule.SecondReads, index: 1) % (candidates.Count + 1)));
    }

    private long[] Contribution(RuleSketch rule, Place node)
    {
        var item = Apply(rule.Number, node, rule.Reads);
        return rule.Form == Form.ContributeAll ? [item, item + 1]
            : (rule.Form == Form.Contribute ? Apply(rule.Number + 1, node, rule.SecondReads) : item) % 3 != 0 ? [item]
            : [];
    }

    private Place[] Trees(Place node, ChildSketch child)
    {
        if (child.IsComputed)
        {
            Value(node, child.Name);
        }

        return node.Children[child];
    }

    private long Counted(Place node, long result)
    {
        RunsByNode.Add((node, result));
        return result;
    }

    private long Apply(int number, Place node, List<ReadSketch> reads, Place? neighbour = null, int index = 0)
    {
        List<long> inputs = [number, Id(node), index];
        foreach (var read in reads)
        {
            reading.Add((reads, read));
            inputs.Add(read switch
            {
                { Manner: Manner.OfNeighbour } => Value(neighbour!, read.Attribute),
                { Above: { } above } => Run(above, node),
                { Child: null } => Value(node, read.Attribute),
                { Child.Arity: > Arity.Optional } => Hash([.. Trees(node, read.Child).Select(element => Value(element, read.Attribute))]),
                _ => Trees(node, read.Child) is [var child] && (read.Narrowed ?? child.Type) == child.Type ? Value(child, read.Attribute) : Absent,
            });
            reading.RemoveAt(reading.Count - 1);
        }

        return Hash(inputs);
    }

    /// <summary>A node at its place in the tree.</summary>
    internal sealed class Place(TypeSketch type, Place? parent, ChildSketch? role, int index)
    {
        public TypeSketch Type => type;

        public Place? Parent => parent;

        public ChildSketch? Role => role;

        public int Index => index;

        public int Number { get; set; }

        public Dictionary<ChildSketch, Place[]> Children { get; } = [];
    }
}
