using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>DeRemer and Pennello's lookaheads: the terminals that can follow each transition on a nonterminal.</summary>
internal static class LalrLookaheads
{
    /// <summary>For each state, its complete rules, and the terminals that can come after each.</summary>
    public static List<(BnfRule Rule, TerminalSet Lookaheads)>[] Of(Bnf bnf, FirstFollow sets, Lr0Automaton automaton)
    {
        var transitions = new Numbering<(int State, int Symbol)>();
        List<TerminalSet> follow = [];
        List<HashSet<int>> includedIn = [];
        List<(int State, BnfRule Rule, int Transition)> lookbacks = [];
        var whole = Transition(0, bnf.Rules[0].Left);
        follow[whole].Add(Terminal.End);
        for (var outer = 0; outer < transitions.Count; outer++)
        {
            foreach (var rule in bnf.RulesOf(transitions[outer].Symbol))
            {
                var state = transitions[outer].State;
                for (var item = new Item(rule, 0); item.Next is { } next; item = item.Advanced)
                {
                    if (!bnf.IsTerminal(next.Symbol))
                    {
                        var inner = Transition(state, next.Symbol);
                        follow[inner].AddAll(sets.First(item.Advanced));
                        if (sets.IsNullable(item.Advanced))
                        {
                            includedIn[outer].Add(inner);
                        }
                    }

                    state = automaton.Moves[state][next.Symbol];
                }

                lookbacks.Add((state, rule, outer));
            }
        }

        var grown = new Queue<int>(Enumerable.Range(0, transitions.Count));
        while (grown.Count > 0)
        {
            var outer = grown.Dequeue();
            foreach (var inner in includedIn[outer].Where(inner => follow[inner].AddAll(follow[outer])))
            {
                grown.Enqueue(inner);
            }
        }

        var result = automaton.Items.Select(_ => new List<(BnfRule, TerminalSet)>()).ToArray();
        var completions = lookbacks.GroupBy(lookback => (lookback.State, lookback.Rule), lookback => lookback.Transition);
        foreach (var complete in completions.OrderBy(group => group.Key.Rule.Number))
        {
            var lookaheads = new TerminalSet(bnf.TerminalCount);
            foreach (var transition in complete)
            {
                lookaheads.AddAll(follow[transition]);
            }

            result[complete.Key.State].Add((complete.Key.Rule, lookaheads));
        }

        return result;

        int Transition(int state, int symbol)
        {
            var number = transitions.Of((state, symbol));
            if (number == follow.Count)
            {
                follow.Add(new TerminalSet(bnf.TerminalCount));
                includedIn.Add([]);
            }

            return number;
        }
    }
}
