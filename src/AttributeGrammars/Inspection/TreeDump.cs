using System.Text;
using AttributeGrammars.CompilerServices;

namespace AttributeGrammars;

/// <summary>Writes an annotated tree as text, a node on each line.</summary>
internal static class TreeDump
{
    public static string Of(List<ShownNode> nodes)
    {
        var (text, lines) = (new StringBuilder(), new TreeLines());
        foreach (var node in nodes)
        {
            var isLast = node.Parent is not { } parent || parent.Children[parent.Children.Count - 1] == node;
            var label = node.Parent is null ? "" : $"{ShownNode.LabelOf(node.Entry)}: ";
            lines.Begin(text, node.Depth, isLast).Append(label).Append(node.Title);
            foreach (var attribute in node.Facts.Attributes.OrderBy(attribute => !attribute.IsInherited))
            {
                text.Append(attribute.IsInherited ? "  ↓" : "  ↑").Append(attribute.Name).Append(ValueOf(attribute));
            }

            text.Append(node.IsCut ? "  (more children left out)" : "");
        }

        return text.ToString();
    }

    /// <summary>What follows an attribute's name.</summary>
    public static string ValueOf(AttributeValue attribute) =>
        attribute.Value == MissingValue.Unknown ? " = ?"
        : attribute.Value == MissingValue.HasParameters ? "(…)"
        : attribute.Value == MissingValue.NotKept ? $" {attribute.Value}"
        : $" = {ValueText.Of(attribute.Value)}";
}
