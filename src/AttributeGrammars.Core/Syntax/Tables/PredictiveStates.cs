using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Lays out an LL(1) table as states, each a position in one rule, so that one stack machine runs both kinds of parser.</summary>
internal static class PredictiveStates
{
    public static List<ParseState> Of(Bnf bnf, FirstFollow sets, PredictiveTable table)
    {
        var positions = new Numbering<Item>();
        positions.Of(new Item(bnf.Rules[0], 0));
        List<ParseState> states = [];
        for (var number = 0; number < positions.Count; number++)
        {
            var item = positions[number];
            var state = new ParseState([item]);

            // Just after a list's items, one more may follow.
            var justRead = item.Dot == 0 ? [] : bnf.RulesOf(item.Rule.Right[item.Dot - 1].Symbol);
            var loop = justRead.FirstOrDefault(rule => rule.Role == RuleRole.NextItem);
            for (var terminal = 0; terminal < bnf.TerminalCount; terminal++)
            {
                AddAction(state, loop is not null && sets.First(new Item(loop, 1)).Contains(terminal) ? new Item(loop, 1) : item, terminal);
            }

            states.Add(state);
        }

        return states;

        void AddAction(ParseState state, Item item, int terminal)
        {
            if (item.Next is not { Symbol: var symbol })
            {
                if (sets.Follow(item.Rule.Left).Contains(terminal))
                {
                    state.Reductions[terminal] = item.Rule;
                }
            }
            else if (symbol == terminal)
            {
                state.Moves[terminal] = positions.Of(item.Advanced);
            }
            else if (table[symbol, terminal] is { } predicted)
            {
                state.Moves[symbol] = positions.Of(item.Advanced);
                AddAction(state, new Item(predicted, 0), terminal);
            }
        }
    }
}
