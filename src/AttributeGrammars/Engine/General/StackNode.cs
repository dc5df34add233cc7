namespace AttributeGrammars.CompilerServices;

/// <summary>A state in the graph of stacks. Stacks that reach the same state at the same token share one.</summary>
/// <param name="state">The state.</param>
/// <param name="round">The round that made it. Nodes for the frames of the log have negative ones, in their order.</param>
internal sealed class StackNode(int state, int round)
{
    public int State => state;

    public int Round => round;

    /// <summary>The first of the links that lead down from it. <see cref="StackLink.Sibling"/> gives the others.</summary>
    public StackLink? Links { get; set; }

    /// <summary>The index of the log's frame that it stands for, or -1.</summary>
    public int Frame { get; init; } = -1;

    /// <summary>Whether just one stack lies below it.</summary>
    public bool IsOneStack { get; set; }

    /// <summary>The last link made that leads down to it. <see cref="StackLink.EarlierAbove"/> gives the others of that round.</summary>
    public StackLink? Above { get; set; }
}

/// <summary>A symbol between two states, with the ways in which its text can be read.</summary>
internal sealed class StackLink(StackNode node, StackNode below)
{
    public StackNode Node => node;

    public StackNode Below => below;

    public StackLink? Sibling { get; set; }

    public StackLink? EarlierAbove { get; set; }

    /// <summary>Whether the reductions through it have been started.</summary>
    public bool IsAttached { get; set; }

    /// <summary>The token, if the symbol is one that the log doesn't have yet.</summary>
    public Token? Token { get; init; }

    /// <summary>The reading that wins, if the symbol is a nonterminal that the log doesn't have yet.</summary>
    public Reading? Best { get; set; }

    /// <summary>Another that is as good.</summary>
    public Reading? Tie { get; set; }

    /// <summary>All readings, if there are several, until the round ends.</summary>
    public List<Reading>? Rivals { get; set; }

    public Score Score { get; set; }

    /// <summary>Where its text begins and ends. Null if it has none.</summary>
    public (int Start, int End)? Extent { get; init; }

    public void Attach()
    {
        (Sibling, node.Links) = (node.Links, this);
        IsAttached = true;
    }
}
