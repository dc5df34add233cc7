using AttributeGrammars.CompilerServices;
using AttributeGrammars.Printing;

namespace AttributeGrammars.Formatting;

/// <summary>
/// Pairs the words that the printer has for a tree with the tokens that the tree was read from, in order. Either may have some that the
/// other lacks. A word is sought only among its own node's tokens, so a bad pair has no effect outside that node.
/// </summary>
internal sealed class Alignment
{
    private readonly List<Word> words;
    private readonly List<SourceItem> items;

    /// <summary>For each word, the index in the text before which its token must begin.</summary>
    private readonly int[] limits;

    public Alignment(WordLister listed, List<SourceItem> items, NodeFinder finder)
    {
        (words, this.items) = (listed.Words, items);
        (Owners, Partners) = (new PlacedNode[items.Count], new int?[words.Count]);
        limits = [.. words.Select(_ => int.MaxValue)];
        var extents = ExtentsOf(listed.Nodes, finder);
        FindOwners(extents, listed.Nodes[0]);
        FindLimits(extents);
        Pair();
    }

    /// <summary>For each item, the lowest node whose text has it.</summary>
    public PlacedNode[] Owners { get; }

    /// <summary>For each word, the index of its item. That is another literal if the source took another alternative of a choice.</summary>
    public int?[] Partners { get; }

    public static bool IsWrittenAs(Word word, SourceItem token) =>
        word.Token is { } parameter ? Array.IndexOf(parameter.Terminals, token.Terminal) >= 0 : word.Terminal == token.Terminal;

    /// <summary>Each node before its parts, and those from last to first.</summary>
    private static List<Extent> ExtentsOf(List<PlacedNode> nodes, NodeFinder finder)
    {
        Dictionary<object, PlacedNode> placed = new(NodeIdentity.Instance);
        nodes.ForEach(node => placed[node.Node] = node);
        var texts = finder.All().Where(text => placed.ContainsKey(text.Node));
        return [.. texts.Select(text => new Extent(placed[text.Node], text.Start, text.End))];
    }

    private void FindOwners(List<Extent> extents, PlacedNode root)
    {
        var (open, next) = (new Stack<Extent>([new(root, Start: 0, End: int.MaxValue)]), 0);
        for (var index = items.Count - 1; index >= 0; index--)
        {
            var last = Math.Max(items[index].Start + items[index].Text.Length - 1, 0);
            while (next < extents.Count && extents[next].End > last)
            {
                open.Push(extents[next++]);
            }

            while (open.Peek().Start > last)
            {
                open.Pop();
            }

            Owners[index] = open.Peek().Node;
        }
    }

    /// <summary>A word stands before the end of its node, and before all nodes that are printed after it.</summary>
    private void FindLimits(List<Extent> extents)
    {
        foreach (var (node, start, end) in extents.Where(extent => extent.Node.WordCount > 0))
        {
            var last = words.Count - node.WordsAfter - 1;
            limits[last] = Math.Min(limits[last], end);
            if (last - node.WordCount is >= 0 and var before)
            {
                limits[before] = Math.Min(limits[before], start);
            }
        }

        for (var index = words.Count - 2; index >= 0; index--)
        {
            limits[index] = Math.Min(limits[index], limits[index + 1]);
        }
    }

    private void Pair()
    {
        var (from, nextValue) = (0, 0);
        for (var index = 0; index < words.Count - 1; index++)
        {
            while (nextValue < words.Count - 1 && (nextValue < index || words[nextValue].Token is null))
            {
                nextValue++;
            }

            Partners[index] = Find(index, from, words[nextValue]);
            from = Partners[index] + 1 ?? from;
        }

        Partners[^1] = items.Count - 1;
    }

    /// <summary>A literal isn't sought past the token of the next value. If it isn't there, it replaces the first other token.</summary>
    private int? Find(int index, int from, Word nextValue)
    {
        var word = words[index];
        int? other = null;
        for (var i = from; i < items.Count - 1 && items[i].Start < limits[index]; i++)
        {
            if (items[i].IsComment || Owners[i] != word.Node)
            {
                continue;
            }

            if (IsWrittenAs(word, items[i]))
            {
                return i;
            }

            if (nextValue.Node == word.Node && IsWrittenAs(nextValue, items[i]))
            {
                break;
            }

            other ??= i;
        }

        return word.Token is null ? other : null;
    }

    private readonly record struct Extent(PlacedNode Node, int Start, int End);
}
