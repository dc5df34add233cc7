namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Follows every reading from a conflict on, until one stack is left, and then writes the steps of the best to the log.
/// Each stack scans for itself, so stacks may stand at different places. The one furthest back goes first.
/// </summary>
internal sealed class GeneralParser(EngineTable table, ParseLog log, TokenSource source, string text)
{
    private readonly StackGraph graph = new(table, log);
    private List<Head> heads = [];

    /// <summary>The stacks that got furthest before they met a token that they couldn't take.</summary>
    private List<(Head Head, Token Token)> stuck = [];

    /// <summary>The stack to go on with, whatever the outcome.</summary>
    private Head chosen = null!;

    /// <summary>After <see cref="Outcome.Stuck"/>, the token that fitted no stack.</summary>
    public Token Obstacle => stuck[0].Token;

    /// <summary>Reads on from the log's stack. The log stays as it is until <see cref="Commit"/>.</summary>
    public Outcome Run(Cursor cursor, int limit, StepBudget budget)
    {
        graph.Budget = budget;
        (heads, stuck) = ([new Head(graph, graph.NodeAt(log.Top), cursor)], []);
        List<(Head Head, Token Token)> atEnd = [];
        while (heads.Count > 0)
        {
            var position = heads.Min(head => head.Cursor.Position);
            chosen = heads[0];
            if (position >= limit)
            {
                return Outcome.Paused;
            }

            budget.Reach(position);
            Advance(position, atEnd);
            if (budget.IsSpent)
            {
                return Outcome.TooAmbiguous;
            }

            if (heads is [{ Node.IsOneStack: true } only] && atEnd.Count == 0 && !stuck.Exists(each => IsAhead(each.Head, only)))
            {
                chosen = only;
                return Outcome.Paused;
            }
        }

        return Finish(atEnd, budget);
    }

    /// <summary>Whether the log's stack can take a terminal in some reading.</summary>
    public bool Takes(int terminal, int skip, StepBudget budget)
    {
        graph.Budget = budget;
        return graph.Reduce([graph.NodeAt(log.Top)], terminal, skip).Count > 0;
    }

    /// <summary>After <see cref="Outcome.Stuck"/>, whether some stack would have taken a terminal.</summary>
    public bool WouldTake(int terminal) => stuck.Exists(each => each.Head.Accepts(terminal, each.Token.Skip));

    /// <summary>Writes the chosen stack to the log, and gives the cursor after it.</summary>
    /// <param name="ambiguous">Told of each outermost text that has two best readings.</param>
    public Cursor Commit(Action<int, int, string>? ambiguous)
    {
        var pending = new Stack<(StackLink Link, bool IsBuilt)>();
        for (var node = chosen.Node; node.Frame < 0; node = pending.Peek().Link.Below)
        {
            pending.Push((FirstLinkOf(node), false));
        }

        StackLink? reported = null;
        while (pending.Count > 0)
        {
            var (link, isBuilt) = pending.Pop();
            if (link.Token is { } token)
            {
                log.Shift(token, link.Node.State);
            }
            else if (isBuilt)
            {
                log.Reduce(link.Best!.Rule, link.Node.State);
                reported = reported == link ? null : reported;
            }
            else if (link.Best is { } reading)
            {
                if (link.Tie is { } tie && reported is null && ambiguous is not null)
                {
                    log.NoteLookBack(link.Below.Frame < 0 ? log.TokenCount : log.Stack[link.Below.Frame].Tokens);
                    var (start, end) = link.Extent ?? (log.Position, log.Position);
                    ambiguous(start, end, new AmbiguityWording(text, link.Extent).Message(reading, tie));
                    reported = link;
                }

                pending.Push((link, true));
                for (var i = reading.Parts.Length - 1; i >= 0; i--)
                {
                    pending.Push((reading.Parts[i], false));
                }
            }
        }

        return chosen.Cursor;
    }

    private static bool IsAhead(Head one, Head other) => one.Cursor.Position > other.Cursor.Position;

    /// <summary>Unlike later ones, it is sure to lead to an older node.</summary>
    private static StackLink FirstLinkOf(StackNode node)
    {
        var link = node.Links!;
        while (link.Sibling is { } earlier)
        {
            link = earlier;
        }

        return link;
    }

    /// <summary>Lets the stacks at a position read one token. Those that read the same one share a round, and may merge in it.</summary>
    private void Advance(int position, List<(Head Head, Token Token)> atEnd)
    {
        List<(Token Token, List<Head> Heads)> rounds = [];
        foreach (var head in heads.Where(head => head.Cursor.Position == position))
        {
            var token = source.Next(head.Cursor, head);
            if (token.Terminal == 0)
            {
                atEnd.Add((head, token));
                continue;
            }

            Join(token, head);
            if (token.Name != 0)
            {
                Join(token with { Terminal = token.Name, LooksLikeKeyword = true }, head);
            }
        }

        heads.RemoveAll(head => head.Cursor.Position == position);
        foreach (var (token, readers) in rounds)
        {
            var shifting = token.Terminal < 0 ? [] : graph.Reduce(readers.ConvertAll(head => head.Node), token.Terminal, token.Skip);
            heads.AddRange(shifting.Select(node => new Head(graph, graph.Shift(node, token), token.After)));
            if (shifting.Count == 0)
            {
                readers.ForEach(head => NoteStuck(head, token));
            }
        }

        void Join(Token token, Head head)
        {
            var index = rounds.FindIndex(round => round.Token.IsLike(token));
            if (index < 0)
            {
                rounds.Add((token, [head]));
            }
            else
            {
                rounds[index].Heads.Add(head);
            }
        }
    }

    private void NoteStuck(Head head, Token token)
    {
        // Tokens without text leave the position as it is, so a later one at the same position is further on too.
        if (stuck.Count == 0 || !IsAhead(stuck[0].Head, head))
        {
            stuck.RemoveAll(each => !each.Head.Cursor.IsAt(head.Cursor));
            stuck.Add((head, token));
        }
    }

    private Outcome Finish(List<(Head Head, Token Token)> atEnd, StepBudget budget)
    {
        var ending = atEnd.FindAll(each => !table.HasOwnGaps || each.Head.Accepts(0, each.Token.Skip));
        if (graph.Reduce(ending.ConvertAll(each => each.Head.Node), next: 0, skip: 0) is [var whole, ..])
        {
            chosen = new Head(graph, whole, ending[0].Token.After);
            return Outcome.Accepted;
        }

        if (budget.IsSpent)
        {
            return Outcome.TooAmbiguous;
        }

        atEnd.ForEach(each => NoteStuck(each.Head, each.Token));
        chosen = stuck[0].Head;
        return Outcome.Stuck;
    }

    /// <summary>The top of some stacks, and where they stand in the text.</summary>
    private sealed class Head(StackGraph graph, StackNode node, Cursor cursor) : IScanningStack
    {
        public StackNode Node => node;

        public Cursor Cursor => cursor;

        public int State => node.State;

        public bool Accepts(int terminal, int skip) => graph.Reduce([node], terminal, skip).Count > 0;
    }
}

/// <summary>Why a parser stopped.</summary>
internal enum Outcome
{
    /// <summary>It could go on.</summary>
    Paused,
    Accepted,

    /// <summary>The next token doesn't fit.</summary>
    Stuck,

    /// <summary>The readings took more steps than the text pays for.</summary>
    TooAmbiguous,
}
