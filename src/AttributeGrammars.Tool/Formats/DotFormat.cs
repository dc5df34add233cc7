using System.Text;
using AttributeGrammars.Tool.Graphs;
using AttributeGrammars.Tool.Support;

namespace AttributeGrammars.Tool.Formats;

/// <summary>Graphviz: one cluster for each figure, and within it one for each node of the tree.</summary>
internal static class DotFormat
{
    public static void Write(Selection selection, TextWriter output)
    {
        output.WriteLine("digraph grammar {");
        output.WriteLine("  graph [fontname=Helvetica, fontsize=12, rankdir=BT, labelloc=b, labeljust=l];");
        output.WriteLine("  node [fontname=Helvetica, fontsize=11, shape=box, height=0.3];");
        output.WriteLine("  edge [arrowsize=0.7];");
        foreach (var figure in selection.Figures)
        {
            output.WriteLine($"  subgraph cluster_{figure.Id} {{");
            output.WriteLine($"    label={Lines([figure.Title, .. figure.Plans])}; color=gray;");
            foreach (var node in figure.Graph.Nodes)
            {
                output.WriteLine($"    subgraph cluster_{figure.IdOf(node)} {{");
                var label = node.Head.Role == Role.Terminal ? "\"\"; peripheries=0" : $"\"{Escape(node.Label)}\"; style=rounded";
                output.WriteLine($"      label={label};");
                foreach (var vertex in figure.VerticesOf(node))
                {
                    output.WriteLine($"      {figure.IdOf(vertex)} [label=\"{Escape(vertex.Name)}\", {StyleOf(vertex.Role)}];");
                }

                output.WriteLine("    }");
            }

            foreach (var edge in figure.Graph.Edges)
            {
                output.WriteLine($"    {figure.IdOf(edge.From)} -> {figure.IdOf(edge.To)} [{StyleOf(edge)}];");
            }

            output.WriteLine("  }");
        }

        output.WriteLine("}");
    }

    private static string StyleOf(Role role) => role switch
    {
        Role.Inherited => "style=filled, fillcolor=\"#fdeecf\"",
        Role.Synthesized => "style=\"filled,rounded\", fillcolor=\"#dcebfb\"",
        Role.Local => "style=\"filled,rounded\", fillcolor=\"#ebe7f5\"",
        _ => "shape=plaintext",
    };

    private static string StyleOf(Edge edge)
    {
        var stroke = edge.Kind switch { EdgeKind.Induced => "dashed", EdgeKind.Neighbour => "dotted", _ => "solid" };
        return edge.IsOnCycle ? $"style={stroke}, color=red, penwidth=2" : $"style={stroke}";
    }

    /// <summary>Graphviz limits the length of one string, and doesn't wrap a label.</summary>
    private static string Lines(IEnumerable<string> lines) =>
        string.Join(" + ", lines.SelectMany(Wrap).Select(line => $"\"{Escape(line)}\\l\""));

    private static IEnumerable<string> Wrap(string text)
    {
        var line = new StringBuilder();
        foreach (var word in text.Split(' '))
        {
            if (line.Length > 60)
            {
                yield return line.ToString();
                line.Clear().Append("   ");
            }

            line.Append(line.Length > 0 ? " " : "").Append(word);
        }

        yield return line.ToString();
    }

    // Graphviz reads entities in plain labels too.
    private static string Escape(string text) =>
        PlainText.Printable(text).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;").Replace("\n", "\\n");
}
