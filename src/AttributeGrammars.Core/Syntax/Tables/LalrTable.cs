using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>
/// The LALR(1) table. Where a rule could end or another go on, an optional part goes to the nearest production;
/// failing that, the two productions' precedences decide. Comparing productions, not tokens, serves operators that are children too.
/// </summary>
internal sealed class LalrTable
{
    private readonly FirstFollow sets;
    private readonly Lr0Automaton automaton;

    public LalrTable(Bnf bnf, FirstFollow sets, Lr0Automaton automaton)
    {
        (this.sets, this.automaton) = (sets, automaton);
        var reductions = LalrLookaheads.Of(bnf, sets, automaton);
        for (var number = 0; number < reductions.Length; number++)
        {
            States.Add(new ParseState(automaton.Kernel(number)));
            foreach (var move in automaton.Moves[number])
            {
                States[number].Moves[move.Key] = move.Value;
            }

            var byTerminal =
                from reduction in reductions[number]
                from terminal in reduction.Lookaheads
                group reduction.Rule by terminal;
            foreach (var complete in byTerminal)
            {
                Decide(number, complete.Key, [.. complete]);
            }
        }
    }

    private enum Decision
    {
        Unclear,
        Shift,
        Reduce,
        Neither,
    }

    public List<ParseState> States { get; } = [];

    public List<LalrConflict> Conflicts { get; } = [];

    private void Decide(int number, int terminal, List<BnfRule> complete)
    {
        var state = States[number];
        var canShift = state.Moves.ContainsKey(terminal);
        var choices = complete.Select(rule => (Rule: rule, Choice: canShift ? Choose(number, terminal, rule) : Decision.Reduce))
            .Where(candidate => candidate.Choice is not (Decision.Shift or Decision.Unclear)).ToList();
        if (choices.Count == 0)
        {
            return;
        }

        Conflicts.AddRange(choices.Skip(1).Select(other => new LalrConflict(number, terminal, choices[0].Rule, Item.EndOf(other.Rule))));
        state.Moves.Remove(terminal);
        if (choices[0].Choice == Decision.Neither)
        {
            state.Forbidden.Add(terminal);
        }
        else
        {
            state.Reductions[terminal] = choices[0].Rule;
        }
    }

    private Decision Choose(int state, int terminal, BnfRule complete)
    {
        if (LeavesOutOptional(state, terminal, complete))
        {
            return Decision.Shift;
        }

        var rivals = States[state].Kernel.Where(item => sets.First(item).Contains(terminal)).ToList();
        var choice = ByPrecedence(complete, rivals[0].Rule);
        foreach (var rival in rivals.Where(rival => choice == Decision.Unclear || ByPrecedence(complete, rival.Rule) != choice).Take(1))
        {
            Conflicts.Add(new LalrConflict(state, terminal, complete, rival));
            return Decision.Unclear;
        }

        return choice;
    }

    /// <summary>Whether ending the rule here would drop a last optional part that could take the terminal.</summary>
    private bool LeavesOutOptional(int state, int terminal, BnfRule complete)
    {
        var items = automaton.Items[state];
        return complete.Role == RuleRole.Absent
            ? sets.First(complete.Left).Contains(terminal) && items.Where(item => item.Next?.Symbol == complete.Left).All(IsAtLastOptional)
            : items.Any(item => IsSameProduction(item.Rule) && GoesOnWithOptional(item));

        bool IsAtLastOptional(Item item) => item.Next!.StartsOptional && sets.IsNullable(item);

        bool IsSameProduction(BnfRule rule) =>
            rule.Role == RuleRole.Production && rule.Owner.Id == complete.Owner.Id && rule.Left == complete.Left;

        bool GoesOnWithOptional(Item item) =>
            item.Next is { StartsOptional: true }
            && sets.First(item).Contains(terminal)
            && item.Rule.Right.Take(item.Dot).SequenceEqual(complete.Right);
    }

    private bool ReadsNothingOfItsOwn(BnfRule rule)
    {
        var solid = rule.Right.Where(piece => !sets.IsNullable(piece.Symbol)).ToList();
        return solid.Count == 0 || (solid.Count == 1 && solid[0].Cells[0].Parameter?.Given.Node is not null);
    }

    private Decision ByPrecedence(BnfRule complete, BnfRule rival)
    {
        // Preferring a rule that reads nothing of its own could make the parser loop.
        if (complete.Precedence is not { } left || rival.Precedence is not { } right || ReadsNothingOfItsOwn(complete))
        {
            return Decision.Unclear;
        }

        return left.Level > right.Level ? Decision.Reduce
            : left.Level < right.Level ? Decision.Shift
            : left.Grouping != right.Grouping ? Decision.Unclear
            : left.Grouping switch { Grouping.Left => Decision.Reduce, Grouping.Right => Decision.Shift, _ => Decision.Neither };
    }
}

/// <summary>In a state, before a terminal, <paramref name="Complete"/> could end, or <paramref name="Rival"/> could end or go on.</summary>
internal sealed record LalrConflict(int State, int Terminal, BnfRule Complete, Item Rival);
