using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>
/// What all of a symbol's contexts would like of it at once, as in Kastens's induced graphs, less the edges that contradict others.
/// A protocol that respects this serves most parents, which keeps plans from multiplying.
/// </summary>
internal static class Preferences
{
    public static Dictionary<Symbol, SlotOrder> Of(
        IReadOnlyList<Symbol> symbols, Func<Symbol, (int, int)[]> induced, Func<Production, Wiring> wiringOf, Budget budget)
    {
        var orders = symbols.ToDictionary(symbol => symbol, symbol => new SlotOrder(symbol, induced(symbol)));
        var parents = symbols.SelectMany(symbol => symbol.Productions).Where(production => production.Children.Count > 0).ToList();
        var neighbours = parents.SelectMany(SymbolsOf, (production, symbol) => (symbol, production))
            .ToLookup(pair => pair.symbol, pair => pair.production);
        var pending = new Worklist<Production>(parents);
        foreach (var production in pending.Drain().TakeWhile(_ => !budget.IsSpent))
        {
            var graph = GraphOf(production, wishes: symbol => orders[symbol].Added);
            var paths = graph.WithoutChains();
            if (paths.HasCycle)
            {
                // The wishes clash here, and a cycle would put everything before everything. What the rules alone ask for is still real.
                graph = GraphOf(production, wishes: _ => []);
                paths = graph.WithoutChains();
            }

            bool Learns(Child child) => budget.Spend(paths.Cost) && orders[child.Symbol].AddWhereAcyclic(graph.ContextOf(child, paths));
            foreach (var child in production.Children.Where(Learns))
            {
                foreach (var neighbour in neighbours[child.Symbol])
                {
                    pending.Add(neighbour);
                }
            }
        }

        return orders;

        StepGraph GraphOf(Production production, Func<Symbol, IEnumerable<(int, int)>> wishes)
        {
            var unchosen = new Protocol?[production.Children.Count + 1];
            return new(wiringOf(production), unchosen, position => position == 0
                ? wishes(production.Left)
                : induced(production.ChildAt(position).Symbol).Concat(wishes(production.ChildAt(position).Symbol)));
        }
    }

    private static IEnumerable<Symbol> SymbolsOf(Production production) =>
        production.Children.Select(child => child.Symbol).Prepend(production.Left).Distinct();
}
