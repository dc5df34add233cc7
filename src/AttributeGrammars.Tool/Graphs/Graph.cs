using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Tool.Graphs;

/// <summary>
/// Attributes on the nodes of a tree, and the dependencies among them.
/// A nonterminal is a tree of one node, a production one of two levels, and a cycle's example a tree of any depth.
/// </summary>
internal sealed class Graph(string title)
{
    private readonly HashSet<(Vertex, Vertex, EdgeKind)> known = [];

    public string Title => title;

    /// <summary>Parents come before their children.</summary>
    public List<Node> Nodes { get; } = [];

    public List<Vertex> Vertices { get; } = [];

    public List<Edge> Edges { get; } = [];

    public Node Root => Nodes[0];

    /// <param name="name">What stands in the tree: a symbol, a production or a terminal.</param>
    /// <param name="caption">What the parent calls it.</param>
    public Node AddNode(Node? parent, string name, string caption = "", Role role = Role.Symbol, Holder holder = Holder.One)
    {
        var node = new Node(Nodes.Count, parent, caption, holder);
        Nodes.Add(node);
        parent?.Children.Add(node);
        node.Head = Add(new(Vertices.Count, node, name, role));
        return node;
    }

    public Vertex AddAttribute(Node node, Slot slot, Role role, bool isDeclared)
    {
        var vertex = Add(new(Vertices.Count, node, Bags.NameOf(slot), role) { Slot = slot, IsDeclared = isDeclared });
        node.Attributes.Add(vertex);
        return vertex;
    }

    /// <summary>Adds an edge, unless it is there already or an end is left out of the graph.</summary>
    public void Connect(Vertex? from, Vertex? to, Node owner, EdgeKind kind)
    {
        if (from is not null && to is not null && known.Add((from, to, kind)))
        {
            Edges.Add(new(from, to, owner, kind));
        }
    }

    /// <summary>In a production's graph, the node of one of its children.</summary>
    public Node Find(Child child) => Root.Children.First(node => node.Caption == child.Name);

    /// <summary>In a production's graph, the vertex of one of its attributes, or of the one that a bag is joined into.</summary>
    public Vertex? Find(Production production, Occurrence occurrence) => occurrence.IsOnThisNode
        ? Root.Find(Bags.Destination(production, occurrence).Slot)
        : Find(production.ChildAt(occurrence.Position)).Find(occurrence.Slot);

    /// <summary>In a production's graph, the terminals that written rules are handed.</summary>
    public IEnumerable<Vertex> TerminalsReadBy(IEnumerable<Call> calls) =>
        from argument in calls.SelectMany(call => call.Arguments)
        from node in Root.Children
        where node.Head.Role == Role.Terminal && node.Head.Name == argument.Member?.Name
        select node.Head;

    private Vertex Add(Vertex vertex)
    {
        Vertices.Add(vertex);
        return vertex;
    }
}

internal sealed class Node(int number, Node? parent, string caption, Holder holder)
{
    public int Number => number;

    public Node? Parent => parent;

    public string Caption => caption;

    public Holder Holder => holder;

    /// <summary>Stands for the node itself: a terminal's value, or what a computed child's rule builds.</summary>
    public Vertex Head { get; set; } = null!;

    public List<Vertex> Attributes { get; } = [];

    public List<Node> Children { get; } = [];

    /// <summary>The name, marked as a list or as optional.</summary>
    public string Symbol => Head.Name + (holder.IsList() ? "*" : holder == Holder.Optional ? "?" : "");

    public string Label => caption.Length == 0 ? Symbol : $"{caption}: {Symbol}";

    public Vertex? Find(Slot slot) => Attributes.Find(vertex => vertex.Slot == slot);
}

internal sealed class Vertex(int number, Node node, string name, Role role)
{
    public int Number => number;

    public Node Node => node;

    public string Name => name;

    public Role Role => role;

    public Slot? Slot { get; init; }

    /// <summary>False for a value that only passes through the node.</summary>
    public bool IsDeclared { get; init; } = true;

    /// <summary>What the parent's rules call it.</summary>
    public string Spelling => Slot is not null && node.Caption.Length > 0 ? $"{node.Caption}.{name}" : name;
}

/// <summary>A value flows from one vertex to another.</summary>
/// <param name="owner">The node whose production has the edge.</param>
internal sealed class Edge(Vertex from, Vertex to, Node owner, EdgeKind kind)
{
    public Vertex From => from;

    public Vertex To => to;

    public Node Owner => owner;

    public EdgeKind Kind => kind;

    public bool IsOnCycle { get; set; }
}

internal enum Role
{
    Symbol,
    Terminal,
    Inherited,
    Synthesized,
    Local,
}

internal enum EdgeKind
{
    /// <summary>A rule reads it.</summary>
    Direct,

    /// <summary>A chain's step reads it in the neighbouring element of a list.</summary>
    Neighbour,

    /// <summary>Some subtree has a path from one to the other.</summary>
    Induced,
}
