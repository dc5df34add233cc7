using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>Thompson's construction for several patterns at once. State 0 is the start.</summary>
internal sealed class Nfa
{
    private readonly Budget budget;

    public Nfa(IReadOnlyList<Pattern> patterns, Budget budget)
    {
        this.budget = budget;
        var start = Add(new State());
        for (var i = 0; i < patterns.Count; i++)
        {
            States[start].Empty.Add(Build(patterns[i], Add(new State { Accepts = i })));
        }
    }

    public List<State> States { get; } = [];

    /// <summary>The states that read a character or accept, among those reachable without reading.</summary>
    public EquatableArray<int> Closure(IEnumerable<int> states)
    {
        HashSet<int> seen = [];
        var pending = new Stack<int>(states);
        while (pending.Count > 0)
        {
            var state = pending.Pop();
            if (seen.Add(state))
            {
                States[state].Empty.ForEach(pending.Push);
            }
        }

        budget.Spend(seen.Count);
        return [.. seen.Where(state => States[state] is { Reads: not null } or { Accepts: not null }).OrderBy(state => state)];
    }

    /// <summary>A state that matches the pattern and then goes on to <paramref name="next"/>.</summary>
    private int Build(Pattern pattern, int next) => !budget.Spend(50) ? next : pattern switch
    {
        Pattern.OneOf one => Add(new State { Reads = one.Set, Next = next }),
        Pattern.Sequence sequence => sequence.Parts.Reverse().Aggregate(next, (rest, part) => Build(part, rest)),
        Pattern.Choice choice => Add(new State { Empty = [.. choice.Options.Select(option => Build(option, next))] }),
        _ => BuildRepeat((Pattern.Repeat)pattern, next),
    };

    private int BuildRepeat(Pattern.Repeat repeat, int next)
    {
        var start = next;
        if (repeat.Most is null)
        {
            start = Add(new State { Empty = [next] });
            States[start].Empty.Add(Build(repeat.Body, start));
        }

        for (var i = repeat.Least; i < repeat.Most && !budget.IsSpent; i++)
        {
            start = Add(new State { Empty = [Build(repeat.Body, start), next] });
        }

        for (var i = 0; i < repeat.Least && !budget.IsSpent; i++)
        {
            start = Build(repeat.Body, start);
        }

        return start;
    }

    private int Add(State state)
    {
        States.Add(state);
        return States.Count - 1;
    }

    internal sealed class State
    {
        public CharSet? Reads { get; init; }

        public int Next { get; init; }

        public List<int> Empty { get; init; } = [];

        /// <summary>The index of the pattern that ends here.</summary>
        public int? Accepts { get; init; }
    }
}
