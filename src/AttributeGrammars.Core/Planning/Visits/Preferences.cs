using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>
/// What all of a symbol's contexts would like of it at once, as in Kastens's induced graphs, less the edges that contradict others.
/// A protocol that respects this serves most parents, which keeps plans from multiplying.
/// </summary>
internal static class Preferences
{
    public static Dictionary<Symbol, SlotOrder> Of(IReadOnlyList<Symbol> symbols, Func<Symbol, (int, int)[]> induced, Func<Production, Wiring> wiringOf, Budget budget)
    {
        var orders = symbols.ToDictionary(symbol => symbol, symbol => new SlotOrder(symbol, induced(symbol)));
        var parents = symbols.SelectMany(symbol => symbol.Productions).Where(production => production.Children.Count > 0).ToList();
        var neighbours = parents.SelectMany(production => production.Children.Select(child => child.Symbol).Prepend(production.Left).Distinct().Select(symbol => (symbol, production)))
            .ToLookup(pair => pair.symbol, pair => pair.production);
        var pending = new Worklist<Production>(parents);
        foreach (var production in pending.Drain().TakeWhile(_ => !budget.IsSpent))
        {
            var graph = new StepGraph(wiringOf(production), new Protocol?[production.Children.Count + 1], position => position == 0
                ? Wishes(production.Left)
                : induced(production.ChildAt(position).Symbol).Concat(Wishes(production.ChildAt(position).Symbol)));
            var paths = graph.WithoutChains();
            if (paths.HasCycle)
            {
                // The wishes clash here, and a cycle would put everything before everything. What the rules alone ask for is still real.
                graph = new(wiringOf(production), new Protocol?[production.Children.Count + 1], position => position == 0 ? [] : induced(production.ChildAt(position).Symbol));
                paths = graph.WithoutChains();
            }

            foreach (var child in production.Children.Where(child => budget.Spend(paths.Cost) && orders[child.Symbol].AddWhereAcyclic(graph.ContextOf(child, paths))))
            {
                foreach (var neighbour in neighbours[child.Symbol])
                {
                    pending.Add(neighbour);
                }
            }
        }

        return orders;

        IEnumerable<(int, int)> Wishes(Symbol symbol) => orders[symbol].Added;
    }
}
