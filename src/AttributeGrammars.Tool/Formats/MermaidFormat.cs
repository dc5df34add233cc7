using System.Text;
using AttributeGrammars.Tool.Graphs;
using AttributeGrammars.Tool.Support;

namespace AttributeGrammars.Tool.Formats;

/// <summary>A Mermaid flowchart: one subgraph for each figure, and within it one for each node of the tree.</summary>
internal static class MermaidFormat
{
    public static void Write(Selection selection, TextWriter output)
    {
        output.WriteLine("flowchart TB");
        List<Edge> edges = [];
        foreach (var figure in selection.Figures)
        {
            output.WriteLine($"  subgraph {figure.Id} [\"{Escape(figure.Title)}\"]");
            figure.Graph.Nodes.ForEach(node => Write(figure, node, output));
            figure.Graph.Edges.ForEach(edge => Write(figure, edge, output));
            edges.AddRange(figure.Graph.Edges);
            if (figure.Plans.Count > 0)
            {
                output.WriteLine($"    {figure.Id}_plan[\"{string.Join("<br>", figure.Plans.Select(Escape))}\"]:::plan");
            }

            output.WriteLine("  end");
        }

        output.WriteLine("  classDef inherited fill:#fdeecf,stroke:#b87a14,color:#1f2430");
        output.WriteLine("  classDef synthesized fill:#dcebfb,stroke:#2f6bb0,color:#1f2430");
        output.WriteLine("  classDef local fill:#ebe7f5,stroke:#71609f,color:#1f2430");
        output.WriteLine("  classDef symbol,terminal,plan fill:none,stroke:none");
        if (string.Join(",", edges.Index().Where(edge => edge.Item.IsOnCycle).Select(edge => edge.Index)) is { Length: > 0 } red)
        {
            output.WriteLine($"  linkStyle {red} stroke:red,stroke-width:2px");
        }
    }

    private static void Write(Figure figure, Node node, TextWriter output)
    {
        if (node.Head.Role == Role.Terminal)
        {
            output.WriteLine($"    {Declare(figure, node.Head)}");
            return;
        }

        output.WriteLine($"    subgraph {figure.IdOf(node)} [\"{Escape(node.Label)}\"]");
        foreach (var vertex in figure.VerticesOf(node))
        {
            output.WriteLine($"      {Declare(figure, vertex)}");
        }

        output.WriteLine("    end");
    }

    private static void Write(Figure figure, Edge edge, TextWriter output)
    {
        var arrow = edge.Kind switch { EdgeKind.Induced => "-.->", EdgeKind.Neighbour => "-->|neighbour|", _ => "-->" };
        output.WriteLine($"    {figure.IdOf(edge.From)} {arrow} {figure.IdOf(edge.To)}");
    }

    private static string Declare(Figure figure, Vertex vertex)
    {
        var box = $"[\"{Escape(vertex.Name)}\"]";
        var shape = vertex.Role == Role.Synthesized ? $"({box})" : box;
        return $"{figure.IdOf(vertex)}{shape}:::{PlainText.Lower(vertex.Role)}";
    }

    /// <summary>Labels are read as Markdown and HTML, so all but letters, digits and harmless marks become character codes.</summary>
    private static string Escape(string text) => string.Concat(PlainText.Printable(text).EnumerateRunes().Select(rune =>
        Rune.IsLetterOrDigit(rune) || rune.Value is ' ' or ',' or '.' or '→' ? rune.ToString() : $"#{rune.Value};"));
}
