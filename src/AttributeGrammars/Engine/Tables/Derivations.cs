namespace AttributeGrammars.CompilerServices;

/// <summary>The shortest text of each symbol, and the terminals that it can begin with. Only a text with errors needs them.</summary>
internal sealed class Derivations
{
    private readonly int terminalCount;
    private readonly EngineRule?[] shortest;
    private readonly double[] lengths;
    private readonly ILookup<int, EngineRule> alternatives;
    private readonly HashSet<int>?[] beginnings;

    public Derivations(EngineRule[] rules, int terminalCount, int symbolCount)
    {
        (this.terminalCount, alternatives) = (terminalCount, rules.ToLookup(rule => rule.Left));
        (shortest, beginnings) = (new EngineRule?[symbolCount], new HashSet<int>?[symbolCount]);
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
