namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>The LL(1) table: the next terminals on which each rule is expanded. A list is a loop, not left recursion.</summary>
internal sealed class PredictiveTable
{
    private readonly Bnf bnf;
    private readonly FirstFollow sets;
    private readonly Dictionary<BnfRule, TerminalSet> choosing = [];
    private readonly Dictionary<int, TerminalSet> expanding;

    public PredictiveTable(Bnf bnf, FirstFollow sets)
    {
        (this.bnf, this.sets) = (bnf, sets);
        LeftRecursion = new LeftRecursion(bnf, sets);
        expanding = bnf.Nonterminals.ToDictionary(symbol => symbol, _ => new TerminalSet(bnf.TerminalCount));
        foreach (var rule in bnf.Rules)
        {
            if (rule.Role == RuleRole.NextItem)
            {
                CheckLoop(new Item(rule, 1));
            }
            else
            {
                Enter(rule);
            }
        }
    }

    public List<PredictionConflict> Conflicts { get; } = [];

    public List<Settlement> Settlements { get; } = [];

    public LeftRecursion LeftRecursion { get; }

    /// <summary>The terminals on which this rule is the one to expand.</summary>
    public TerminalSet Choosing(BnfRule rule) => choosing[rule];

    /// <summary>The terminals on which some rule of the nonterminal is.</summary>
    public TerminalSet Expanding(int nonterminal) => expanding[nonterminal];

    private IEnumerable<Item> UsesOf(int symbol) => bnf.UsesOf(symbol).Where(use => use is not { Dot: 0, Rule.Role: RuleRole.NextItem });

    private void CheckLoop(Item again)
    {
        foreach (var after in UsesOf(again.Rule.Left).Select(use => use.Advanced))
        {
            var contested = sets.IsNullable(again) ? sets.Predicting(after) : sets.Predicting(after).Within(sets.First(again));
            Conflicts.AddRange(contested.Select(terminal => new PredictionConflict(terminal, again, after)));
        }
    }

    private void Enter(BnfRule rule)
    {
        var (predicting, taken) = (sets.Predicting(new Item(rule, 0)), expanding[rule.Left]);
        foreach (var terminal in predicting.Within(taken))
        {
            var earlier = EarlierRival(rule, terminal);
            if (PresenceWins(rule, terminal))
            {
                Settlements.Add(new Settlement(0, terminal, rule, earlier, Winner.GoingOn, Ground.NearestProduction));
            }
            else
            {
                Conflicts.Add(new PredictionConflict(terminal, new Item(earlier, 0), new Item(rule, 0)));
            }
        }

        choosing[rule] = predicting.Without(taken);
        taken.AddAll(predicting);
    }

    /// <summary>A left-recursive rule is everybody's rival, so it would hide the conflicts among the others.</summary>
    private BnfRule EarlierRival(BnfRule rule, int terminal)
    {
        var rivals = bnf.RulesOf(rule.Left).TakeWhile(other => other != rule)
            .Where(other => other.Role != RuleRole.NextItem && sets.Predicts(new Item(other, 0), terminal));
        return rivals.FirstOrDefault(other => !LeftRecursion.Has(other)) ?? rivals.First();
    }

    /// <summary>A last optional part goes to the nearest production that can take it.</summary>
    private bool PresenceWins(BnfRule rule, int terminal) =>
        rule.Role == RuleRole.Absent && sets.First(rule.Left).Contains(terminal) && UsesOf(rule.Left).All(use => Yields(use, terminal));

    private bool Yields(Item use, int terminal) =>
        (use.Next!.StartsOptional && sets.IsNullable(use)) || !sets.Predicts(use.Advanced, terminal);
}

/// <summary>Before a terminal, the parser could go on with either item.</summary>
internal sealed record PredictionConflict(int Terminal, Item First, Item Second);
