using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>The canonical collection of LR(0) item sets.</summary>
/// <param name="Items">For each state, its kernel and then the rest of its closure.</param>
/// <param name="Moves">For each state, the state after each symbol.</param>
internal sealed record Lr0Automaton(IReadOnlyList<List<Item>> Items, IReadOnlyList<Dictionary<int, int>> Moves)
{
    /// <summary>Null if the budget doesn't suffice.</summary>
    public static Lr0Automaton? Of(Bnf bnf, Budget budget)
    {
        var kernels = new Numbering<EquatableArray<Item>>();
        kernels.Of([new Item(bnf.Rules[0], 0)]);
        List<List<Item>> items = [];
        List<Dictionary<int, int>> moves = [];
        for (var state = 0; state < kernels.Count; state++)
        {
            items.Add(Closure(bnf, kernels[state]));
            if (!budget.Spend(items[state].Count + bnf.Names.Count))
            {
                return null;
            }

            var successors = items[state].Where(item => item.Next is not null).GroupBy(item => item.Next!.Symbol, item => item.Advanced);
            moves.Add(successors.ToDictionary(kernel => kernel.Key, kernel => kernels.Of(Sorted(kernel))));
        }

        return new Lr0Automaton(items, moves);
    }

    public List<Item> Kernel(int state) => [.. Items[state].Where(item => item.Dot > 0 || item.Rule.Role == RuleRole.Accept)];

    private static EquatableArray<Item> Sorted(IEnumerable<Item> kernel) =>
        [.. kernel.OrderBy(item => item.Rule.Number).ThenBy(item => item.Dot)];

    private static List<Item> Closure(Bnf bnf, EquatableArray<Item> kernel)
    {
        List<Item> items = [.. kernel];
        HashSet<int> expanded = [];
        for (var i = 0; i < items.Count; i++)
        {
            if (items[i].Next is { } next && expanded.Add(next.Symbol))
            {
                items.AddRange(bnf.RulesOf(next.Symbol).Select(rule => new Item(rule, 0)));
            }
        }

        return items;
    }
}
