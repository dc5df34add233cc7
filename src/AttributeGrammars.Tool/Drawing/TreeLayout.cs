using AttributeGrammars.Tool.Graphs;

namespace AttributeGrammars.Tool.Drawing;

/// <summary>
/// Places a graph as textbooks do. A node is a row: its inherited attributes, its name, its synthesized attributes.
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
    private readonly Dictionary<Node, double> spans = [];
    private readonly double rowHeight = PillHeight;

    public TreeLayout(Graph graph)
    {
        this.graph = graph;
        boxes = new Box[graph.Vertices.Count];
        Measure();
        if (spans[graph.Root] > WidestFlat && graph.Nodes.Exists(node => Row(node).Count() > 6))
        {
            IsUpright = true;
            rowHeight = graph.Nodes.SelectMany(Row).Where(vertex => vertex.Slot is not null).Max(FlatWidth);
            Measure();
        }

        Width = spans[graph.Root] + (2 * Margin);
        PlaceAcross(graph.Root, Margin);
        PlaceDown();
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
        [.. node.Attributes.Where(vertex => vertex.Role == Role.Inherited), node.Head, .. node.Attributes.Where(vertex => vertex.Role == Role.Synthesized)];

    private static double FlatWidth(Vertex vertex) => Math.Ceiling(vertex.Role == Role.Symbol
        ? (Font.Width(vertex.Node.Symbol, NameFont) * 1.08) + (vertex.Node.Caption.Length == 0 ? 0 : Font.Width(vertex.Node.Caption + ": ", AttributeFont)) + 12
        : Math.Max(30, Font.Width(vertex.Name, AttributeFont) + 16));

    private double Gap => IsUpright ? 2 : 6;

    private double WidthOf(Vertex vertex) => IsUpright && vertex.Role is Role.Inherited or Role.Synthesized ? UprightWidth : FlatWidth(vertex);

    private double RowWidth(Node node) => Row(node).Sum(vertex => WidthOf(vertex) + Gap) - Gap;

    private double ChildrenWidth(Node node) => node.Children.Sum(child => spans[child] + SiblingGap) - SiblingGap;

    private void Measure()
    {
        foreach (var node in Enumerable.Reverse(graph.Nodes))
        {
            spans[node] = Math.Max(Math.Max(RowWidth(node), ChildrenWidth(node)), Locals.WidthNeeded(graph, node, FlatWidth));
        }
    }

    private void PlaceAcross(Node node, double left)
    {
        var next = left + ((spans[node] - ChildrenWidth(node)) / 2);
        foreach (var child in node.Children)
        {
            PlaceAcross(child, next);
            next += spans[child] + SiblingGap;
        }

        next = left + ((spans[node] - RowWidth(node)) / 2);
        foreach (var vertex in Row(node))
        {
            boxes[vertex.Number] = new(next, 0, WidthOf(vertex), vertex.Slot is null ? PillHeight : rowHeight);
            next += WidthOf(vertex) + Gap;
        }
    }

    private void PlaceDown()
    {
        var top = Margin;
        PlaceRows([graph.Root], top);
        for (List<Node> level = [graph.Root]; level.Count > 0; level = [.. level.SelectMany(node => node.Children)])
        {
            var locals = level.Select(node => new Locals(graph, node, FlatWidth, spans[node])).ToList();
            var rows = locals.Max(some => some.Rows.Count);
            var band = Math.Max(BandHeight(level), rows == 0 ? 0 : ((rows + 1) * LocalPitch) - PillHeight);
            top += rowHeight;
            PlaceRows(level.SelectMany(node => node.Children), top + band);
            foreach (var (node, some) in level.Zip(locals))
            {
                var centre = (this[Row(node).First()].Left + this[Row(node).Last()].Right) / 2;
                some.Place(boxes, new(centre - (spans[node] / 2), top, spans[node], band), PillHeight);
            }

            top += band;
        }
    }

    /// <summary>Edges that run far across, and many of them, need more height to be told apart.</summary>
    private double BandHeight(List<Node> level) =>
        level.Max(node => Math.Clamp(40 + (spans[node] * 0.07) + (graph.Edges.Count(edge => edge.Owner == node) * 3), 64, IsUpright ? 300 : 190));

    private void PlaceRows(IEnumerable<Node> nodes, double top)
    {
        foreach (var vertex in nodes.SelectMany(Row))
        {
            boxes[vertex.Number] = this[vertex] with { Top = top + ((rowHeight - this[vertex].Height) / 2) };
        }
    }
}
