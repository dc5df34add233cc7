using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Scheduling;

/// <summary>Schedules a grammar that is non-circular but fails the absolute test, by planning its <see cref="Split"/>.</summary>
internal static class Splitter
{
    // Past this, the code would be slower to build than on-demand evaluation is to run.
    private const int MostRulesAdded = 10_000;

    /// <summary>The schedule; or null, with the production where planning gave up, unless a type with no finite tree is to blame.</summary>
    public static (Schedule? Schedule, Production? Obstacle) Plan(LoweredGrammar grammar, Verdict verdict, Func<Production, bool> needsNothing, CancellationToken cancellation)
    {
        var test = verdict.Absolute;
        if (!ReferenceEquals(test.OfLiveAlternatives(cancellation), test))
        {
            return (null, null);
        }

        if (Selectors(test, cancellation) is not { } selectors)
        {
            return (null, test.Suspects[0].Production);
        }

        var split = Build(grammar.Symbols, selectors);
        var variants = grammar with { Symbols = split.Symbols };
        var again = AbsoluteTest.Run(Expansion.Of(variants), cancellation);
        if (!again.Passes)
        {
            return (null, again.Suspects[0].Production);
        }

        var (schedule, obstacle) = Planner.Plan(split.Symbols, new Verdict(variants, Circularity.AbsolutelyNonCircular, [], again).Induced, needsNothing, cancellation);
        return (schedule is null ? null : schedule with { Split = split }, obstacle);
    }

    private static List<Selector>? Selectors(AbsoluteTest test, CancellationToken cancellation)
    {
        var budget = new Budget(CycleSearch.Steps, cancellation);
        var marks = new Marks(test, budget, cancellation);
        List<Selector> selectors = [];
        var rulesAdded = 0L;
        foreach (var alternative in marks.Productions)
        {
            var production = alternative.Production;
            var deciders = production.Children.Select(child => (Child: child, Marks: marks.CountAt(alternative, child.Position))).Where(decider => decider.Marks > 1);
            var results = marks.Results(alternative);
            rulesAdded += (results.Count - 1L) * (production.Equations.Count + 1);
            if (budget.IsSpent || rulesAdded > MostRulesAdded)
            {
                return null;
            }

            selectors.Add(new(production, [.. deciders], results));
        }

        return selectors;
    }

    private static Split Build(IReadOnlyList<Symbol> symbols, List<Selector> selectors)
    {
        var counts = selectors.SelectMany(selector => selector.Deciders).GroupBy(decider => decider.Child.Symbol).ToDictionary(same => same.Key, same => same.First().Marks);
        var whole = symbols.ToDictionary(symbol => symbol, Variant);
        var marked = counts.ToDictionary(pair => pair.Key, pair => Enumerable.Range(0, pair.Value).Select(_ => Variant(pair.Key)).ToList());
        Dictionary<Production, Case> cases = [];
        foreach (var selector in selectors)
        {
            var original = selector.Original;
            var bases = selector.Deciders.ToDictionary(decider => decider.Child.Position, decider => marked[decider.Child.Symbol]);
            var number = 0;
            foreach (var chosen in Combinations.Of([.. original.Children.Select(child => bases.TryGetValue(child.Position, out var variants) ? variants : [whole[child.Symbol]])]))
            {
                var production = original with { Children = [.. original.Children.Zip(chosen, (child, symbol) => child with { Symbol = symbol })] };
                Add(production with { Left = whole[original.Left] }, new(selector, number, IsKnown: false));
                if (marked.TryGetValue(original.Left, out var lefts))
                {
                    Add(production with { Left = lefts[selector.MarkOfCase[number]] }, new(selector, number, selector.MarkVaries));
                }

                number++;
            }
        }

        List<Symbol> asked = [.. symbols.Where(marked.ContainsKey)];
        return new([.. symbols.Select(symbol => whole[symbol]), .. asked.SelectMany(symbol => marked[symbol])], selectors, cases, asked);

        static Symbol Variant(Symbol symbol) => new(symbol.Type, symbol.Slots);

        void Add(Production production, Case meaning)
        {
            production.Left.Productions.Add(production);
            cases[production] = meaning;
        }
    }
}
