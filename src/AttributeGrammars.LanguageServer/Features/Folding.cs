namespace AttributeGrammars.Editors;

/// <summary>The nodes and the comments that take several lines.</summary>
internal sealed class Folding(SourceFile file, CancellationToken cancellation)
{
    private readonly EditedText text = file.Text;

    /// <summary>At most one for each line on which some begin: the longest.</summary>
    public List<FoldingRange> Ranges(int most)
    {
        var ranges = OfNodes().Concat(OfComments()).Where(range => range.StartLine < range.EndLine);
        var longest = ranges.OrderByDescending(range => range.EndLine - range.StartLine).DistinctBy(range => range.StartLine);
        return [.. longest.Take(most).OrderBy(range => range.StartLine)];
    }

    /// <summary>A node that is only a run of statements has no line of its own to stand for it, so it doesn't fold.</summary>
    private IEnumerable<FoldingRange> OfNodes()
    {
        // By their start, the outermost long nodes that aren't yet known to begin with a list item.
        Dictionary<int, NodeText> candidates = [];
        List<NodeText> items = [];
        var (root, lastLine) = (file.RootIfAny, text.LineCount - 1);

        // A node comes before its parts, and ends no later than the one before it.
        foreach (var node in file.Syntax.Nodes.All().Until(cancellation))
        {
            while (text.StartOf(lastLine) >= node.End)
            {
                lastLine--;
            }

            var isLong = node.Start < text.StartOf(lastLine);
            if ((isLong || candidates.ContainsKey(node.Start)) && !ReferenceEquals(node.Node, root) && ListItems.IsItem(node.Node))
            {
                candidates.Remove(node.Start);
                items.AddRange(isLong ? [node] : []);
            }
            else if (isLong)
            {
                candidates.TryAdd(node.Start, node);
            }
        }

        return items.Concat(candidates.Values).Select(RangeOf);
    }

    /// <summary>A last line that closes the first, with <c>END</c> or a bracket, stays visible. It may open the next range.</summary>
    private FoldingRange RangeOf(NodeText node)
    {
        var (first, last) = (text.LineOf(node.Start), text.LineOf(node.End - 1));
        return new(first, IndentOf(last) <= IndentOf(first) ? last - 1 : last, Kind: null);
    }

    private int IndentOf(int line) => text.Characters[text.StartOf(line)..text.EndOf(line)].IndexOfAnyExcept(' ', '\t');

    /// <summary>Comments that begin neighbouring lines fold as one.</summary>
    private List<FoldingRange> OfComments()
    {
        List<FoldingRange> ranges = [];
        var followsComment = false;
        foreach (var lexeme in file.Syntax.Lexemes.From(0).Until(cancellation))
        {
            if (lexeme.Kind != LexemeKind.Comment)
            {
                followsComment = false;
                continue;
            }

            var (first, last) = (text.LineOf(lexeme.Start), text.LineOf(lexeme.End - 1));
            if (followsComment && first <= ranges[^1].EndLine + 1)
            {
                ranges[^1] = ranges[^1] with { EndLine = last };
                continue;
            }

            ranges.Add(new(first, last, "comment"));
            followsComment = text.StartOf(first) + IndentOf(first) == lexeme.Start;
        }

        return ranges;
    }
}
