using AttributeGrammars.Tool.Graphs;

namespace AttributeGrammars.Tool.Drawing;

/// <summary>
/// Arranges a production's locals in its band: each below those that read it, near its neighbours, and clear of other edges.
/// </summary>
internal sealed class Locals
{
    private const double Gap = 18;
    private const double Stride = 12;

    /// <summary>How far a local may move to get out of one edge's way.</summary>
    private const double CrossingCost = 160;

    private readonly List<Edge> edges;
    private readonly Func<Vertex, double> widthOf;

    public Locals(Graph graph, Node node, Func<Vertex, double> widthOf, double width)
    {
        (edges, this.widthOf) = (graph.Edges.FindAll(edge => edge.Owner == node), widthOf);
        var waiting = node.Attributes.FindAll(vertex => vertex.Role == Role.Local);
        while (waiting.Count > 0)
        {
            var unread = waiting.FindAll(local => !IsReadByAny(local, waiting));
            var candidates = unread.Count > 0 ? unread : waiting.Take(1);
            var taken = -Gap;
            Rows.Add([.. candidates.TakeWhile((local, i) => (taken += widthOf(local) + Gap) <= width || i == 0)]);
            waiting.RemoveAll(Rows[^1].Contains);
        }
    }

    public List<List<Vertex>> Rows { get; } = [];

    /// <summary>Room for a local to stand beside the edges, and for many not to pile up.</summary>
    public static double WidthNeeded(Graph graph, Node node, Func<Vertex, double> widthOf) =>
        new Locals(graph, node, widthOf, 760).Rows.Select(row => row.Sum(local => widthOf(local) + Gap) + 120).DefaultIfEmpty().Max();

    public void Arrange(Box[] boxes, Box band, double height)
    {
        for (var i = 0; i < Rows.Count; i++)
        {
            var top = band.Top - height + ((i + 1) * (band.Height + height) / (Rows.Count + 1));
            Rows[i].ForEach(local => boxes[local.Number] = new(band.Centre.X - (widthOf(local) / 2), top, widthOf(local), height));
        }

        // The second round sees where the first has put the other locals.
        foreach (var row in Rows.Concat(Rows))
        {
            var left = band.Left;
            var sorted = row.OrderBy(local => Wanted(local, boxes)).ToList();
            for (var i = 0; i < sorted.Count; i++)
            {
                var last = Math.Max(left, band.Right + Gap - sorted.Skip(i).Sum(local => widthOf(local) + Gap));
                left = (boxes[sorted[i].Number] = Best(sorted[i], boxes, left, last)).Right + Gap;
            }
        }
    }

    /// <summary>Samples of a curve at about the height of a box.</summary>
    private static List<Point> PointsBeside(Box box, Curve curve) =>
        [.. Enumerable.Range(1, 23).Select(i => curve.At(i / 24.0)).Where(point => Math.Abs(point.Y - box.Centre.Y) < box.Height)];

    private bool IsReadByAny(Vertex local, List<Vertex> readers) =>
        edges.Exists(edge => edge.From == local && edge.To != local && readers.Contains(edge.To));

    private double Wanted(Vertex local, Box[] boxes) =>
        edges.Where(edge => edge.From == local != (edge.To == local)).Select(edge => edge.From == local ? edge.To : edge.From)
            .DefaultIfEmpty(local).Average(other => boxes[other.Number].Centre.X);

    private Box Best(Vertex local, Box[] boxes, double first, double last)
    {
        var (box, wanted) = (boxes[local.Number], Wanted(local, boxes));
        var passing = edges.Where(edge => edge.From != local && edge.To != local)
            .Select(edge => PointsBeside(box, EdgeRouter.Sketch(edge, boxes)))
            .Where(points => points.Count > 0).ToList();
        return Enumerable.Range(0, (int)((last - first) / Stride) + 1).Select(i => box with { Left = first + (i * Stride) })
            .MinBy(tried => Math.Abs(tried.Centre.X - wanted) + (CrossingCost * Crossings(tried)));

        int Crossings(Box tried) => passing.Count(points => points.Exists(tried.Grown(10).Contains));
    }
}
