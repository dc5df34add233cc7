using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>Schedules a grammar that is non-circular but fails the absolute test, by planning its <see cref="Split"/>.</summary>
internal static class Splitter
{
    // Past this, the code would be slower to build than on-demand evaluation is to run.
    private const int MostRulesAdded = 10_000;

    public static PlanningResult Plan(Unrolling unrolling, CancellationToken cancellation)
    {
        var grammar = unrolling.Grammar;
        var test = AbsoluteTest.Run(Expansion.Of(grammar), cancellation);
        var (selectors, tooMany) = Selectors(test, cancellation);
        if (tooMany is not null)
        {
            return new(null, tooMany);
        }

        Dictionary<Production, Case> cases = [];
        var split = Build(grammar.Symbols, selectors, cases);
        var variants = grammar with { Symbols = split.Symbols };
        var again = AbsoluteTest.Run(Expansion.Of(variants), cancellation);
        if (!again.Passes)
        {
            return new(null, again.Suspects[0].Production) { Unmarked = UnmarkedChild(again, cancellation) };
        }

        var planning = Planner.Plan(
            split.Symbols,
            roots: [.. split.Symbols.Take(unrolling.NodeSymbols)],
            new Verdict(variants, Circularity.AbsolutelyNonCircular, [], again).Induced,
            production => !unrolling.IsPartOfList(cases[production].Selector.Original) && grammar.NeedsNothing(production),
            cancellation);
        if (planning.Schedule is not { } schedule)
        {
            return planning;
        }

        var plans = schedule.Plans.Select(plan => plan with { Case = cases[plan.Production] });
        return new(unrolling.Restore(schedule with { Split = split, Plans = [.. plans] }), null);
    }

    private static (List<Selector> Selectors, Production? TooMany) Selectors(AbsoluteTest test, CancellationToken cancellation)
    {
        var budget = new Budget(CycleSearch.Steps, cancellation);
        var marks = new Marks(test, budget, cancellation);
        List<Selector> selectors = [];
        var rulesAdded = 0L;
        foreach (var alternative in marks.Productions)
        {
            var production = alternative.Production;
            var results = marks.Results(alternative);
            rulesAdded += (results.Count - 1L) * (production.Equations.Count + 1);
            if (budget.IsSpent || rulesAdded > MostRulesAdded)
            {
                return ([], test.Suspects is [var suspect, ..] ? suspect.Production : production);
            }

            selectors.Add(new(production, marks.Deciders(alternative), results));
        }

        return (selectors, null);
    }

    private static (Production, Child)? UnmarkedChild(AbsoluteTest failed, CancellationToken cancellation)
    {
        var relevance = Relevance.ToAnyCycle(failed, cancellation);
        var unmarked =
            from alternative in failed.Grammar.Alternatives
            where alternative.Left.IsSymbol
            from child in alternative.Production.Children
            where alternative.Production.IsComputedFromAttributes(child) && !relevance.At(alternative, child.Position).IsEmpty
            select ((Production, Child)?)(alternative.Production, child);
        return unmarked.FirstOrDefault();
    }

    private static Split Build(IReadOnlyList<Symbol> symbols, List<Selector> selectors, Dictionary<Production, Case> cases)
    {
        var whole = symbols.ToDictionary(symbol => symbol, Variant);
        var marked = selectors.SelectMany(selector => selector.Deciders)
            .Where(decider => decider.Marks > 1)
            .GroupBy(decider => decider.Child.Symbol)
            .ToDictionary(same => same.Key, same => Enumerable.Range(0, same.First().Marks).Select(_ => Variant(same.Key)).ToList());
        foreach (var selector in selectors)
        {
            var original = selector.Original;
            var general = original with { Children = [.. original.Children.Select(child => child with { Symbol = whole[child.Symbol] })] };
            var number = 0;
            foreach (var digits in Combinations.Of([.. selector.Deciders.Select(decider => Enumerable.Range(0, decider.Digits).ToList())]))
            {
                var production = general;
                for (var i = 0; i < digits.Length; i++)
                {
                    production = Narrowed(production, selector.Deciders[i], digits[i]);
                }

                Add(production with { Left = whole[original.Left] }, new(selector, number, IsKnown: false));
                if (marked.TryGetValue(original.Left, out var lefts))
                {
                    Add(production with { Left = lefts[selector.MarkOfCase[number]] }, new(selector, number, selector.MarkVaries));
                }

                number++;
            }
        }

        List<Symbol> asked = [.. symbols.Where(marked.ContainsKey)];
        return new([.. symbols.Select(symbol => whole[symbol]), .. asked.SelectMany(symbol => marked[symbol])], selectors, asked);

        static Symbol Variant(Symbol symbol) => new(symbol.Type, symbol.Slots);

        Production Narrowed(Production production, Decider decider, int digit)
        {
            var child = decider.Child;
            if (digit == decider.Marks)
            {
                return Presence.Without(production, child.Position);
            }

            var provesPresence = child.Holder == Holder.Optional && digit != decider.DigitIfAbsent;
            var known = provesPresence ? Presence.With(production, child.Position) : production;
            return decider.Marks > 1 ? known.With(child with { Symbol = marked[child.Symbol][digit] }) : known;
        }

        void Add(Production production, Case meaning)
        {
            production.Left.Productions.Add(production);
            cases[production] = meaning;
        }
    }
}
