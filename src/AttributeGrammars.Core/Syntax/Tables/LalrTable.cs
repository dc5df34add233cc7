using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>
/// The LALR(1) table. Where a rule could end or another go on, an optional part goes to the nearest production;
/// failing that, the two productions' precedences decide. Comparing productions, not tokens, serves operators that are children too.
/// </summary>
internal sealed class LalrTable
{
    private readonly Bnf bnf;
    private readonly FirstFollow sets;
    private readonly Lr0Automaton automaton;

    public LalrTable(Bnf bnf, FirstFollow sets, Lr0Automaton automaton)
    {
        (this.bnf, this.sets, this.automaton) = (bnf, sets, automaton);
        var reductions = LalrLookaheads.Of(bnf, sets, automaton);
        var shared = automaton.SharedParts.ToDictionary(part => part, part => (Row: RowOf(part), Shifts: ShiftsOf(part)));
        for (var number = 0; number < reductions.Length; number++)
        {
            var items = automaton.States[number];
            var (state, shifts) = (new ParseState(items.Kernel) { Own = RowOf(items) }, ShiftsOf(items));
            if (items.Shared is { } part)
            {
                state.Shared = shared[part].Row;
                shifts.AddAll(shared[part].Shifts);
            }

            state.Own.Reductions.AddRange(reductions[number]);
            States.Add(state);
            Settle(number, shifts);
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

    private static ActionRow RowOf(ItemSet items) => new() { Moves = new(items.Moves) };

    private TerminalSet ShiftsOf(ItemSet items)
    {
        var shifts = new TerminalSet(bnf.TerminalCount);
        foreach (var terminal in items.Moves.Keys.Where(bnf.IsTerminal))
        {
            shifts.Add(terminal);
        }

        return shifts;
    }

    /// <summary>Leaves one action for each terminal on which a state has several.</summary>
    private void Settle(int number, TerminalSet shifts)
    {
        var (claimed, contested) = (new TerminalSet(bnf.TerminalCount), new TerminalSet(bnf.TerminalCount));
        claimed.AddAll(shifts);
        foreach (var (_, lookaheads) in States[number].Own.Reductions)
        {
            contested.AddAll(lookaheads.Within(claimed));
            claimed.AddAll(lookaheads);
        }

        if (contested.IsEmpty)
        {
            return;
        }

        var contestedShifts = contested.Within(shifts);
        var goingOn = States[number].Kernel
            .SelectMany(item => sets.First(item).Within(contestedShifts), (item, terminal) => (Item: item, Terminal: terminal))
            .ToLookup(pair => pair.Terminal, pair => pair.Item);
        foreach (var terminal in contested)
        {
            Decide(number, terminal, [.. goingOn[terminal]]);
        }
    }

    /// <param name="number">The state.</param>
    /// <param name="terminal">What comes next.</param>
    /// <param name="rivals">The items of the kernel that could go on with it.</param>
    private void Decide(int number, int terminal, List<Item> rivals)
    {
        var state = States[number];
        var complete = state.Own.Reductions.FindAll(reduction => reduction.Lookaheads.Contains(terminal));
        complete.ForEach(reduction => reduction.Lookaheads.Remove(terminal));
        var choices = complete
            .Select(end => (Reduction: end, Choice: rivals.Count > 0 ? Choose(number, terminal, end.Rule, rivals) : Decision.Reduce))
            .Where(candidate => candidate.Choice is not (Decision.Shift or Decision.Unclear)).ToList();
        if (choices.Count == 0)
        {
            return;
        }

        var (rule, lookaheads) = choices[0].Reduction;
        Conflicts.AddRange(choices.Skip(1).Select(other => new LalrConflict(number, terminal, rule, Item.EndOf(other.Reduction.Rule))));
        state.Own.Moves.Remove(terminal);
        if (choices[0].Choice == Decision.Neither)
        {
            state.Overrides[terminal] = null;
            return;
        }

        lookaheads.Add(terminal);
        if (state.Shared?.Moves.ContainsKey(terminal) == true)
        {
            state.Overrides[terminal] = rule;
        }
    }

    private Decision Choose(int state, int terminal, BnfRule complete, List<Item> rivals)
    {
        if (LeavesOutOptional(state, terminal, complete, rivals))
        {
            return Decision.Shift;
        }

        var choice = ByPrecedence(complete, rivals[0].Rule);
        foreach (var rival in rivals.Where(rival => choice == Decision.Unclear || ByPrecedence(complete, rival.Rule) != choice).Take(1))
        {
            Conflicts.Add(new LalrConflict(state, terminal, complete, rival));
            return Decision.Unclear;
        }

        return choice;
    }

    /// <summary>Whether ending the rule here would drop a last optional part that could take the terminal.</summary>
    private bool LeavesOutOptional(int state, int terminal, BnfRule complete, List<Item> rivals)
    {
        if (complete.Role == RuleRole.Absent)
        {
            var expecting = automaton.States[state].Items.Where(item => item.Next?.Symbol == complete.Left);
            return sets.First(complete.Left).Contains(terminal) && expecting.All(IsAtLastOptional);
        }

        var asFarOn = complete.Right.Count > 0 ? rivals : bnf.RulesOf(complete.Left).Select(rule => new Item(rule, 0));
        return asFarOn.Any(item => IsSameProduction(item.Rule) && GoesOnWithOptional(item));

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
