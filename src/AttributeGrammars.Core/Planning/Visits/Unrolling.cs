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
            var children = original.Children.Select(child => child with { Symbol = twins[child.Symbol] });
            var real = original with { Left = twins[original.Left], Children = [.. children] };
            if (original.Children.Any(NeverEnds))
            {
                real.Left.Productions.Add(Presence.Endless(real, child => NeverEnds(original.ChildAt(child.Position))));
                continue;
            }

            var chosen = real.Children.Where(child => unrolled.Contains((original, child.Position)));
            var (planned, lists) = ListSuffixes.Unroll(real, [.. chosen]);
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
        var suffixes = owners.Values.SelectMany(owner => owner.Lists).Select(list => list.Suffix);
        HashSet<Protocol> withElements = [.. suffixes.SelectMany(suffix => plans[suffix]).Select(plan => plan.Protocol)];

        // A symbol's variants share its list of slots.
        HashSet<IReadOnlyList<Slot>> ofLists = [.. Grammar.Symbols.Skip(NodeSymbols).Select(symbol => symbol.Slots)];
        var nodeProtocols = schedule.Protocols.Where(pair => IsOfNodes(pair.Key)).ToDictionary(pair => pair.Key, pair => pair.Value);
        var nodePlans = schedule.Plans.Where(plan => !IsPartOfList(plan.Case!.Selector.Original));
        var nodeSelectors = split.Selectors.Where(selector => !IsPartOfList(selector.Original));
        return new(nodeProtocols, [.. nodePlans.Select(plan => OfNode(plan, withElements))])
        {
            Split = new([.. split.Symbols.Where(IsOfNodes)], [.. nodeSelectors], [.. split.Marked.Where(IsOfNodes)])
            {
                Lists = [.. owners.Keys.SelectMany(planned => owners[planned].Lists, Restored)],
            },
        };

        bool IsOfNodes(Symbol symbol) => !ofLists.Contains(symbol.Slots);

        UnrolledList Restored(Production planned, ListSuffixes list)
        {
            var ofElements = plans[list.Suffix].Select(plan => OfElement(plan, owners[planned].Real, list.List, withElements));
            return new(selectors[planned], list.List, selectors[list.End].MarkOfCase[0], selectors[list.Suffix], [.. ofElements]);
        }
    }

    /// <param name="withElements">The protocols by which a list that isn't empty can be visited.</param>
    private static IEnumerable<Step> SweepOf(Child list, Protocol rest, int visit, HashSet<Protocol> withElements) =>
        withElements.Contains(rest) ? [new Sweep(list, rest, visit)] : [];

    /// <summary>A suffix's plan as steps for one element of the real list.</summary>
    private static Plan OfElement(Plan plan, Production owner, Child list, HashSet<Protocol> withElements)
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
            Descend descend => SweepOf(each, rest, descend.Visit, withElements),
            Compute { Equation.Target: { Position: ListSuffixes.Element } target } =>
                [new Compute(owner.Equations.First(equation => equation.Target == target with { Position = list.Position }))],
            _ => [],
        };
    }

    /// <summary>A node's plan with its real lists and rules.</summary>
    private Plan OfNode(Plan plan, HashSet<Protocol> withElements)
    {
        if (!owners.TryGetValue(plan.Case!.Selector.Original, out var owner))
        {
            return plan;
        }

        var lists = owner.Lists.ToDictionary(list => list.List.Position, list => list.List);
        var touching = owner.Real.Equations.Where(rule => rule.Touches(lists.ContainsKey)).ToDictionary(rule => rule.Target);
        var outsideLists = plan.Production.Equations.Where(equation => !DefinesElements(equation)).Select(RealRule);
        return plan with
        {
            Production = plan.Production with
            {
                Children = [.. plan.Production.Children.Select(child => ListAt(child.Position) ?? child)],
                Equations = [.. outsideLists, .. touching.Values.Where(DefinesElements)],
            },
            Unrolled = lists.Keys,
            Once = plan.Once is null ? null : RealSteps(plan.Once),
            Visits = [.. plan.Visits.Select(RealSteps)],
        };

        Child? ListAt(int position) => lists.TryGetValue(position, out var list) ? list : null;

        bool DefinesElements(Equation equation) => lists.ContainsKey(equation.Target.Position);

        Equation RealRule(Equation planned) => touching.TryGetValue(planned.Target, out var real) ? real : planned;

        Step Computing(Equation real) => real.Value is Join { Parts: [var part] } && ListAt(part.Position) is { } list
            ? new Loop(list, IsBackward: false, [new Compute(real)])
            : new Compute(real);

        List<Step> RealSteps(IEnumerable<Step> planned) => [.. planned.SelectMany(step => step switch
        {
            Descend descend when ListAt(descend.Child.Position) is { } list =>
                SweepOf(list, plan.ProtocolOf(list), descend.Visit, withElements),
            Compute compute => DefinesElements(compute.Equation) ? [] : [Computing(RealRule(compute.Equation))],
            Loop loop => [loop with { Body = RealSteps(loop.Body) }],
            _ => [step],
        })];
    }
}
