namespace AttributeGrammars.CompilerServices;

/// <summary>Finds the node of the old text that a rule would only make again. It goes from left to right, and gives each once.</summary>
/// <param name="passages">The old passages.</param>
/// <param name="built">Their nodes.</param>
/// <param name="change">The edit.</param>
internal sealed class OldNodes(PassageList passages, BuiltPassage[] built, TextChange change)
{
    /// <summary>Of the nodes with one end, only some without text can come before a match. Without a limit, misses are quadratic.</summary>
    private const int MostCompared = 32;

    /// <summary>Just past the last match.</summary>
    private (int Passage, int Node) next;

    /// <param name="fingerprint">The node's.</param>
    /// <param name="end">Where it ends in the new text.</param>
    /// <param name="text">The stretch of the new text that it depends on. Null if there is none.</param>
    public ParsedNode? Find(ulong fingerprint, int end, (int Start, int End)? text)
    {
        var (first, past) = text ?? (end, end);
        var found = past <= change.Start ? EndingAt(end, fingerprint) : null;
        return found is null && first >= change.NewEnd ? EndingAt(end - change.Shift, fingerprint) : found;
    }

    private static int FirstEndingFrom(NodeExtent[] nodes, int low, int end)
    {
        for (var high = low < nodes.Length && nodes[low].End >= end ? low : nodes.Length; low < high;)
        {
            var middle = low + ((high - low) / 2);
            (low, high) = nodes[middle].End < end ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private ParsedNode? EndingAt(int oldEnd, ulong fingerprint)
    {
        if (passages.Count == 0 || oldEnd < passages.StartOf(next.Passage))
        {
            return null;
        }

        // A node is made after its last token is shifted, so one that ends with a passage belongs to the next.
        var number = oldEnd < passages.StartOf(next.Passage + 1) ? next.Passage : passages.NumberAt(oldEnd);
        var (nodes, end) = (built[number].Nodes, oldEnd - passages.StartOf(number) + built[number].Start);
        var first = FirstEndingFrom(nodes, number == next.Passage ? next.Node : 0, end);

        // The last node of all is the old root, which must stay the root of its own revision.
        var past = Math.Min(first + MostCompared, number == built.Length - 1 ? nodes.Length - 1 : nodes.Length);
        for (var i = first; i < past && nodes[i].End == end; i++)
        {
            if (nodes[i].Node.Fingerprint == fingerprint)
            {
                next = (number, i + 1);
                return nodes[i].Node;
            }
        }

        return null;
    }
}
