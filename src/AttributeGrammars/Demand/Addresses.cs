using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node that takes part in collections whose contributions have a <c>to</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IAddressingNode
{
    /// <summary>Says where the node's contributions to one collection go.</summary>
    void Address(Addresses addresses);
}

/// <summary>One pass over a scope, which finds where each contribution to a collection goes. It computes no item.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Addresses
{
    /// <summary>Stands for a collector above the scope.</summary>
    private static readonly object Outside = new();

    /// <summary>The nodes to come. One that is not to be entered marks the end of its subtree.</summary>
    private readonly Stack<(INode Node, bool IsEnd, Enclosing? Collectors)> pending = new();
    private readonly List<INode> computed = [];
    private readonly HashSet<INode> enclosers = new(NodeIdentity.Instance);
    private Enclosing? collectors;

    private protected Addresses(string collection) => Collection = collection;

    /// <summary>The collection's type and name.</summary>
    public string Collection { get; }

    /// <summary>Says that this node has the collection, for the contributions in it that have no <c>to</c>.</summary>
    public void Enclose(INode collector) => collectors = new(collector, collectors, isShared: !enclosers.Add(collector));

    /// <summary>The nearest enclosing node of a type that has the collection. Null if it got its items at an earlier place.</summary>
    public object? Nearest<TCollector>()
    {
        var nearest = collectors;
        while (nearest is { Node: not TCollector })
        {
            nearest = nearest.Outer;
        }

        return nearest is null ? Outside : nearest.IsShared ? null : nearest.Node;
    }

    /// <summary>Takes in a computed child whose contributions leave it, or a list of them.</summary>
    public void Include(object? children) =>
        computed.AddRange(children as IEnumerable<INode> is { } list and not INode ? list : children is INode one ? [one] : []);

    /// <summary>Notes a contribution.</summary>
    /// <param name="collector">Where it goes, or null for nowhere.</param>
    /// <param name="items">Computes what it adds.</param>
    public void Add<T>(object? collector, Func<Bag<T>?> items) => ((Addresses<T>)this).Note(collector, items);

    internal void Survey(List<INode> tops)
    {
        List<ChildEntry> entries = [];
        PushAll(tops);
        while (pending.Count > 0)
        {
            (var node, var isEnd, collectors) = pending.Pop();
            if (isEnd)
            {
                NoteEnd(node);
                continue;
            }

            computed.Clear();
            (node as IAddressingNode)?.Address(this);
            if (node.Describe().HasComputedChildren)
            {
                pending.Push((node, true, null));
            }

            PushAll(computed);
            entries.Clear();
            ChildEntry.PushAll(node, entries);
            foreach (var entry in entries)
            {
                if (entry.Role == ChildRole.Child)
                {
                    pending.Push((entry.Node, false, collectors));
                }
            }
        }
    }

    /// <summary>Called after the subtree of a node that may have a scope inside.</summary>
    private protected abstract void NoteEnd(INode node);

    private void PushAll(List<INode> nodes)
    {
        for (var i = nodes.Count - 1; i >= 0; i--)
        {
            pending.Push((nodes[i], false, collectors));
        }
    }

    private sealed class Enclosing(INode node, Enclosing? outer, bool isShared)
    {
        public INode Node => node;

        public Enclosing? Outer => outer;

        public bool IsShared => isShared;
    }
}

internal sealed class Addresses<T>(string collection) : Addresses(collection)
{
    /// <summary>In pre-order, each with the position of the one before it that has the same collector.</summary>
    private readonly List<(Func<Bag<T>?> Items, int Previous)> contributions = [];
    private readonly Dictionary<object, int> lastFor = new(NodeIdentity.Instance);
    private readonly Dictionary<INode, int> ends = new(NodeIdentity.Instance);

    public void Note(object? collector, Func<Bag<T>?> items)
    {
        if (collector is not null)
        {
            contributions.Add((items, LastFor(collector)));
            lastFor[collector] = contributions.Count - 1;
        }
    }

    /// <param name="collector">The node that collects.</param>
    /// <param name="parent">The node of this scope in whose computed child it lies, if it does.</param>
    /// <param name="inner">What it gets from inside that child.</param>
    public Bag<T>? ItemsFor(INode collector, INode? parent, Bag<T>? inner)
    {
        var end = parent is not null && ends.TryGetValue(parent, out var known) ? known : 0;
        Bag<T>? before = null, after = null;
        foreach (var at in PositionsFor(collector))
        {
            ref var bag = ref at < end ? ref before : ref after;
            bag = Bag.Join(bag, contributions[at].Items());
        }

        return Bag.Join(Bag.Join(before, inner), after);
    }

    /// <summary>The items whose collector is no node of the tree.</summary>
    public Bag<T>? ItemsOutside(LinkedTree tree) => lastFor.Keys
        .Where(collector => (collector as IDemandNode)?.LinkedTree != tree)
        .SelectMany(PositionsFor)
        .OrderBy(at => at)
        .Aggregate(default(Bag<T>), (bag, at) => Bag.Join(bag, contributions[at].Items()));

    private protected override void NoteEnd(INode node) => ends[node] = contributions.Count;

    private Stack<int> PositionsFor(object collector)
    {
        var positions = new Stack<int>();
        for (var at = LastFor(collector); at >= 0; at = contributions[at].Previous)
        {
            positions.Push(at);
        }

        return positions;
    }

    private int LastFor(object collector) => lastFor.TryGetValue(collector, out var last) ? last : -1;
}
