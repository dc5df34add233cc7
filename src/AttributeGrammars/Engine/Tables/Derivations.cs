namespace AttributeGrammars.CompilerServices;

/// <summary>The shortest text of each symbol, and the terminals that it can begin with. Only a text with errors needs them.</summary>
internal sealed class Derivations
{
    private readonly int terminalCount;
    private readonly EngineRule?[] shortest;
    private readonly double[] lengths;
    private readonly ILookup<int, EngineRule> alternatives;
    private readonly HashSet<int>?[] beginnings;
    private readonly Dictionary<int, int> baseOf;

    public Derivations(EngineRule[] rules, int terminalCount, int symbolCount)
    {
        (this.terminalCount, alternatives) = (terminalCount, rules.ToLookup(rule => rule.Left));
        (shortest, beginnings) = (new EngineRule?[symbolCount], new HashSet<int>?[symbolCount]);
        baseOf = rules.Where(rule => rule.Kind == RuleKind.Upcast).ToDictionary(rule => rule.Right[0], rule => rule.Left);
        lengths = [.. Enumerable.Range(0, symbolCount).Select(symbol => symbol < terminalCount ? 1 : double.PositiveInfinity)];
        for (var changed = true; changed;)
        {
            changed = false;
            foreach (var rule in rules)
            {
                if (LengthOfRest(new(rule, 0)) is var length && length < lengths[rule.Left])
                {
                    (shortest[rule.Left], lengths[rule.Left], changed) = (rule, length, true);
                }
            }
        }
    }

    /// <summary>The rule by which a nonterminal derives its shortest text.</summary>
    public EngineRule ShortestOf(int nonterminal) => shortest[nonterminal]!;

    /// <summary>The fewest tokens that finish an item.</summary>
    public double LengthOfRest(RuleItem item)
    {
        var length = 0.0;
        for (var i = item.Dot; i < item.Rule.Right.Length; i++)
        {
            length += lengths[item.Rule.Right[i]];
        }

        return length;
    }

    public bool Begins(int nonterminal, int terminal) => (beginnings[nonterminal] ??= BeginningsOf(nonterminal)).Contains(terminal);

    /// <summary>Whether an item goes on from a node to make another that can stand in its place, as an operator or a call does.</summary>
    public bool Extends(RuleItem? item)
    {
        var symbol = item is { Dot: 1, Rule.Kind: RuleKind.Node } ? item.Value.Rule.Right[0] : -1;
        while (symbol >= 0 && symbol != item!.Value.Rule.Left)
        {
            symbol = baseOf.TryGetValue(symbol, out var wider) ? wider : -1;
        }

        return symbol >= 0;
    }

    private HashSet<int> BeginningsOf(int nonterminal)
    {
        HashSet<int> found = [nonterminal];
        var pending = new Stack<int>(found);
        while (pending.Count > 0)
        {
            foreach (var rule in alternatives[pending.Pop()])
            {
                var empty = rule.Right.TakeWhile(symbol => lengths[symbol] == 0).Count();
                foreach (var symbol in rule.Right.Take(empty + 1).Where(symbol => found.Add(symbol) && symbol >= terminalCount))
                {
                    pending.Push(symbol);
                }
            }
        }

        return found;
    }
}
