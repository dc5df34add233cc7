using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>
/// The LALR(1) table. Where a rule could end or another go on, an optional part goes to the nearest production;
/// failing that, the two productions' precedences decide. Comparing productions, not tokens, serves operators that are children too.
/// </summary>
internal sealed class LalrTable
{
    private readonly Lr0Automaton automaton;

    public LalrTable(Bnf bnf, FirstFollow sets, Lr0Automaton automaton)
        : this(bnf, sets, automaton, new Precedences(bnf, sets))
    {
    }

    private LalrTable(Bnf bnf, FirstFollow sets, Lr0Automaton automaton, Precedences precedences)
    {
        (Bnf, Sets, this.automaton, Precedences) = (bnf, sets, automaton, precedences);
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

    public Bnf Bnf { get; }

    public FirstFollow Sets { get; }

    public Precedences Precedences { get; }

    public List<ParseState> States { get; } = [];

    /// <summary>Names every reduction that was dropped without being settled, some more than once.</summary>
    public List<LalrConflict> Conflicts { get; } = [];

    public List<Settlement> Settlements { get; } = [];

    public bool OverturnsPrecedence { get; private set; }

    /// <summary>The state after a state and a symbol, even if that shift was dropped.</summary>
    public int Move(int state, int symbol) => automaton.States[state].StateAfter(symbol);

    /// <summary>The table as it would be if a production had another precedence.</summary>
    public LalrTable Supposing(string production, Precedence precedence) =>
        new(Bnf, Sets, automaton, new Precedences(Bnf, Sets) { Supposed = (production, precedence) });

    /// <summary>Changes the winner where just one reduction and one shift compete.</summary>
    public void Overturn(Settlement settled, Winner winner)
    {
        var (state, terminal) = (States[settled.State], settled.Terminal);
        var reduction = state.Own.Reductions.Find(each => each.Rule == settled.Complete)!;
        reduction.Lookaheads.Remove(terminal);
        state.Overrides.Remove(terminal);
        if (winner != Winner.GoingOn)
        {
            DropShift(state, terminal, reduction, winner);
        }
        else if (automaton.States[settled.State].Moves.TryGetValue(terminal, out var next))
        {
            state.Own.Moves[terminal] = next;
        }

        Settlements[Settlements.IndexOf(settled)] = settled with { Winner = winner };
        OverturnsPrecedence = true;
    }

    private static void DropShift(ParseState state, int terminal, Reduction reduction, Winner winner)
    {
        state.Own.Moves.Remove(terminal);
        if (winner == Winner.Neither)
        {
            state.Overrides[terminal] = null;
            return;
        }

        reduction.Lookaheads.Add(terminal);
        if (state.Shared?.Moves.ContainsKey(terminal) == true)
        {
            state.Overrides[terminal] = reduction.Rule;
        }
    }

    private static ActionRow RowOf(ItemSet items) => new() { Moves = new(items.Moves) };

    private TerminalSet ShiftsOf(ItemSet items)
    {
        var shifts = new TerminalSet(Bnf.TerminalCount);
        foreach (var terminal in items.Moves.Keys.Where(Bnf.IsTerminal))
        {
            shifts.Add(terminal);
        }

        return shifts;
    }

    /// <summary>Leaves one action for each terminal on which a state has several.</summary>
    private void Settle(int number, TerminalSet shifts)
    {
        var (claimed, contested) = (new TerminalSet(Bnf.TerminalCount), new TerminalSet(Bnf.TerminalCount));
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
            .SelectMany(item => Sets.First(item).Within(contestedShifts), (item, terminal) => (Item: item, Terminal: terminal))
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
        if (rivals.Count == 0)
        {
            AddSameTexts(complete);
            DropShift(state, terminal, complete[0], Winner.Ending);
            return;
        }

        var choices = complete.ConvertAll(end => (Reduction: end, Settled: Choose(number, terminal, end.Rule, rivals)));
        Settlements.AddRange(choices.Select(choice => choice.Settled).OfType<Settlement>().Where(settled => !settled.DropsShift));
        var remaining = choices.Where(choice => choice.Settled?.DropsShift != false).OrderBy(choice => choice.Settled is null).ToList();
        AddSameTexts(remaining.ConvertAll(choice => choice.Reduction));
        if (remaining is [(var reduction, { } first), ..])
        {
            Settlements.Add(first);
            DropShift(state, terminal, reduction, first.Winner);
        }

        void AddSameTexts(List<Reduction> ends) =>
            Conflicts.AddRange(ends.Skip(1).Select(other => new LalrConflict(number, terminal, ends[0].Rule, Item.EndOf(other.Rule))));
    }

    /// <summary>Null, with a conflict for each obstacle, if nothing settles it.</summary>
    private Settlement? Choose(int state, int terminal, BnfRule complete, List<Item> rivals)
    {
        if (LeavesOutOptional(state, terminal, complete, rivals))
        {
            return new Settlement(state, terminal, complete, rivals[0].Rule, Winner.GoingOn, Ground.NearestProduction);
        }

        var verdicts = rivals.ToLookup(rival => Precedences.Decide(complete, rival.Rule));
        if (verdicts.Count == 1 && verdicts.First().Key is { } winner)
        {
            return new Settlement(state, terminal, complete, rivals[0].Rule, winner, Ground.Precedence);
        }

        var decided = verdicts.Where(same => same.Key is not null).Select(same => same.First()).ToList();
        var model = decided.Concat(rivals).Select(rival => rival.Rule).FirstOrDefault(rule => rule.Precedence is not null);
        Conflicts.AddRange(verdicts[null].Concat(decided.Skip(1)).Select(rival => new LalrConflict(state, terminal, complete, rival)
        {
            RankedRival = model?.Precedence == rival.Rule.Precedence ? null : model,
        }));
        return null;
    }

    /// <summary>Whether ending the rule here would drop a last optional part that could take the terminal.</summary>
    private bool LeavesOutOptional(int state, int terminal, BnfRule complete, List<Item> rivals)
    {
        if (complete.Role == RuleRole.Absent)
        {
            var expecting = automaton.States[state].Items.Where(item => item.Next?.Symbol == complete.Left);
            return Sets.First(complete.Left).Contains(terminal) && expecting.All(IsAtLastOptional);
        }

        var asFarOn = complete.Right.Count > 0 ? rivals : Bnf.RulesOf(complete.Left).Select(rule => new Item(rule, 0));
        return asFarOn.Any(item => IsSameProduction(item.Rule) && GoesOnWithOptional(item));

        bool IsAtLastOptional(Item item) => item.Next!.StartsOptional && Sets.IsNullable(item);

        bool IsSameProduction(BnfRule rule) =>
            rule.Role == RuleRole.Production && rule.Owner.Id == complete.Owner.Id && rule.Left == complete.Left;

        bool GoesOnWithOptional(Item item) =>
            item.Next is { StartsOptional: true }
            && Sets.First(item).Contains(terminal)
            && item.Rule.Right.Take(item.Dot).SequenceEqual(complete.Right);
    }
}

/// <summary>In a state, before a terminal, <paramref name="Complete"/> could end, or <paramref name="Rival"/> could end or go on.</summary>
internal sealed record LalrConflict(int State, int Terminal, BnfRule Complete, Item Rival)
{
    /// <summary>A rule that could go on too, and has a precedence that the rival has not. Both must win, or both lose.</summary>
    public BnfRule? RankedRival { get; init; }

    public Settlement SettledFor(Winner winner) => new(State, Terminal, Complete, Rival.Rule, winner, Ground.Precedence);
}
