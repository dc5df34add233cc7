using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>A deterministic automaton over character classes.</summary>
/// <param name="Classes">Its columns.</param>
/// <param name="Moves">For each state, the next state for each class.</param>
/// <param name="Accepts">For each state, the patterns that match the text read.</param>
internal sealed record Dfa(CharClasses Classes, IReadOnlyList<int[]> Moves, IReadOnlyList<EquatableArray<int>> Accepts)
{
    /// <summary>The state from which nothing matches.</summary>
    public const int Dead = 0;

    public const int Start = 1;

    /// <summary>How many states there may be besides one for each character written, which is all that keywords need.</summary>
    private const int SpareStates = 10_000;

    private const long SpareSteps = 20_000_000;
    private const long StepsPerCharacter = 1_000;

    /// <summary>What it may cost to build the automaton of some patterns, or to minimize it.</summary>
    public static Budget BudgetFor(IEnumerable<Pattern> patterns, CancellationToken cancellation) =>
        new(SpareSteps + (StepsPerCharacter * patterns.Sum(pattern => pattern.Size)), cancellation);

    /// <summary>The subset construction. Null if the automaton is too large.</summary>
    public static Dfa? Of(IReadOnlyList<Pattern> patterns, Budget budget)
    {
        var mostStates = SpareStates + patterns.Sum(pattern => pattern.Size);
        var nfa = new Nfa(patterns, budget);
        var classes = new CharClasses(nfa.States.Select(state => state.Reads).OfType<CharSet>());
        var targets = Enumerable.Range(0, classes.Count).Select(_ => new List<int>()).ToArray();

        // The start keeps state 0 of the NFA, so that no move leads back to it and it differs from the dead state.
        var subsets = new Numbering<EquatableArray<int>>();
        subsets.Of([]);
        subsets.Of([0, .. nfa.Closure([0])]);
        List<int[]> moves = [];
        for (var state = 0; state < subsets.Count; state++)
        {
            if (subsets.Count > mostStates || !budget.Spend(classes.Count))
            {
                return null;
            }

            moves.Add(Row(subsets[state]));
        }

        return new Dfa(classes, moves, [.. subsets.Items.Select((subset, state) => state == Start ? [] : Accepted(subset))]);

        int[] Row(EquatableArray<int> subset)
        {
            foreach (var from in subset.Select(state => nfa.States[state]).Where(from => from.Reads is not null))
            {
                var read = classes.Of(from.Reads!);
                budget.Spend(read.Count);
                foreach (var c in read)
                {
                    targets[c].Add(from.Next);
                }
            }

            // Inside a keyword, nearly every class goes the way of the one before it: on with a name.
            var row = new int[classes.Count];
            for (var c = 0; c < row.Length; c++)
            {
                row[c] = targets[c].Count == 0 ? Dead
                    : c > 0 && targets[c].SequenceEqual(targets[c - 1]) ? row[c - 1]
                    : subsets.Of(nfa.Closure(targets[c]));
            }

            Array.ForEach(targets, target => target.Clear());
            return row;
        }

        EquatableArray<int> Accepted(EquatableArray<int> subset) => [.. subset.Select(state => nfa.States[state].Accepts).OfType<int>()];
    }

    /// <summary>A shortest text that leads to each state, shortest first.</summary>
    public List<(int State, string Text)> Examples()
    {
        var characters = Classes.Examples().Select(c => (Char: c, Class: Classes.Of(c))).ToList();
        HashSet<int> seen = [Dead, Start];
        List<(int State, string Text)> examples = [(Start, "")];
        for (var i = 0; i < examples.Count; i++)
        {
            var (state, text) = examples[i];
            examples.AddRange(characters.Where(c => seen.Add(Moves[state][c.Class])).Select(c => (Moves[state][c.Class], text + c.Char)));
        }

        return examples;
    }

    /// <summary>Moore's algorithm: splits groups of states until the members of each behave alike. The start stays apart.</summary>
    public Dfa Minimized(Budget budget)
    {
        var states = Enumerable.Range(0, Moves.Count).ToList();
        var groups = Group(state => state == Start ? [-1] : Accepts[state]);
        while (true)
        {
            if (!budget.Spend((long)Moves.Count * Classes.Count))
            {
                return this;
            }

            var coarse = groups;
            groups = Group(state => [coarse[state], .. Array.ConvertAll(Moves[state], next => coarse[next])]);
            if (groups.Max() == coarse.Max())
            {
                break;
            }
        }

        var kept = states.GroupBy(state => groups[state]).Select(group => group.First()).ToList();
        var moves = kept.Select(state => Array.ConvertAll(Moves[state], next => groups[next]));
        return new Dfa(Classes, [.. moves], [.. kept.Select(state => Accepts[state])]);

        int[] Group(Func<int, EquatableArray<int>> behavior)
        {
            var numbering = new Numbering<EquatableArray<int>>();
            return [.. states.Select(state => numbering.Of(behavior(state)))];
        }
    }
}
