namespace AttributeGrammars.CompilerServices;

/// <summary>Finds the nodes of a text by their places, and their places by the nodes.</summary>
/// <param name="passages">The passages of the text.</param>
/// <param name="built">What each of them made.</param>
internal sealed class NodeFinder(PassageList passages, BuiltPassage[] built)
{
    /// <summary>The parsed node that a node is, or is a copy of. Only a location tells of a copy.</summary>
    public static object OriginalOf(object node) => (node as ILocatedNode)?.Location.Parsed?.Value ?? node;

    /// <summary>The nodes of the tree that have a character of some stretch: each before its parts, and those from last to first.</summary>
    public IEnumerable<NodeText> Overlapping(int start, int end)
    {
        if (built[^1].Nodes[^1].Node.Value is null)
        {
            yield break;
        }

        // Parts are made before their whole, so going backward meets a drop before the nodes that it took.
        List<(int Start, int End)> dropped = [];
        for (int number = built.Length - 1, first = passages.NumberAt(start); number >= first; number--)
        {
            var passage = built[number];
            var (shift, drops) = (passages.StartOf(number) - passage.Start, passage.Dropped.Length);
            var mayOverlap = passage.EarliestStart < (long)end - shift;
            for (var count = mayOverlap ? passage.Nodes.Length : 0; count >= 0; count--)
            {
                for (; drops > 0 && passage.Dropped[drops - 1] is var drop && drop.NodesBefore >= count; drops--)
                {
                    dropped.Add((drop.Start + shift, drop.End + shift));
                }

                var extent = count > 0 ? passage.Nodes[count - 1] : default;
                var overlaps = Math.Max(extent.Start + shift, start) < Math.Min(extent.End + shift, end);
                if (overlaps && extent.Node.Value is not null && (dropped.Count == 0 || !IsDropped(TextOf(extent, shift), dropped)))
                {
                    yield return TextOf(extent, shift);
                }
            }
        }
    }

    /// <summary>All that have text, in the order of <see cref="Overlapping"/>.</summary>
    public IEnumerable<NodeText> All() => Overlapping(0, int.MaxValue);

    /// <summary>The nodes whose text has the character at an index, innermost first.</summary>
    public List<NodeText> Around(int index)
    {
        List<NodeText> around = [.. Overlapping(index, index + 1)];
        around.Reverse();
        return around;
    }

    /// <summary>Where a node stands, if it is in the text. Without a location, that takes a search of the text.</summary>
    public NodeText? Find(object node)
    {
        if ((node as ILocatedNode)?.Location.Parsed is not { } parsed)
        {
            return All().Where(text => ReferenceEquals(text.Node, node)).Cast<NodeText?>().FirstOrDefault();
        }

        for (var number = passages.NumberAt(parsed.Start.Index); number < built.Length; number++)
        {
            var shift = passages.StartOf(number) - built[number].Start;
            foreach (var extent in built[number].EarliestStart <= parsed.Start.Index - shift ? built[number].Nodes : [])
            {
                if (extent.Node == parsed)
                {
                    return extent.Start < extent.End ? TextOf(extent, shift) : null;
                }
            }
        }

        return null;
    }

    private static NodeText TextOf(NodeExtent extent, int shift)
    {
        var (start, name) = (extent.Start + shift, extent.Node.NameOffset);
        return new(extent.Node.Value!, start, extent.End + shift, name < 0 ? null : start + name);
    }

    /// <summary>Nodes are met by their ends, from last to first, so a drop that begins behind this one is done with.</summary>
    private static bool IsDropped(NodeText node, List<(int Start, int End)> dropped)
    {
        dropped.RemoveAll(drop => drop.Start >= node.End);
        return dropped.Exists(drop => drop.Start <= node.Start && node.Start < drop.End);
    }
}

/// <summary>A node of a document, and where it stands.</summary>
/// <param name="Node">The node.</param>
/// <param name="Start">Where its text begins.</param>
/// <param name="End">Where that ends.</param>
/// <param name="NameStart">Where the token that names it begins, if it has one in the text.</param>
internal readonly record struct NodeText(object Node, int Start, int End, int? NameStart);
