namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>The LL(1) table: the rule to expand for each nonterminal and next terminal. A list is a loop, not left recursion.</summary>
internal sealed class PredictiveTable
{
    private readonly Dictionary<(int Nonterminal, int Terminal), BnfRule> entries = [];

    public PredictiveTable(Bnf bnf, FirstFollow sets)
    {
        var terminals = Enumerable.Range(0, bnf.TerminalCount).ToList();
        var uses = bnf.Rules.SelectMany(rule => rule.Right.Select((_, dot) => new Item(rule, dot)))
            .Where(item => item is not { Dot: 0, Rule.Role: RuleRole.NextItem }).ToLookup(item => item.Next!.Symbol);
        foreach (var rule in bnf.Rules)
        {
            if (rule.Role == RuleRole.NextItem)
            {
                var again = new Item(rule, 1);
                Conflicts.AddRange(
                    from use in uses[rule.Left]
                    from terminal in terminals
                    where (sets.IsNullable(again) || sets.First(again).Contains(terminal)) && sets.Predicts(use.Advanced, terminal)
                    select new PredictionConflict(terminal, again, use.Advanced));
                continue;
            }

            foreach (var terminal in terminals.Where(terminal => sets.Predicts(new Item(rule, 0), terminal)))
            {
                if (this[rule.Left, terminal] is not { } earlier)
                {
                    entries[(rule.Left, terminal)] = rule;
                }
                else if (!PresenceWins(rule, terminal))
                {
                    Conflicts.Add(new PredictionConflict(terminal, new Item(earlier, 0), new Item(rule, 0)));
                }
            }
        }

        // A last optional part goes to the nearest production that can take it.
        bool PresenceWins(BnfRule rule, int terminal) =>
            rule.Role == RuleRole.Absent && sets.First(rule.Left).Contains(terminal) && uses[rule.Left].All(use => Yields(use, terminal));

        bool Yields(Item use, int terminal) => (use.Next!.StartsOptional && sets.IsNullable(use)) || !sets.Predicts(use.Advanced, terminal);
    }

    public List<PredictionConflict> Conflicts { get; } = [];

    public BnfRule? this[int nonterminal, int terminal] => entries.TryGetValue((nonterminal, terminal), out var rule) ? rule : null;
}

/// <summary>Before a terminal, the parser could go on with either item.</summary>
internal sealed record PredictionConflict(int Terminal, Item First, Item Second);
