using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Which symbols derive ε, which terminals can begin each, and which can come after it.</summary>
internal sealed class FirstFollow
{
    private readonly int terminalCount;
    private readonly TerminalSet[] first;
    private readonly TerminalSet[] follow;
    private readonly bool[] nullable;

    // The same for each rule's symbols from each position on.
    private readonly TerminalSet[][] firstOfRest;
    private readonly int[] nullableFrom;

    public FirstFollow(Bnf bnf)
    {
        terminalCount = bnf.TerminalCount;
        first = Sets(bnf.Names.Count);
        follow = Sets(bnf.Names.Count);
        nullable = new bool[bnf.Names.Count];
        firstOfRest = [.. bnf.Rules.Select(rule => Sets(rule.Right.Count + 1))];
        nullableFrom = [.. bnf.Rules.Select(rule => rule.Right.Count)];
        for (var terminal = 0; terminal < bnf.TerminalCount; terminal++)
        {
            first[terminal].Add(terminal);
        }

        UntilStable([.. bnf.Rules.Reverse()], GrowFirst);
        follow[bnf.Rules[0].Left].Add(Terminal.End);
        UntilStable(bnf.Rules, GrowFollow);

        TerminalSet[] Sets(int count) => [.. Enumerable.Range(0, count).Select(_ => new TerminalSet(bnf.TerminalCount))];
    }

    public bool IsNullable(int symbol) => nullable[symbol];

    /// <summary>Whether what follows the dot derives ε.</summary>
    public bool IsNullable(Item item) => item.Dot >= nullableFrom[item.Rule.Number];

    public TerminalSet First(int symbol) => first[symbol];

    /// <summary>The terminals that can begin what follows the dot.</summary>
    public TerminalSet First(Item item) => firstOfRest[item.Rule.Number][item.Dot];

    public TerminalSet Follow(int symbol) => follow[symbol];

    /// <summary>Whether the terminal can come next at the dot, inside the rule or after it.</summary>
    public bool Predicts(Item item, int terminal) =>
        First(item).Contains(terminal) || (IsNullable(item) && Follow(item.Rule.Left).Contains(terminal));

    /// <summary>All the terminals that can.</summary>
    public TerminalSet Predicting(Item item)
    {
        var terminals = new TerminalSet(terminalCount);
        terminals.AddAll(First(item));
        if (IsNullable(item))
        {
            terminals.AddAll(Follow(item.Rule.Left));
        }

        return terminals;
    }

    private static void UntilStable(IReadOnlyList<BnfRule> rules, Func<BnfRule, bool> grow)
    {
        for (var grew = true; grew;)
        {
            grew = rules.Aggregate(false, (any, rule) => grow(rule) || any);
        }
    }

    private bool GrowFirst(BnfRule rule)
    {
        var rest = firstOfRest[rule.Number];
        for (var dot = rule.Right.Count - 1; dot >= 0; dot--)
        {
            var symbol = rule.Right[dot].Symbol;
            rest[dot].AddAll(first[symbol]);
            if (nullable[symbol])
            {
                rest[dot].AddAll(rest[dot + 1]);
                nullableFrom[rule.Number] -= nullableFrom[rule.Number] == dot + 1 ? 1 : 0;
            }
        }

        var becameNullable = !nullable[rule.Left] && nullableFrom[rule.Number] == 0;
        nullable[rule.Left] |= becameNullable;
        return first[rule.Left].AddAll(rest[0]) || becameNullable;
    }

    private bool GrowFollow(BnfRule rule)
    {
        var grew = false;
        for (var item = new Item(rule, 0); item.Next is { } next; item = item.Advanced)
        {
            grew |= follow[next.Symbol].AddAll(First(item.Advanced));
            grew |= IsNullable(item.Advanced) && follow[next.Symbol].AddAll(follow[rule.Left]);
        }

        return grew;
    }
}
