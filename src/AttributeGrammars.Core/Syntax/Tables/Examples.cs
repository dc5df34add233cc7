using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Short inputs that show a conflict.</summary>
internal sealed class Examples
{
    private const int MostTokens = 40;

    private readonly Bnf bnf;
    private readonly FirstFollow sets;
    private readonly IReadOnlyList<string> tokens;
    private readonly int[]?[] shortest;

    public Examples(Bnf bnf, FirstFollow sets, IReadOnlyList<string> tokens)
    {
        (this.bnf, this.sets, this.tokens) = (bnf, sets, tokens);
        shortest = [.. bnf.Names.Select((_, symbol) => bnf.IsTerminal(symbol) ? new[] { symbol } : null)];
        for (var changed = true; changed;)
        {
            changed = false;
            foreach (var rule in bnf.Rules.Reverse().Where(rule => rule.Right.All(piece => DerivesText(piece.Symbol))))
            {
                int[] text = [.. rule.Right.SelectMany(piece => shortest[piece.Symbol]!).Take(MostTokens)];
                if (shortest[rule.Left] is not { } known || text.Length < known.Length)
                {
                    (shortest[rule.Left], changed) = (text, true);
                }
            }
        }
    }

    public bool DerivesText(int symbol) => shortest[symbol] is not null;

    /// <summary>A shortest text that the symbols derive.</summary>
    public string Text(IEnumerable<int> symbols) =>
        string.Join(" ", symbols.SelectMany(symbol => shortest[symbol]!).Where(terminal => terminal != Terminal.End).Select(terminal => Wording.Visible(tokens[terminal])));

    /// <summary>
    /// The symbols of a shortest input that leads to an item, in a context where the terminal can truly come next.
    /// Dijkstra's algorithm over items, each paired with whether the terminal can follow its rule.
    /// </summary>
    /// <param name="move">The state after a state and a symbol.</param>
    /// <param name="goalState">The state to reach.</param>
    /// <param name="goal">The item to reach.</param>
    /// <param name="terminal">What comes next.</param>
    public List<int> PathTo(Func<int, int, int> move, int goalState, Item goal, int terminal)
    {
        List<Step> steps = [new(0, new Item(bnf.Rules[0], 0), terminal == Terminal.End, null, null)];
        SortedSet<(int Length, int Step)> queue = [(0, 0)];
        HashSet<(int, Item, bool)> done = [];
        HashSet<(int, int, bool)> expanded = [];
        while (queue.Count > 0)
        {
            var (length, number) = queue.Min;
            queue.Remove(queue.Min);
            var step = steps[number];
            if (step.State == goalState && step.Item == goal && ComesNext(step.Item, step.Follows))
            {
                return step.Path();
            }

            if (step.Item.Next is not { Symbol: var symbol } || !done.Add((step.State, step.Item, step.Follows)))
            {
                continue;
            }

            Enqueue(length + shortest[symbol]!.Length, new Step(move(step.State, symbol), step.Item.Advanced, step.Follows, step, symbol));
            var follows = ComesNext(step.Item.Advanced, step.Follows);
            foreach (var rule in expanded.Add((step.State, symbol, follows)) ? bnf.RulesOf(symbol) : [])
            {
                Enqueue(length, new Step(step.State, new Item(rule, 0), follows, step, null));
            }
        }

        return [.. goal.Rule.Right.Take(goal.Dot).Select(piece => piece.Symbol)];

        bool ComesNext(Item item, bool follows) => sets.First(item).Contains(terminal) || (follows && sets.IsNullable(item));

        void Enqueue(int length, Step step)
        {
            queue.Add((length, steps.Count));
            steps.Add(step);
        }
    }

    private sealed record Step(int State, Item Item, bool Follows, Step? Before, int? Symbol)
    {
        public List<int> Path()
        {
            List<int> symbols = [];
            for (var step = this; step is not null; step = step.Before)
            {
                if (step.Symbol is { } symbol)
                {
                    symbols.Insert(0, symbol);
                }
            }

            return symbols;
        }
    }
}
