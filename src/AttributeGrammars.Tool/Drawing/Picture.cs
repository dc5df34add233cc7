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

    public static Markup Arrowheads => Of($"<defs>{Each(["plain", "faint", "cycle", "input", "reader"], name => $"""
        <marker id="{name}" class="{name}" markerUnits="userSpaceOnUse" markerWidth="8" markerHeight="8" refX="1" refY="4" orient="auto"><path d="M0 .8L8 4L0 7.2z"/></marker>
        """)}</defs>");

    public Markup Svg => Of($"""<svg class="picture" role="img" aria-label="{Title}" width="{Width}" height="{Height}" viewBox="0 0 {Width} {Height}" style="min-width: {Width * SmallestScale}px">{Content}</svg>""");

    public static Picture Draw(Graph graph)
    {
        var layout = new TreeLayout(graph);
        var onCycle = graph.Edges.Where(edge => edge.IsOnCycle).SelectMany(edge => new[] { edge.From, edge.To }).ToHashSet();
        return new(graph.Title, layout.Width, layout.Height, Of($"""
            <g class="tree">{Each(graph.Nodes.Skip(1), node => Branch(layout[node.Parent!.Head], layout[node.Head]))}</g>
            <g class="edges{(graph.Edges.Count > Crowded ? " crowded" : "")}">{Each(graph.Edges.Zip(layout.Curves).OrderBy(pair => pair.First.IsOnCycle), pair => Arrow(pair.First, pair.Second))}</g>
            {Each(graph.Vertices, vertex => vertex.Role == Role.Symbol ? Name(vertex, layout[vertex]) : Pill(vertex, layout, onCycle.Contains(vertex)), "\n")}
            """));
    }

    private static Markup Branch(Box parent, Box child) => Of($"""<path d="M{parent.Centre.X} {parent.Bottom + 2}L{child.Centre.X} {child.Top - 2}"/>""");

    private static Markup Arrow(Edge edge, Curve curve)
    {
        var (start, first, second, end) = curve;
        return Of($"""<path class="{PlainText.Lower(edge.Kind)}{(edge.IsOnCycle ? " cycle" : "")}" data-from="{edge.From.Number}" data-to="{edge.To.Number}" d="M{start.X} {start.Y}C{start.X} {first} {end.X} {second} {end.X} {end.Y}v{Math.Sign(end.Y - second) * 0.5}"/>""");
    }

    private static Markup Name(Vertex head, Box box)
    {
        var node = head.Node;
        var caption = If(node.Caption.Length > 0, $"""<tspan class="caption">{node.Caption}: </tspan>""");
        var hint = If(node.Holder != Holder.One, $"<title>{(node.Holder.IsList() ? "a list" : "optional")}</title>");
        return Of($"""<g class="symbol" data-vertex="{head.Number}">{hint}<text x="{box.Centre.X}" y="{box.Centre.Y + 5}">{caption}{node.Symbol}</text></g>""");
    }

    private static Markup Pill(Vertex vertex, TreeLayout layout, bool isOnCycle)
    {
        var (box, role) = (layout[vertex], PlainText.Lower(vertex.Role));
        var (x, y) = box.Centre;
        var label = layout.IsUpright && vertex.Role is Role.Inherited or Role.Synthesized
            ? Of($"""<text transform="translate({x + 4.5} {y})rotate(-90)">{vertex.Name}</text>""")
            : Of($"""<text x="{x}" y="{y + 4.5}">{vertex.Name}</text>""");

        // The shape tells the kinds apart where colour can't.
        var radius = vertex.Role switch { Role.Synthesized => Math.Min(box.Width, box.Height) / 2, Role.Local => 6, _ => 1.5 };
        return Of($"""<g class="{role}{(vertex.IsDeclared ? "" : " implied")}{(isOnCycle ? " cycle" : "")}" data-vertex="{vertex.Number}"><rect x="{box.Left}" y="{box.Top}" width="{box.Width}" height="{box.Height}" rx="{radius}"/>{label}</g>""");
    }
}
