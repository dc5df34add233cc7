using System.Text;
using AttributeGrammars.CompilerServices;

namespace AttributeGrammars;

/// <summary>Writes an annotated tree for Graphviz. A node is a row: its inherited attributes, its name, its synthesized attributes.</summary>
internal static class TreeDot
{
    public static string Of(List<ShownNode> nodes)
    {
        var dot = new StringBuilder("digraph tree {\n  graph [ordering=out, nodesep=0.5, ranksep=0.8];\n  node [shape=plain, fontname=Helvetica, fontsize=11];\n");
        nodes.ForEach(node => Line(dot, $"n{node.Number} [label=<{Row(node)}>];"));
        dot.Append("  edge [dir=none, color=\"#d9d5ca\", penwidth=3, weight=10];\n");
        foreach (var node in nodes.Skip(1))
        {
            Line(dot, $"n{node.Parent!.Number}:name:c -> n{node.Number}:name:c;");
        }

        dot.Append("  edge [dir=forward, color=\"#39404e\", penwidth=1, arrowsize=0.6, weight=0, constraint=false];\n");
        var graph = new InstanceGraph(nodes);
        foreach (var reader in nodes.SelectMany(node => node.Facts.Attributes.Select(attribute => new Instance(node, attribute.Key))))
        {
            // The rule is the parent's for an inherited attribute, and its edges lie below the node that has it.
            var owner = reader.Owner.Facts.Attributes[reader.Index].IsInherited ? reader.Owner.Parent : reader.Owner;
            foreach (var input in graph.InputsOf(reader))
            {
                Line(dot, $"{Port(input, input.Owner.Depth <= owner!.Depth)} -> {Port(reader, reader.Owner == owner)};");
            }
        }

        return dot.Append("}\n").ToString();
    }

    private static void Line(StringBuilder dot, FormattableString line) => dot.Append("  ").Append(FormattableString.Invariant(line)).Append('\n');

    private static string Port(Instance instance, bool isBelow) => FormattableString.Invariant($"n{instance.Owner.Number}:a{instance.Index}:{(isBelow ? 's' : 'n')}");

    private static string Row(ShownNode node)
    {
        var cells = node.Facts.Attributes.Select((attribute, i) => (attribute.IsInherited, Text: Cell(attribute, i))).ToLookup(cell => cell.IsInherited, cell => cell.Text);
        var label = node.Parent is null ? "" : $"<i>{Escape(ShownNode.LabelOf(node.Entry))}</i><br/>";
        var name = $"<td port=\"name\" border=\"0\">{label}<b>{Escape(node.Title)}</b>{(node.IsCut ? "<br/>…" : "")}</td>";
        return $"<table border=\"0\" cellborder=\"1\" cellspacing=\"3\" cellpadding=\"4\"><tr>{string.Concat(cells[true])}{name}{string.Concat(cells[false])}</tr></table>";
    }

    private static string Cell(AttributeValue attribute, int index)
    {
        var style = attribute.IsInherited ? "bgcolor=\"#fdeecf\" color=\"#b87a14\"" : "bgcolor=\"#dcebfb\" color=\"#2f6bb0\" style=\"rounded\"";
        var value = attribute.Value == Inspector.Unknown ? "?" : ValueText.Of(attribute.Value);
        return FormattableString.Invariant($"<td port=\"a{index}\" {style}>{Escape(attribute.Name)}<br/>{Escape(value)}</td>");
    }

    // Graphviz expands \N and the like in HTML labels too, and its XML parser stumbles over a closing bracket.
    private static string Escape(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;").Replace("\\", "\\\\").Replace("]", "&#93;");
}
