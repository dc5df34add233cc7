using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>
/// DeRemer and Pennello's lookaheads: the terminals that can follow each transition on a nonterminal.
/// A shared part's rules are walked once, with what follows them in any of the states that share it.
/// </summary>
internal sealed class LalrLookaheads
{
    private readonly Bnf bnf;
    private readonly FirstFollow sets;
    private readonly Lr0Automaton automaton;
    private readonly Dictionary<(ItemSet From, int Symbol), Transition> transitions = [];
    private readonly List<(int State, BnfRule Rule, Transition Origin)> lookbacks = [];

    private LalrLookaheads(Bnf bnf, FirstFollow sets, Lr0Automaton automaton) =>
        (this.bnf, this.sets, this.automaton) = (bnf, sets, automaton);

    /// <summary>For each state, its complete rules, and the terminals that can come after each.</summary>
    public static List<Reduction>[] Of(Bnf bnf, FirstFollow sets, Lr0Automaton automaton)
    {
        var lookaheads = new LalrLookaheads(bnf, sets, automaton);
        lookaheads.Connect();
        lookaheads.Propagate();
        return lookaheads.Gather();
    }

    private void Connect()
    {
        TransitionOn(automaton.States[0], bnf.Rules[0].Left).Follow.Add(Terminal.End);
        for (var number = 0; number < automaton.States.Count; number++)
        {
            var state = automaton.States[number];
            WalkRules(state, number);
            foreach (var symbol in state.Moves.Keys.Where(symbol => state.Shared is not null && !bnf.IsTerminal(symbol)))
            {
                TransitionOn(state, symbol).IncludedIn.Add(TransitionOn(state.Shared!, symbol));
            }
        }

        foreach (var part in automaton.SharedParts)
        {
            WalkRules(part, number: -1);
        }
    }

    /// <param name="start">The set in which the rules begin.</param>
    /// <param name="number">Its state, where an empty rule ends. A shared part has no empty rule.</param>
    private void WalkRules(ItemSet start, int number)
    {
        foreach (var first in start.Items.Where(item => item.Dot == 0))
        {
            var outer = TransitionOn(start, first.Rule.Left);
            var (set, state) = (start, number);
            for (var item = first; item.Next is { } next; item = item.Advanced)
            {
                if (!bnf.IsTerminal(next.Symbol))
                {
                    var inner = TransitionOn(set, next.Symbol);
                    inner.Follow.AddAll(sets.First(item.Advanced));
                    if (sets.IsNullable(item.Advanced))
                    {
                        outer.IncludedIn.Add(inner);
                    }
                }

                state = set.Moves[next.Symbol];
                set = automaton.States[state];
            }

            lookbacks.Add((state, first.Rule, outer));
        }
    }

    private void Propagate()
    {
        var grown = new Queue<Transition>(transitions.Values);
        HashSet<Transition> waiting = [.. grown];
        while (grown.Count > 0)
        {
            var outer = grown.Dequeue();
            waiting.Remove(outer);
            foreach (var inner in outer.IncludedIn)
            {
                if (inner.Follow.AddAll(outer.Follow) && waiting.Add(inner))
                {
                    grown.Enqueue(inner);
                }
            }
        }
    }

    private List<Reduction>[] Gather()
    {
        var result = automaton.States.Select(_ => new List<Reduction>()).ToArray();
        var completions = lookbacks.GroupBy(lookback => (lookback.State, lookback.Rule), lookback => lookback.Origin);
        foreach (var complete in completions.OrderBy(group => group.Key.Rule.Number))
        {
            var lookaheads = new TerminalSet(bnf.TerminalCount);
            foreach (var transition in complete)
            {
                lookaheads.AddAll(transition.Follow);
            }

            result[complete.Key.State].Add(new Reduction(complete.Key.Rule, lookaheads));
        }

        return result;
    }

    private Transition TransitionOn(ItemSet from, int symbol)
    {
        if (!transitions.TryGetValue((from, symbol), out var transition))
        {
            transitions[(from, symbol)] = transition = new Transition(bnf.TerminalCount);
        }

        return transition;
    }

    private sealed class Transition(int terminalCount)
    {
        public TerminalSet Follow { get; } = new(terminalCount);

        /// <summary>The transitions that whatever follows this one follows too.</summary>
        public HashSet<Transition> IncludedIn { get; } = [];
    }
}
