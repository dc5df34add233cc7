namespace AttributeGrammars.CompilerServices;

/// <summary>Puts other nodes in the place of some, and rebuilds only the nodes above those.</summary>
internal sealed class TreeRewriter
{
    private readonly Func<ChildEntry, INode?> replacementOf;
    private readonly List<INode> results = [];
    private readonly List<Ancestor> path = [];
    private readonly Dictionary<INode, INode> remembered = new(NodeIdentity.Instance);
    private readonly NewChildren children;

    /// <summary>The nodes met so far, less those in subtrees that are remembered.</summary>
    private long steps;

    /// <summary>How many places have got another node so far.</summary>
    private long changes;

    /// <param name="replacementOf">What is to stand in a node's place, and isn't entered. Null to enter the node.</param>
    /// <param name="source">The parameter that the replacements come from.</param>
    public TreeRewriter(Func<ChildEntry, INode?> replacementOf, string? source = null) =>
        (this.replacementOf, children) = (replacementOf, new(results) { Source = source });

    /// <summary>
    /// From what size on a subtree that may be shared is remembered, and so rewritten once. The default bounds the time for
    /// any sharing, and takes next to no memory.
    /// </summary>
    public int RememberedSize { get; init; } = 4096;

    public INode Rewrite(INode root)
    {
        Traversal.Run(root, Enter, Leave);
        return results[0];
    }

    private bool Enter(ChildEntry entry)
    {
        if (entry.Role == ChildRole.Computed)
        {
            return false;
        }

        var (node, stepsBefore) = (entry.Node, steps++);
        if ((remembered.Count > 0 && remembered.TryGetValue(node, out var result)) || (result = replacementOf(entry)) is not null)
        {
            results.Add(result);
            changes += ReferenceEquals(result, node) ? 0 : 1;
            Remember(node, result, stepsBefore);
            return false;
        }

        // A path that never ends repeats itself, so it comes back to the node at some power of two.
        if (path.Count > 0 && ReferenceEquals(path[HighestPowerOfTwo(path.Count) - 1].Node, node))
        {
            throw Failures.ContainsItself(node);
        }

        path.Add(new(node, results.Count, stepsBefore, changes));
        return true;
    }

    private void Leave(INode node)
    {
        var (_, start, stepsBefore, changesBefore) = path[^1];
        path.RemoveAt(path.Count - 1);
        if (changes == changesBefore)
        {
            results.RemoveRange(start, results.Count - start);
            results.Add(node);
        }
        else
        {
            children.Rebuild(node, start);
        }

        Remember(node, results[^1], stepsBefore);
    }

    private void Remember(INode node, INode result, long stepsBefore)
    {
        if (steps - stepsBefore >= RememberedSize && (RememberedSize > 1 || node.Describe().NeedsNothing))
        {
            (remembered[node], steps) = (result, stepsBefore);
        }
    }

    private static int HighestPowerOfTwo(int atMost)
    {
        while ((atMost & (atMost - 1)) != 0)
        {
            atMost &= atMost - 1;
        }

        return atMost;
    }

    private readonly record struct Ancestor(INode Node, int FirstResult, long Steps, long Changes);
}
