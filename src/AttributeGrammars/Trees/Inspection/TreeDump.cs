using System.Text;
using AttributeGrammars.CompilerServices;

namespace AttributeGrammars;

/// <summary>Writes an annotated tree as text, a node on each line.</summary>
internal static class TreeDump
{
    public static string Of(List<Place> places)
    {
        var (text, lines) = (new StringBuilder(), new TreeLines());
        foreach (var place in places)
        {
            var isLast = place.Parent is not { } parent || parent.Children[parent.Children.Count - 1] == place;
            lines.Begin(text, place.Depth, isLast).Append(place.Parent is null ? "" : $"{Place.LabelOf(place.Entry)}: ").Append(place.Title);
            foreach (var attribute in place.Facts.Attributes.OrderBy(attribute => !attribute.IsInherited))
            {
                text.Append(attribute.IsInherited ? "  ↓" : "  ↑").Append(attribute.Name).Append(ValueOf(attribute));
            }

            text.Append(place.IsCut ? "  (more children left out)" : "");
        }

        return text.ToString();
    }

    /// <summary>What follows an attribute's name.</summary>
    public static string ValueOf(AttributeValue attribute) =>
        attribute.Value == Inspector.Unknown ? " = ?"
        : attribute.Value == Inspector.Method ? "(…)"
        : attribute.Value == Inspector.NotKept ? $" {attribute.Value}"
        : $" = {ValueText.Of(attribute.Value)}";
}
