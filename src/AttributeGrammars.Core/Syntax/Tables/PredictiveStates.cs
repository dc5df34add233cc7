using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Lays out an LL(1) table as states, each a position in one rule, so that one stack machine runs both kinds of parser.</summary>
internal sealed class PredictiveStates
{
    private readonly Bnf bnf;
    private readonly FirstFollow sets;
    private readonly PredictiveTable table;
    private readonly Numbering<Item> positions = new();
    private readonly TerminalSet anyTerminal;
    private readonly Dictionary<int, BnfRule> loops;
    private readonly Dictionary<(int Nonterminal, EquatableArray<ulong> Terminals), ActionRow> sharedRows = [];

    private PredictiveStates(Bnf bnf, FirstFollow sets, PredictiveTable table)
    {
        (this.bnf, this.sets, this.table) = (bnf, sets, table);
        loops = bnf.Rules.Where(rule => rule.Role == RuleRole.NextItem).ToDictionary(rule => rule.Left);
        anyTerminal = new TerminalSet(bnf.TerminalCount);
        for (var terminal = 0; terminal < bnf.TerminalCount; terminal++)
        {
            anyTerminal.Add(terminal);
        }
    }

    public static List<ParseState> Of(Bnf bnf, FirstFollow sets, PredictiveTable table)
    {
        var layout = new PredictiveStates(bnf, sets, table);
        layout.positions.Of(new Item(bnf.Rules[0], 0));
        List<ParseState> states = [];
        while (states.Count < layout.positions.Count)
        {
            states.Add(layout.StateAt(layout.positions[states.Count]));
        }

        return states;
    }

    private ParseState StateAt(Item item)
    {
        var state = new ParseState([item]);
        var terminals = anyTerminal;

        // Just after a list's items, one more may follow.
        if (item.Dot > 0 && loops.TryGetValue(item.Rule.Right[item.Dot - 1].Symbol, out var loop))
        {
            var again = new Item(loop, 1);
            AddActions(state.Own, again, sets.First(again), state);
            terminals = terminals.Without(sets.First(again));
        }

        AddActions(state.Own, item, terminals, state);
        return state;
    }

    /// <param name="row">Where the actions go.</param>
    /// <param name="item">The position to go on from.</param>
    /// <param name="terminals">The terminals on which to do so.</param>
    /// <param name="owner">The state whose own row it is, if any. That may take a common nonterminal's actions as a shared row.</param>
    private void AddActions(ActionRow row, Item item, TerminalSet terminals, ParseState? owner)
    {
        if (item.Next is not { Symbol: var symbol })
        {
            row.Reductions.Add(new Reduction(item.Rule, terminals.Within(sets.Follow(item.Rule.Left))));
        }
        else if (bnf.IsTerminal(symbol))
        {
            if (terminals.Contains(symbol))
            {
                row.Moves[symbol] = positions.Of(item.Advanced);
            }
        }
        else if (terminals.Within(table.Expanding(symbol)) is { IsEmpty: false } expanding)
        {
            row.Moves[symbol] = positions.Of(item.Advanced);
            if (owner is { Shared: null } && bnf.IsCommon(symbol))
            {
                owner.Shared = SharedRow(symbol, expanding);
            }
            else
            {
                AddRules(row, symbol, expanding, owner);
            }
        }
    }

    private void AddRules(ActionRow row, int nonterminal, TerminalSet terminals, ParseState? owner)
    {
        foreach (var rule in bnf.RulesOf(nonterminal).Where(rule => rule.Role != RuleRole.NextItem))
        {
            AddActions(row, new Item(rule, 0), terminals.Within(table.Choosing(rule)), owner);
        }
    }

    private ActionRow SharedRow(int nonterminal, TerminalSet terminals)
    {
        var key = (nonterminal, terminals.Key);
        if (!sharedRows.TryGetValue(key, out var row))
        {
            sharedRows[key] = row = new ActionRow();
            AddRules(row, nonterminal, terminals, owner: null);
        }

        return row;
    }
}
