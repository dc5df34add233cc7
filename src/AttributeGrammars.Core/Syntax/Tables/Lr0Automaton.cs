using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>The canonical collection of LR(0) item sets.</summary>
/// <param name="States">The states, each at its number.</param>
/// <param name="SharedParts">The sets that states have in common.</param>
internal sealed record Lr0Automaton(IReadOnlyList<ItemSet> States, IReadOnlyList<ItemSet> SharedParts)
{
    private const int StepsPerState = 50;

    /// <summary>Null if the budget doesn't suffice.</summary>
    public static Lr0Automaton? Of(Bnf bnf, Budget budget)
    {
        var closures = new Closures(bnf, budget);
        var kernels = new Numbering<EquatableArray<Item>>();
        kernels.Of([new Item(bnf.Rules[0], 0)]);
        List<ItemSet> states = [];
        List<ItemSet> sharedParts = [];
        while (states.Count < kernels.Count)
        {
            var state = closures.Of(kernels[states.Count]);
            if (!budget.Spend(StepsPerState))
            {
                return null;
            }

            states.Add(state);
            FindMoves(state);
            if (state.Shared is { Moves.Count: 0 } firstMet)
            {
                sharedParts.Add(firstMet);
                FindMoves(firstMet);
            }
        }

        return new Lr0Automaton(states, sharedParts);

        void FindMoves(ItemSet set)
        {
            foreach (var kernel in set.Items.Where(item => item.Next is not null).GroupBy(item => item.Next!.Symbol, item => item.Advanced))
            {
                set.Moves[kernel.Key] = kernels.Of([.. kernel.OrderBy(item => item.Rule.Number).ThenBy(item => item.Dot)]);
            }
        }
    }
}
