namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Tomita's graph of stacks, on top of the log's one stack. A round makes all the reductions that one terminal allows.
/// Each new link starts the reductions that pass through it, also from above across empty symbols, as in Farshi's correction.
/// </summary>
internal sealed class StackGraph(EngineTable table, ParseLog log)
{
    private readonly StackNode?[] byState = new StackNode?[table.StateCount];
    private readonly List<StackNode> nodes = [];
    private readonly List<StackLink> links = [];

    /// <summary>The links of the path that is being followed, topmost first.</summary>
    private readonly List<StackLink> path = [];
    private readonly int longestRule = table.Rules.Max(rule => rule.Right.Length);
    private int round;
    private int terminal;
    private int headCount;

    public StepBudget Budget { get; set; } = null!;

    /// <summary>The node for one of the log's frames.</summary>
    public StackNode NodeAt(int frame) => new(log.Stack[frame].State, frame - log.Top - 1) { Frame = frame, IsOneStack = true };

    /// <summary>The top of a stack after it has shifted a token.</summary>
    public StackNode Shift(StackNode below, Token token)
    {
        var node = new StackNode(table.ActionOf(below.State, token.Terminal), ++round) { IsOneStack = below.IsOneStack };
        var score = new Score(0, 0, token.LooksLikeKeyword ? 1 : 0);
        new StackLink(node, below) { Token = token, Score = score, Extent = token.HasText ? (token.Start, token.End) : null }.Attach();
        return node;
    }

    /// <summary>Makes a round. Gives the nodes that can then shift the terminal, or accept the text.</summary>
    public List<StackNode> Reduce(List<StackNode> heads, int next, int skip)
    {
        (terminal, headCount) = (next, heads.Count);
        round++;
        nodes.Clear();
        links.Clear();
        nodes.AddRange(heads);
        heads.ForEach(head => ReduceFrom(head, head));
        for (var (node, link) = (headCount, 0); !Budget.IsSpent && (node < nodes.Count || link < links.Count);)
        {
            if (node < nodes.Count)
            {
                ReduceFrom(nodes[node++], below: null);
                continue;
            }

            links[link].Attach();
            path.Add(links[link]);
            ReduceThrough(links[link].Node, links[link++].Below);
            path.Clear();
        }

        Ranking.Settle(links, Budget);
        foreach (var node in nodes.Skip(headCount))
        {
            node.IsOneStack = node.Links is { Sibling: null, Below.IsOneStack: true };
        }

        return Budget.IsSpent ? [] : nodes.FindAll(node => Takes(node) && AllowsGap(node, skip));
    }

    private bool Takes(StackNode node) => table.ActionOf(node.State, terminal) is > 0 or EngineTable.Accept
        || table.ForksOf(node.State, terminal)?.Contains(0) == true;

    /// <summary>Skipped text belongs to the state after the last token, which lies below any empty symbols.</summary>
    private bool AllowsGap(StackNode node, int skip)
    {
        if (node.Round != round || !table.HasOwnGaps)
        {
            return table.AllowsGap(node.State, skip, terminal);
        }

        for (var link = node.Links; link is not null; link = link.Sibling)
        {
            var (below, above) = (nodes.IndexOf(link.Below), nodes.IndexOf(node));
            if (below < 0 ? table.AllowsGap(node.State, skip, terminal) : below < above && AllowsGap(link.Below, skip))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Makes the reductions whose paths lead from a node, or from above it, through the path so far.</summary>
    private void ReduceThrough(StackNode top, StackNode below)
    {
        ReduceFrom(top, below);
        for (var above = top.Above; above?.Node.Round == round && path.Count < longestRule && !Budget.IsSpent; above = above.EarlierAbove)
        {
            if (above.IsAttached)
            {
                path.Insert(0, above);
                ReduceThrough(above.Node, below);
                path.RemoveAt(0);
            }
        }
    }

    /// <param name="top">The node whose actions count.</param>
    /// <param name="below">Where the path so far ends. Null for a node that has no links yet, and so makes only empty reductions.</param>
    private void ReduceFrom(StackNode top, StackNode? below)
    {
        Budget.Left--;
        if (table.ActionOf(top.State, terminal) is < 0 and var action)
        {
            Start(table.Rules[~action], isLastResort: false);
        }

        foreach (var rule in table.ForksOf(top.State, terminal) ?? [])
        {
            Start(table.Rules[rule < 0 ? ~rule : rule], isLastResort: rule < 0);
        }

        void Start(EngineRule rule, bool isLastResort)
        {
            if (rule.Number != 0 && (below is null ? rule.Right.Length == 0 : rule.Right.Length >= path.Count))
            {
                Descend(rule, isLastResort, below ?? top);
            }
        }
    }

    private void Descend(EngineRule rule, bool isLastResort, StackNode node)
    {
        Budget.Left--;
        if (path.Count == rule.Right.Length)
        {
            var parts = path.ToArray();
            Array.Reverse(parts);
            Add(new Reading(rule, parts, isLastResort), node);
            return;
        }

        for (var link = LinksOf(node); link is not null && !Budget.IsSpent; link = link.Sibling)
        {
            path.Add(link);
            Descend(rule, isLastResort, link.Below);
            path.RemoveAt(path.Count - 1);
        }
    }

    private void Add(Reading reading, StackNode below)
    {
        var state = table.ActionOf(below.State, reading.Rule.Left);
        ref var node = ref byState[table[state].Number];
        if (node?.Round != round)
        {
            nodes.Add(node = new StackNode(state, round));
        }

        var earlier = below.Above?.Node.Round == round ? below.Above : null;
        for (var link = earlier; link is not null; link = link.EarlierAbove)
        {
            if (link.Node == node)
            {
                (link.Rivals ??= [link.Best!]).Add(reading);
                return;
            }
        }

        below.Above = new(node, below) { Best = reading, Score = reading.Score(), Extent = reading.Extent(), EarlierAbove = earlier };
        links.Add(below.Above);
    }

    /// <summary>The log's frames get their nodes only when a reduction reaches them.</summary>
    private StackLink? LinksOf(StackNode node)
    {
        if (node is { Frame: > 0 and var frame, Links: null })
        {
            var (first, last) = (Math.Max(log.Stack[frame - 1].Tokens, 0), log.Stack[frame].Tokens - 1);
            while (first <= last && log.Tokens[first].Start < 0)
            {
                first++;
            }

            (int, int)? extent = first <= last ? (log.Tokens[first].Start, log.Tokens[last].End) : null;
            new StackLink(node, NodeAt(frame - 1)) { Extent = extent }.Attach();
        }

        return node.Links;
    }
}
