namespace AttributeGrammars.CompilerServices;

/// <summary>Finishes every rule that is open on the stack with its shortest text. From an empty stack, that is the grammar's.</summary>
internal sealed class Completion(EngineTable table, ParseLog log)
{
    /// <summary>What a reduction costs beside a token. It isn't 0, so that no choice of rules goes round in a circle.</summary>
    private const double ReductionCost = 1.0 / 1024;

    private readonly Dictionary<(int Below, int State), RuleItem> choices = [];

    public void Run()
    {
        while (true)
        {
            var states = (Below: log.Stack[Math.Max(log.Top - 1, 0)].State, log.State);
            var item = choices.TryGetValue(states, out var known) ? known : choices[states] = Cheapest(states.Below, states.State);
            Insert(item.Rule.Right.Skip(item.Dot));
            if (item.Rule.Number == 0)
            {
                return;
            }

            log.Reduce(item.Rule);
        }
    }

    /// <summary>
    /// The item to finish first. One that began with the top symbol leaves the stack as high as it is, in another state,
    /// so this is Dijkstra's algorithm over those states, up to an item that began earlier.
    /// </summary>
    private RuleItem Cheapest(int below, int state)
    {
        var open = table[state].Kernel.Select(item => (Cost: CostOf(item), Item: item, First: item)).ToList();
        HashSet<int> seen = [state];
        while (true)
        {
            var path = open.OrderBy(each => each.Cost).First();
            if (path.Item.Dot != 1 || path.Item.Rule.Number == 0)
            {
                return path.First;
            }

            open.Remove(path);
            var next = table.ActionOf(below, path.Item.Rule.Left);
            open.AddRange((seen.Add(next) ? table[next].Kernel : []).Select(item => (path.Cost + CostOf(item), item, path.First)));
        }
    }

    private double CostOf(RuleItem item) => table.Derivations.LengthOfRest(item) + ReductionCost;

    /// <summary>Logs the shortest text of some symbols. Their frames are about to be reduced, so they need no states.</summary>
    private void Insert(IEnumerable<int> symbols)
    {
        var pending = new Stack<(int Symbol, bool IsBuilt)>(symbols.Reverse().Select(symbol => (symbol, false)));
        while (pending.Count > 0)
        {
            var (symbol, isBuilt) = pending.Pop();
            if (symbol < table.Tokens.Count)
            {
                log.Shift(new LoggedToken(~symbol, Start: -1, log.Position), log.Layout, state: 0);
            }
            else if (isBuilt)
            {
                log.Reduce(table.Derivations.ShortestOf(symbol), state: 0);
            }
            else
            {
                pending.Push((symbol, true));
                foreach (var part in Enumerable.Reverse(table.Derivations.ShortestOf(symbol).Right))
                {
                    pending.Push((part, false));
                }
            }
        }
    }
}
