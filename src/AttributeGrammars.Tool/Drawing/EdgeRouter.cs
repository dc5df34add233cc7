using AttributeGrammars.Tool.Graphs;

namespace AttributeGrammars.Tool.Drawing;

/// <summary>Draws each edge in the band of the production that has it, and spreads the ends that meet one side of a box.</summary>
internal sealed class EdgeRouter(Graph graph, Box[] boxes)
{
    /// <summary>A curve stops this short of its target, to leave room for the arrowhead.</summary>
    public const double ArrowLength = 7;

    private const double PortPitch = 13;

    /// <summary>The edge from centre to centre, before ends are spread.</summary>
    public static Curve Sketch(Edge edge, Box[] boxes) =>
        Between(edge, boxes, boxes[edge.From.Number].Centre.X, boxes[edge.To.Number].Centre.X);

    public List<Curve> Route()
    {
        var ports = new Dictionary<(Edge, bool IsStart), double>();
        var ends = graph.Edges.SelectMany(edge => new End[] { new(edge, true), new(edge, false) });
        foreach (var side in ends.GroupBy(end => (end.Here, IsBelow: IsBelow(end, boxes))))
        {
            var (box, sorted) = (boxes[side.Key.Here.Number], side.OrderBy(Order).ToList());
            var pitch = Math.Min(PortPitch, (box.Width - 12) / sorted.Count);
            for (var i = 0; i < sorted.Count; i++)
            {
                ports[(sorted[i].Edge, sorted[i].IsStart)] = box.Centre.X + ((i - ((sorted.Count - 1) / 2.0)) * pitch);
            }
        }

        return [.. graph.Edges.Select(edge => Between(edge, boxes, ports[(edge, true)], ports[(edge, false)]))];
    }

    /// <summary>Whether the edge meets the box from below.</summary>
    private static bool IsBelow(End end, Box[] boxes) => end.Here.Role == Role.Local
        ? boxes[end.There.Number].Centre.Y >= boxes[end.Here.Number].Centre.Y
        : end.Here.Node == end.Edge.Owner;

    private static Curve Between(Edge edge, Box[] boxes, double startX, double endX)
    {
        var (from, to) = (boxes[edge.From.Number], boxes[edge.To.Number]);
        var (leavesDown, arrivesUp) = (IsBelow(new(edge, true), boxes), IsBelow(new(edge, false), boxes));
        var start = new Point(startX, leavesDown ? from.Bottom : from.Top);
        var end = new Point(endX, arrivesUp ? to.Bottom + ArrowLength : to.Top - ArrowLength);
        if (leavesDown != arrivesUp)
        {
            var middle = (start.Y + end.Y) / 2;
            return new(start, middle, middle, end);
        }

        // Longer arcs are deeper, so that they nest.
        var depth = (leavesDown ? 1 : -1) * (10 + (2.3 * Math.Sqrt(Math.Abs(endX - startX))));
        return new(start, end.Y + depth, end.Y + depth, end);
    }

    /// <summary>From left to right: arcs to the left, nearest first; edges to other rows; arcs to the right, farthest first.</summary>
    private (int, double) Order(End end)
    {
        var across = boxes[end.There.Number].Centre.X - boxes[end.Here.Number].Centre.X;
        var isArc = IsBelow(end, boxes) == IsBelow(end with { IsStart = !end.IsStart }, boxes);
        return isArc ? (across < 0 ? -1 : 1, -across) : (0, across);
    }

    private sealed record End(Edge Edge, bool IsStart)
    {
        public Vertex Here => IsStart ? Edge.From : Edge.To;

        public Vertex There => IsStart ? Edge.To : Edge.From;
    }
}
