using System.Xml.Linq;
using AttributeGrammars.Tool.Graphs;
using AttributeGrammars.Tool.Support;

namespace AttributeGrammars.Tool.Formats;

/// <summary>The Graph eXchange Language: one graph for each figure.</summary>
internal static class GxlFormat
{
    public static void Write(Selection selection, TextWriter output)
    {
        output.WriteLine("""<?xml version="1.0" encoding="UTF-8"?>""");
        output.WriteLine(new XElement("gxl", selection.Figures.Select(Graph)).ToString().ReplaceLineEndings(output.NewLine));
    }

    private static XElement Graph(Figure figure) => new(
        "graph",
        new XAttribute("id", figure.Id),
        new XAttribute("edgemode", "directed"),
        Attribute("label", Text(figure.Title)),
        Attribute("kind", Text(figure.Kind)),
        figure.Plans.Count == 0 ? null : Attribute("plans", Text(string.Join('\n', figure.Plans))),
        figure.Graph.Vertices.Select(vertex => Node(figure, vertex)),
        figure.Graph.Edges.Select(edge => Edge(figure, edge)));

    private static XElement Node(Figure figure, Vertex vertex)
    {
        var (label, owner) = vertex.Slot is null ? (vertex.Node.Label, vertex.Node.Parent) : (vertex.Spelling, vertex.Node);
        return new(
            "node",
            new XAttribute("id", figure.IdOf(vertex)),
            Attribute("label", Text(label)),
            Attribute("role", Text(PlainText.Lower(vertex.Role))),
            owner is null ? null : Attribute("owner", Text(figure.IdOf(owner.Head))));
    }

    private static XElement Edge(Figure figure, Edge edge) => new(
        "edge",
        new XAttribute("from", figure.IdOf(edge.From)),
        new XAttribute("to", figure.IdOf(edge.To)),
        Attribute("kind", Text(PlainText.Lower(edge.Kind))),
        Attribute("onCycle", new XElement("bool", edge.IsOnCycle)));

    private static XElement Attribute(string name, XElement value) => new("attr", new XAttribute("name", name), value);

    private static XElement Text(string text) => new("string", PlainText.Printable(text));
}
