using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Short inputs that show a conflict.</summary>
internal sealed class Examples
{
    private const int MostTokens = 40;

    /// <summary>For all the paths together. Once they are spent, an example lacks its context.</summary>
    private const long Steps = 2_000_000;

    private readonly Bnf bnf;
    private readonly FirstFollow sets;
    private readonly IReadOnlyList<string> tokens;
    private readonly int[]?[] shortest;
    private readonly Dictionary<int, BnfRule> shortestRules = [];
    private readonly Budget budget;

    public Examples(Bnf bnf, FirstFollow sets, IReadOnlyList<string> tokens, CancellationToken cancellation)
    {
        (this.bnf, this.sets, this.tokens) = (bnf, sets, tokens);
        budget = new Budget(Steps, cancellation);
        shortest = [.. bnf.Names.Select((_, symbol) => bnf.IsTerminal(symbol) ? new[] { symbol } : null)];
        for (var changed = true; changed;)
        {
            changed = false;
            foreach (var rule in bnf.Rules.Reverse().Where(rule => rule.Right.All(piece => DerivesText(piece.Symbol))))
            {
                int[] text = [.. rule.Right.SelectMany(piece => shortest[piece.Symbol]!).Take(MostTokens)];
                if (shortest[rule.Left] is not { } known || text.Length < known.Length)
                {
                    (shortest[rule.Left], shortestRules[rule.Left], changed) = (text, rule, true);
                }
            }
        }
    }

    public bool DerivesText(int symbol) => shortest[symbol] is not null;

    /// <summary>How many tokens a symbol's shortest text has.</summary>
    public int Length(int symbol) => shortest[symbol]!.Length;

    /// <summary>The rule that gives a nonterminal's shortest text.</summary>
    public BnfRule ShortestRule(int nonterminal) => shortestRules[nonterminal];

    /// <summary>A shortest text that the symbols derive.</summary>
    public string Text(IEnumerable<int> symbols)
    {
        var terminals = symbols.SelectMany(symbol => shortest[symbol]!).Where(terminal => terminal != Terminal.End);
        return string.Join(" ", terminals.Select(terminal => Wording.Visible(tokens[terminal])));
    }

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
        List<Prefix> prefixes = [new(0, new Item(bnf.Rules[0], 0), terminal == Terminal.End, null, null)];
        SortedSet<(int Length, int Prefix)> queue = [(0, 0)];
        HashSet<(int, Item, bool)> done = [];
        HashSet<(int, int, bool)> expanded = [];
        while (queue.Count > 0 && !budget.IsSpent)
        {
            var (length, number) = queue.Min;
            queue.Remove(queue.Min);
            var prefix = prefixes[number];
            if (prefix.State == goalState && prefix.Item == goal && ComesNext(prefix.Item, prefix.Follows))
            {
                return prefix.Path();
            }

            if (prefix.Item.Next is not { Symbol: var symbol } || !done.Add((prefix.State, prefix.Item, prefix.Follows)))
            {
                continue;
            }

            var longer = new Prefix(move(prefix.State, symbol), prefix.Item.Advanced, prefix.Follows, prefix, symbol);
            Enqueue(length + Length(symbol), longer);
            var follows = ComesNext(prefix.Item.Advanced, prefix.Follows);
            foreach (var rule in expanded.Add((prefix.State, symbol, follows)) ? bnf.RulesOf(symbol) : [])
            {
                Enqueue(length, new Prefix(prefix.State, new Item(rule, 0), follows, prefix, null));
            }
        }

        return [.. goal.Rule.Right.Take(goal.Dot).Select(piece => piece.Symbol)];

        bool ComesNext(Item item, bool follows) => sets.First(item).Contains(terminal) || (follows && sets.IsNullable(item));

        void Enqueue(int length, Prefix prefix)
        {
            budget.Spend();
            queue.Add((length, prefixes.Count));
            prefixes.Add(prefix);
        }
    }

    private sealed record Prefix(int State, Item Item, bool Follows, Prefix? Before, int? Symbol)
    {
        public List<int> Path()
        {
            List<int> symbols = [];
            for (var prefix = this; prefix is not null; prefix = prefix.Before)
            {
                if (prefix.Symbol is { } symbol)
                {
                    symbols.Insert(0, symbol);
                }
            }

            return symbols;
        }
    }
}
