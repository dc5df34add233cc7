using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Tool.Support;
using AttributeGrammars.Tool.Views;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;
using static AttributeGrammars.Tool.Support.Markup;
using MsaglPoint = Microsoft.Msagl.Core.Geometry.Point;

namespace AttributeGrammars.Tool.Drawing;

/// <summary>Draws which nonterminals have which others as children. The layout is MSAGL's.</summary>
internal static class GrammarMap
{
    private const double Margin = 8;
    private const double NodeHeight = 26;

    /// <summary>Where the symbol's arrows lead.</summary>
    public static IEnumerable<Symbol> ChildrenOf(Symbol symbol) => symbol.Productions
        .SelectMany(production => production.Children).Select(child => child.Symbol).Distinct().Where(child => child != symbol);

    /// <param name="anchorOf">Where a click on a nonterminal leads.</param>
    public static Picture Draw(GrammarView grammar, Func<NonterminalView, string> anchorOf)
    {
        var map = new GeometryGraph();
        var nodes = grammar.Nonterminals.ToDictionary(view => view.Symbol, NodeOf);
        var numbers = grammar.Nonterminals.Index().ToDictionary(pair => (object)pair.Item, pair => pair.Index);
        foreach (var (symbol, node) in nodes)
        {
            map.Nodes.Add(node);
            foreach (var child in ChildrenOf(symbol))
            {
                var arrowhead = new Arrowhead { Length = EdgeRouter.ArrowLength };
                map.Edges.Add(new Edge(node, nodes[child]) { EdgeGeometry = { TargetArrowhead = arrowhead } });
            }
        }

        var settings = new SugiyamaLayoutSettings { NodeSeparation = 12, LayerSeparation = 26, MinNodeHeight = 1, MinNodeWidth = 1 };
        new LayeredLayout(map, settings).Run();
        map.UpdateBoundingBox();
        var bounds = map.BoundingBox;
        return new($"The nonterminals of {grammar.Name}", bounds.Width + (2 * Margin), bounds.Height + (2 * Margin), Of($"""
            <g class="edges{(map.Edges.Count > 60 ? " crowded" : "")}">{Each(map.Edges, Arrow)}</g>{Each(nodes.Values, Link)}
            """));

        // MSAGL's y axis points up.
        Point Flip(MsaglPoint point) => new(point.X - bounds.Left + Margin, bounds.Top - point.Y + Margin);

        Markup At(MsaglPoint point) => Of($"{Flip(point).X} {Flip(point).Y} ");

        Markup Trace(ICurve curve) => curve switch
        {
            Microsoft.Msagl.Core.Geometry.Curves.Curve whole => Each(whole.Segments, Trace),
            CubicBezierSegment bezier => Of($"C{At(bezier.B(1))}{At(bezier.B(2))}{At(bezier.End)}"),
            _ => Of($"L{At(curve.End)}"),
        };

        Markup Arrow(Edge edge)
        {
            var (from, to) = (numbers[edge.Source.UserData], numbers[edge.Target.UserData]);
            return Of($"""<path data-from="{from}" data-to="{to}" d="M{At(edge.Curve.Start)}{Trace(edge.Curve)}"/>""");
        }

        Markup Link(Node node)
        {
            var (view, (x, y)) = ((NonterminalView)node.UserData, Flip(node.Center));
            var frame = Picture.Rectangle(new(x - (node.Width / 2), y - (NodeHeight / 2), node.Width, NodeHeight), radius: 4);
            var label = Of($"""<text x="{x}" y="{y + 4.5}">{view.Name}</text>""");
            return Of($"""<a href="#{anchorOf(view)}" class="nonterminal" data-vertex="{numbers[view]}">{frame}{label}</a>""");
        }
    }

    private static Node NodeOf(NonterminalView view)
    {
        var width = (Font.Width(view.Name, 13) * 1.08) + 20;
        return new(CurveFactory.CreateRectangle(width, NodeHeight, new MsaglPoint()), view);
    }
}
