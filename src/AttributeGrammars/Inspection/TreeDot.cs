using System.Text;
using AttributeGrammars.CompilerServices;

namespace AttributeGrammars;

/// <summary>
/// Writes an annotated tree for Graphviz. A node is a row: its inherited attributes, its name, its synthesized attributes.
/// </summary>
internal static class TreeDot
{
    private const string InheritedStyle = "bgcolor=\"#fdeecf\" color=\"#b87a14\"";
    private const string SynthesizedStyle = "bgcolor=\"#dcebfb\" color=\"#2f6bb0\" style=\"rounded\"";

    public static string Of(List<ShownNode> nodes)
    {
        var dot = new StringBuilder("digraph tree {\n");
        dot.Append("  graph [ordering=out, nodesep=0.5, ranksep=0.8];\n");
        dot.Append("  node [shape=plain, fontname=Helvetica, fontsize=11];\n");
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

    private static void Line(StringBuilder dot, FormattableString line) =>
        dot.Append("  ").Append(FormattableString.Invariant(line)).Append('\n');

    private static string Port(Instance instance, bool isBelow) =>
        FormattableString.Invariant($"n{instance.Owner.Number}:a{instance.Index}:{(isBelow ? 's' : 'n')}");

    private static string Row(ShownNode node)
    {
        var attributes = node.Facts.Attributes.Select((attribute, i) => (attribute.IsInherited, Box: Box(attribute, i)));
        var boxes = attributes.ToLookup(attribute => attribute.IsInherited, attribute => attribute.Box);
        var label = node.Parent is null ? "" : $"<i>{Escape(ShownNode.LabelOf(node.Entry))}</i><br/>";
        var name = $"<td port=\"name\" border=\"0\">{label}<b>{Escape(node.Title)}</b>{(node.IsCut ? "<br/>…" : "")}</td>";
        var row = string.Concat(boxes[true]) + name + string.Concat(boxes[false]);
        return $"<table border=\"0\" cellborder=\"1\" cellspacing=\"3\" cellpadding=\"4\"><tr>{row}</tr></table>";
    }

    private static string Box(AttributeValue attribute, int index)
    {
        var style = attribute.IsInherited ? InheritedStyle : SynthesizedStyle;
        var value = attribute.Value == MissingValue.Unknown ? "?" : ValueText.Of(attribute.Value);
        return FormattableString.Invariant($"<td port=\"a{index}\" {style}>{Escape(attribute.Name)}<br/>{Escape(value)}</td>");
    }

    private static string Escape(string text)
    {
        var html = text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

        // Graphviz expands \N and the like in HTML labels too, and its XML parser stumbles over a closing bracket.
        return html.Replace("\\", "\\\\").Replace("]", "&#93;");
    }
}
