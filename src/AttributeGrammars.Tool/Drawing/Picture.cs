using AttributeGrammars.Core.Model;
using AttributeGrammars.Tool.Graphs;
using AttributeGrammars.Tool.Support;
using static AttributeGrammars.Tool.Support.Markup;

namespace AttributeGrammars.Tool.Drawing;

/// <summary>A drawing as SVG elements. They need <see cref="Style"/> and <see cref="Arrowheads"/> somewhere in their document.</summary>
internal sealed record Picture(string Title, double Width, double Height, Markup Content)
{
    /// <summary>With more edges than this, they are drawn faintly.</summary>
    private const int Crowded = 60;

    /// <summary>A picture shrinks this far to fit the page, and then scrolls.</summary>
    private const double SmallestScale = 0.7;

    public static Markup Style => Resource("picture.css");

    public static Markup Arrowheads => Of($"<defs>{Each(["plain", "faint", "cycle", "input", "reader"], Arrowhead)}</defs>");

    public Markup Svg => Of($"""<svg class="picture" role="group" aria-label="{Title}" {Size}>{Content}</svg>""");

    private Markup Size =>
        Of($"width=\"{Width}\" height=\"{Height}\" viewBox=\"0 0 {Width} {Height}\" style=\"min-width: {Width * SmallestScale}px\"");

    /// <param name="attributesOf">What a page adds to the element of each vertex.</param>
    public static Picture Draw(Graph graph, Func<Vertex, Markup>? attributesOf = null)
    {
        var layout = new TreeLayout(graph);
        var onCycle = graph.Edges.Where(edge => edge.IsOnCycle).SelectMany(edge => new[] { edge.From, edge.To }).ToHashSet();
        var arrows = graph.Edges.Zip(layout.Curves).OrderBy(pair => pair.First.IsOnCycle);
        return new(graph.Title, layout.Width, layout.Height, Of($"""
            <g class="tree">{Each(graph.Nodes.Skip(1), node => Branch(layout[node.Parent!.Head], layout[node.Head]))}</g>
            <g class="edges{(graph.Edges.Count > Crowded ? " crowded" : "")}">{Each(arrows, pair => Arrow(pair.First, pair.Second))}</g>
            {Each(graph.Vertices, Element, "\n")}
            """));

        Markup Element(Vertex vertex)
        {
            var (classes, content) = vertex.Role == Role.Symbol
                ? ("symbol", Name(vertex, layout[vertex]))
                : (ClassesOf(vertex, onCycle.Contains(vertex)), Pill(vertex, layout));
            return Of($"""<g class="{classes}" data-vertex="{vertex.Number}"{attributesOf?.Invoke(vertex) ?? None}>{content}</g>""");
        }
    }

    public static Markup Rectangle(Box box, double radius) =>
        Of($"""<rect x="{box.Left}" y="{box.Top}" width="{box.Width}" height="{box.Height}" rx="{radius}"/>""");

    private static Markup Arrowhead(string name)
    {
        var geometry = Of($"markerUnits=\"userSpaceOnUse\" markerWidth=\"8\" markerHeight=\"8\" refX=\"1\" refY=\"4\" orient=\"auto\"");
        return Of($"""<marker id="{name}" class="{name}" {geometry}><path d="M0 .8L8 4L0 7.2z"/></marker>""");
    }

    private static Markup Branch(Box parent, Box child) =>
        Of($"""<path d="M{parent.Centre.X} {parent.Bottom + 2}L{child.Centre.X} {child.Top - 2}"/>""");

    private static Markup Arrow(Edge edge, Curve curve)
    {
        var (start, first, second, end) = curve;
        var classes = PlainText.Lower(edge.Kind) + (edge.IsOnCycle ? " cycle" : "");
        var path = Of($"M{start.X} {start.Y}C{start.X} {first} {end.X} {second} {end.X} {end.Y}v{Math.Sign(end.Y - second) * 0.5}");
        return Of($"""<path class="{classes}" data-from="{edge.From.Number}" data-to="{edge.To.Number}" d="{path}"/>""");
    }

    private static Markup Name(Vertex head, Box box)
    {
        var node = head.Node;
        var caption = If(node.Caption.Length > 0, $"""<tspan class="caption">{node.Caption}: </tspan>""");
        var hint = If(node.Holder != Holder.One, $"<title>{(node.Holder.IsList() ? "a list" : "optional")}</title>");
        var label = Of($"""<text x="{box.Centre.X}" y="{box.Centre.Y + 5}">{caption}{node.Symbol}</text>""");
        return Of($"{hint}{label}");
    }

    private static string ClassesOf(Vertex vertex, bool isOnCycle) =>
        PlainText.Lower(vertex.Role) + (vertex.IsDeclared ? "" : " implied") + (isOnCycle ? " cycle" : "");

    private static Markup Pill(Vertex vertex, TreeLayout layout)
    {
        var box = layout[vertex];
        var (x, y) = box.Centre;
        var label = layout.IsUpright && vertex.Role is Role.Inherited or Role.Synthesized
            ? Of($"""<text transform="translate({x + 4.5} {y})rotate(-90)">{vertex.Name}</text>""")
            : Of($"""<text x="{x}" y="{y + 4.5}">{vertex.Name}</text>""");

        // The shape tells the kinds apart where colour can't.
        var radius = vertex.Role switch { Role.Synthesized => Math.Min(box.Width, box.Height) / 2, Role.Local => 6, _ => 1.5 };
        return Of($"{Rectangle(box, radius)}{label}");
    }
}
