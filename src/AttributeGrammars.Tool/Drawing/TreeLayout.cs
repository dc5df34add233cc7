using AttributeGrammars.Tool.Graphs;

namespace AttributeGrammars.Tool.Drawing;

/// <summary>
/// Arranges a graph as textbooks do. A node is a row: its inherited attributes, its name, its synthesized attributes.
/// Its children are rows side by side, and its locals and edges lie in the band between.
/// </summary>
internal sealed class TreeLayout
{
    public const double AttributeFont = 13;
    public const double NameFont = 16;

    private const double Margin = 14;
    private const double PillHeight = 24;
    private const double UprightWidth = 17;
    private const double SiblingGap = 44;
    private const double LocalPitch = 62;

    /// <summary>A drawing that would be wider than this gets upright labels.</summary>
    private const double WidestFlat = 1500;

    private readonly Graph graph;
    private readonly Box[] boxes;
    private readonly Dictionary<Node, Extent> extents = [];
    private readonly Dictionary<Node, double> offsets = [];
    private readonly double rowHeight = PillHeight;

    public TreeLayout(Graph graph)
    {
        this.graph = graph;
        boxes = new Box[graph.Vertices.Count];
        Measure();
        if (extents[graph.Root].Width > WidestFlat && graph.Nodes.Exists(node => Row(node).Count() > 6))
        {
            IsUpright = true;
            rowHeight = graph.Nodes.SelectMany(Row).Where(vertex => vertex.Slot is not null).Max(FlatWidth);
            Measure();
        }

        Width = extents[graph.Root].Width + (2 * Margin);
        ArrangeAcross();
        ArrangeDown();
        Curves = new EdgeRouter(graph, boxes).Route();
        Height = Margin + boxes.Select(box => box.Bottom).Concat(Curves.Select(curve => curve.At(0.5).Y)).Max();
    }

    public double Width { get; }

    public double Height { get; }

    /// <summary>Whether the attributes in rows are labelled from bottom to top.</summary>
    public bool IsUpright { get; }

    /// <summary>One for each of the graph's edges.</summary>
    public IReadOnlyList<Curve> Curves { get; }

    public Box this[Vertex vertex] => boxes[vertex.Number];

    private static IEnumerable<Vertex> Row(Node node) =>
        [.. WithRole(node, Role.Inherited), node.Head, .. WithRole(node, Role.Synthesized)];

    private static IEnumerable<Vertex> WithRole(Node node, Role role) => node.Attributes.Where(vertex => vertex.Role == role);

    private static double FlatWidth(Vertex vertex) =>
        Math.Ceiling(vertex.Role == Role.Symbol ? NameWidth(vertex.Node) : Math.Max(30, Font.Width(vertex.Name, AttributeFont) + 16));

    private static double NameWidth(Node node)
    {
        var caption = node.Caption.Length == 0 ? 0 : Font.Width(node.Caption + ": ", AttributeFont);
        return (Font.Width(node.Symbol, NameFont) * 1.08) + caption + 12;
    }

    private double Gap => IsUpright ? 2 : 6;

    private double WidthOf(Vertex vertex) =>
        IsUpright && vertex.Role is Role.Inherited or Role.Synthesized ? UprightWidth : FlatWidth(vertex);

    private double WidthOf(IEnumerable<Vertex> row) => row.Sum(vertex => WidthOf(vertex) + Gap);

    /// <summary>How far the node's row reaches to the left of the middle of its name.</summary>
    private double Overhang(Node node) => WidthOf(Row(node).TakeWhile(vertex => vertex != node.Head)) + (WidthOf(node.Head) / 2);

    /// <summary>Each name stands midway between those of its first and last child.</summary>
    private void Measure()
    {
        foreach (var node in Enumerable.Reverse(graph.Nodes))
        {
            var (left, right) = (Overhang(node), WidthOf(Row(node)) - Gap - Overhang(node));
            if (node.Children is [var first, ..] and [.., var last])
            {
                var allChildren = node.Children.Sum(child => extents[child].Width + SiblingGap) - SiblingGap;
                var between = allChildren - extents[first].Left - extents[last].Right;
                (left, right) = (Math.Max(left, (between / 2) + extents[first].Left), Math.Max(right, (between / 2) + extents[last].Right));
                offsets[first] = -between / 2;
                foreach (var (previous, child) in node.Children.Zip(node.Children.Skip(1)))
                {
                    offsets[child] = offsets[previous] + extents[previous].Right + SiblingGap + extents[child].Left;
                }
            }

            var lacking = Math.Max(0, Locals.WidthNeeded(graph, node, FlatWidth) - left - right);
            extents[node] = new(left + (lacking / 2), right + (lacking / 2));
        }
    }

    private void ArrangeAcross()
    {
        foreach (var node in graph.Nodes)
        {
            var middle = node.Parent is { } parent ? this[parent.Head].Centre.X + offsets[node] : Margin + extents[node].Left;
            var next = middle - Overhang(node);
            foreach (var vertex in Row(node))
            {
                boxes[vertex.Number] = new(next, 0, WidthOf(vertex), vertex.Slot is null ? PillHeight : rowHeight);
                next += WidthOf(vertex) + Gap;
            }
        }
    }

    private void ArrangeDown()
    {
        var top = Margin;
        ArrangeRows([graph.Root], top);
        for (List<Node> level = [graph.Root]; level.Count > 0; level = [.. level.SelectMany(node => node.Children)])
        {
            var locals = level.Select(node => new Locals(graph, node, FlatWidth, extents[node].Width)).ToList();
            var rows = locals.Max(some => some.Rows.Count);
            var band = Math.Max(level.Max(BandHeight), rows == 0 ? 0 : ((rows + 1) * LocalPitch) - PillHeight);
            top += rowHeight;
            ArrangeRows(level.SelectMany(node => node.Children), top + band);
            foreach (var (node, some) in level.Zip(locals))
            {
                some.Arrange(boxes, new(this[node.Head].Centre.X - extents[node].Left, top, extents[node].Width, band), PillHeight);
            }

            top += band;
        }
    }

    /// <summary>Edges that run far across, and many of them, need more height to be told apart.</summary>
    private double BandHeight(Node node)
    {
        var edges = graph.Edges.Count(edge => edge.Owner == node);
        return Math.Clamp(52 + (extents[node].Width * 0.07) + (edges * 3), 72, IsUpright ? 300 : 190);
    }

    private void ArrangeRows(IEnumerable<Node> nodes, double top)
    {
        foreach (var vertex in nodes.SelectMany(Row))
        {
            boxes[vertex.Number] = this[vertex] with { Top = top + ((rowHeight - this[vertex].Height) / 2) };
        }
    }

    /// <summary>How far a subtree reaches to either side of its root's name.</summary>
    private readonly record struct Extent(double Left, double Right)
    {
        public double Width => Left + Right;
    }
}
