using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>
/// A grammar made ready to be split, and the way back from its plans to the real rules.
/// Some lists become plain children of a right-recursive symbol, so that each element can have an order of its own.
/// Only signals pass along such a list; the values wait in the fields of the node that has it.
/// </summary>
internal sealed class Unrolling
{
    private readonly Dictionary<Symbol, Symbol> twins;
    private readonly Dictionary<Production, (Production Real, List<ListSuffixes> Lists)> owners = [];
    private readonly HashSet<Production> partsOfLists = [];

    /// <param name="unrolled">Lists, each by its production and position.</param>
    public Unrolling(LoweredGrammar grammar, HashSet<(Production, int)> unrolled)
    {
        twins = grammar.Symbols.ToDictionary(symbol => symbol, symbol => new Symbol(symbol.Type, symbol.Slots));
        List<Symbol> symbols = [.. grammar.Symbols.Select(symbol => twins[symbol])];
        var finite = FiniteTrees.Symbols(grammar, IsRequired);
        foreach (var original in grammar.Productions)
        {
            var real = original with { Left = twins[original.Left], Children = [.. original.Children.Select(child => child with { Symbol = twins[child.Symbol] })] };
            if (original.Children.Any(NeverEnds))
            {
                real.Left.Productions.Add(Presence.Endless(real, child => NeverEnds(original.ChildAt(child.Position))));
                continue;
            }

            var (planned, lists) = ListSuffixes.Unroll(real, [.. real.Children.Where(child => unrolled.Contains((original, child.Position)))]);
            real.Left.Productions.Add(planned);
            symbols.AddRange(lists.Select(list => list.Rest));
            partsOfLists.UnionWith(lists.SelectMany(list => list.Rest.Productions));
            if (lists.Count > 0)
            {
                owners[planned] = (real, lists);
            }
        }

        Grammar = grammar with { Symbols = symbols };

        static bool IsRequired(Child child) => child is { Holder: Holder.One, ComputedBy: null };

        bool NeverEnds(Child child) => IsRequired(child) && !finite.Contains(child.Symbol);
    }

    public LoweredGrammar Grammar { get; }

    /// <summary>How many of the symbols are those of nodes. The lists' come after them.</summary>
    public int NodeSymbols => twins.Count;

    public bool IsPartOfList(Production production) => partsOfLists.Contains(production);

    /// <param name="schedule">That of this grammar's split.</param>
    public Schedule Restore(Schedule schedule)
    {
        var split = schedule.Split!;
        var selectors = split.Selectors.ToDictionary(selector => selector.Original);
        var plans = schedule.Plans.ToLookup(plan => plan.Case!.Selector.Original);
        HashSet<Protocol> withElements = [.. owners.Values.SelectMany(owner => owner.Lists).SelectMany(list => plans[list.Suffix]).Select(plan => plan.Protocol)];

        // A symbol's variants share its list of slots.
        HashSet<IReadOnlyList<Slot>> ofLists = [.. Grammar.Symbols.Skip(NodeSymbols).Select(symbol => symbol.Slots)];
        return new(
            schedule.Protocols.Where(pair => IsOfNodes(pair.Key)).ToDictionary(pair => pair.Key, pair => pair.Value),
            [.. schedule.Plans.Where(plan => !IsPartOfList(plan.Case!.Selector.Original)).Select(OfNode)])
        {
            Split = new([.. split.Symbols.Where(IsOfNodes)], [.. split.Selectors.Where(selector => !IsPartOfList(selector.Original))], [.. split.Marked.Where(IsOfNodes)])
            {
                Lists =
                [
                    .. from owner in owners
                       from list in owner.Value.Lists
                       select new UnrolledList(
                           selectors[owner.Key], list.List, selectors[list.End].MarkOfCase[0], selectors[list.Suffix], [.. plans[list.Suffix].Select(plan => OfElement(plan, owner.Value.Real, list.List))]),
                ],
            },
        };

        bool IsOfNodes(Symbol symbol) => !ofLists.Contains(symbol.Slots);

        IEnumerable<Step> SweepOf(Child list, Protocol rest, int visit) => withElements.Contains(rest) ? [new Sweep(list, rest, visit)] : [];

        Plan OfNode(Plan plan)
        {
            if (!owners.TryGetValue(plan.Case!.Selector.Original, out var owner))
            {
                return plan;
            }

            var lists = owner.Lists.ToDictionary(list => list.List.Position, list => list.List);
            var touching = owner.Real.Equations.Where(equation => equation.Touches(lists.ContainsKey)).ToDictionary(equation => equation.Target);
            var production = plan.Production with
            {
                Children = [.. plan.Production.Children.Select(child => lists.TryGetValue(child.Position, out var list) ? list : child)],
                Equations = [.. plan.Production.Equations.Where(equation => !lists.ContainsKey(equation.Target.Position)).Select(Real), .. touching.Values.Where(equation => lists.ContainsKey(equation.Target.Position))],
            };
            return plan with { Production = production, Unrolled = lists.Keys, Once = plan.Once is null ? null : Steps(plan.Once), Visits = [.. plan.Visits.Select(Steps)] };

            Equation Real(Equation planned) => touching.TryGetValue(planned.Target, out var real) ? real : planned;

            List<Step> Steps(IEnumerable<Step> planned) => [.. planned.SelectMany(step => step switch
            {
                Descend descend when lists.TryGetValue(descend.Child.Position, out var list) => SweepOf(list, plan.ProtocolOf(list), descend.Visit),
                Compute compute when lists.ContainsKey(compute.Equation.Target.Position) => [],
                Compute compute when Real(compute.Equation) is { Value: Join { Parts: [var part] } } join && lists.TryGetValue(part.Position, out var list) =>
                    [new Loop(list, IsBackward: false, [new Compute(join)])],
                Compute compute => [new Compute(Real(compute.Equation))],
                Loop loop => [loop with { Body = Steps(loop.Body) }],
                _ => [step],
            })];
        }

        Plan OfElement(Plan plan, Production owner, Child list)
        {
            var (element, rest) = (plan.Children[ListSuffixes.Element - 1], plan.Children[ListSuffixes.Further - 1]);
            var each = list with { Symbol = element.Symbol };
            return plan with
            {
                Production = owner.With(each),
                Children = [.. owner.Children.Select(_ => element)],
                Unrolled = [list.Position],
                Visits = [.. plan.Visits.Select(steps => steps.SelectMany(Real).ToList())],
            };

            IEnumerable<Step> Real(Step step) => step switch
            {
                Descend { Child.Position: ListSuffixes.Element } descend => [new Descend(each, descend.Visit)],
                Descend descend => SweepOf(each, rest, descend.Visit),
                Compute { Equation.Target: { Position: ListSuffixes.Element } target } =>
                    [new Compute(owner.Equations.First(equation => equation.Target == target with { Position = list.Position }))],
                _ => [],
            };
        }
    }
}
