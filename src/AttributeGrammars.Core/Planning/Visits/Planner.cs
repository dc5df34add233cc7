using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>
/// Visit sequences for an absolutely non-circular grammar, after Kennedy and Warren. A parent visits each child by a protocol
/// that already exists if one fits, and otherwise asks for a new one, for which the child's productions are planned in turn.
/// </summary>
internal sealed class Planner
{
    private const long Steps = 100_000_000;

    // Past this, the code would be slower to build than on-demand evaluation is to run.
    private const int MostCopiesOfRules = 16;
    private const int RulesAlwaysAllowed = 20_000;
    private const int RulesOfASmallGrammar = 200;

    // Each parent tries all of a symbol's protocols, so the work grows with their square.
    private const int MostProtocols = 64;

    private readonly Func<Symbol, (int, int)[]> induced;
    private readonly Func<Production, Wiring> wiringOf;
    private readonly Budget budget;
    private readonly bool givesEarly;
    private readonly Dictionary<Symbol, SlotOrder> preferences;
    private readonly Dictionary<Symbol, List<Protocol>> protocols;
    private readonly Dictionary<Symbol, Protocol> preferred = [];
    private readonly Queue<Protocol> unplanned = [];

    private Planner(
        Dictionary<Symbol, SlotOrder> preferences,
        Func<Symbol, (int, int)[]> induced,
        Func<Production, Wiring> wiringOf,
        Budget budget,
        bool givesEarly)
    {
        (this.preferences, this.induced, this.wiringOf) = (preferences, induced, wiringOf);
        (this.budget, this.givesEarly) = (budget, givesEarly);
        protocols = preferences.Keys.ToDictionary(symbol => symbol, _ => new List<Protocol>());
    }

    /// <param name="roots">The symbols that need a protocol even if no parent asks for one.</param>
    /// <param name="needsNothing">Whether a production needs no inherited value.</param>
    public static PlanningResult Plan(
        IReadOnlyList<Symbol> symbols,
        IReadOnlyList<Symbol> roots,
        Func<Symbol, IReadOnlyList<(Slot From, Slot To)>> induced,
        Func<Production, bool> needsNothing,
        CancellationToken cancellation)
    {
        var known = symbols.ToDictionary(symbol => symbol, InducedByNumber);
        Dictionary<Production, Wiring> wirings = [];
        var preferences = Preferences.Of(symbols, symbol => known[symbol], WiringOf, new(Steps / 4, cancellation));
        var budget = new Budget(Steps, cancellation);
        var rules = symbols.SelectMany(symbol => symbol.Productions).Sum(production => production.Equations.Count + 1);

        // Late results make the fewest visits, but plans multiply more easily with them.
        return Attempt(givesEarly: false, RulesOfASmallGrammar + rules + (rules / 4)) is { Schedule: not null } lean
            ? lean
            : Attempt(givesEarly: true, RulesAlwaysAllowed + (MostCopiesOfRules * rules));

        PlanningResult Attempt(bool givesEarly, int mostRules) =>
            new Planner(preferences, symbol => known[symbol], WiringOf, budget, givesEarly).Run(roots, needsNothing, mostRules);

        (int, int)[] InducedByNumber(Symbol symbol) =>
            [.. induced(symbol).Select(edge => (symbol.Numbers[edge.From], symbol.Numbers[edge.To]))];

        Wiring WiringOf(Production production) =>
            wirings.TryGetValue(production, out var wiring) ? wiring : wirings[production] = new(production);
    }

    private PlanningResult Run(IReadOnlyList<Symbol> roots, Func<Production, bool> needsNothing, int rulesLeft)
    {
        // Steps are put in order only once the attempt has succeeded.
        List<Func<Plan>> plans = [];
        var productions = protocols.Keys.SelectMany(symbol => symbol.Productions);
        HashSet<Symbol> children = [.. productions.SelectMany(production => production.Children).Select(child => child.Symbol)];

        // Roots first: the others mostly get their protocols from their parents.
        foreach (var root in roots.OrderBy(children.Contains).Where(symbol => protocols[symbol].Count == 0))
        {
            Adopt(Preferred(root));
            while (unplanned.Count > 0)
            {
                var protocol = unplanned.Dequeue();
                foreach (var production in protocol.Symbol.Productions)
                {
                    rulesLeft -= production.Equations.Count + 1;
                    if (rulesLeft < 0 || PlanOf(production, protocol, needsNothing(production)) is not { } plan)
                    {
                        return new(null, production);
                    }

                    plans.Add(plan);
                }
            }
        }

        var adopted = protocols.ToDictionary(pair => pair.Key, pair => (IReadOnlyList<Protocol>)pair.Value);
        return new(new Schedule(adopted, plans.ConvertAll(plan => plan())), null);
    }

    private Func<Plan>? PlanOf(Production production, Protocol own, bool needsNothing)
    {
        // Mostly each child's first protocol fits, and one graph shows it for all.
        Protocol?[] chosen = [own, .. production.Children.Select(child => protocols[child.Symbol].FirstOrDefault())];
        var graph = Graph();
        if (!graph.IsSchedulable)
        {
            Array.Clear(chosen, 1, production.Children.Count);
            graph = Graph();
        }

        if (!graph.IsSchedulable)
        {
            return null;
        }

        foreach (var child in production.Children.Where(child => chosen[child.Position] is null))
        {
            var known = protocols[child.Symbol];
            var candidates = known.Concat(known.Count < MostProtocols ? Proposals(graph, child, Fits) : []);
            if (candidates.FirstOrDefault(Fits) is not { } protocol || budget.IsSpent)
            {
                return null;
            }

            Adopt(protocol);

            bool Fits(Protocol candidate)
            {
                chosen[child.Position] = candidate;
                graph = Graph();
                return graph.IsSchedulable;
            }
        }

        return () => new Sequencer(graph, production, own).Plan([.. chosen.Skip(1).OfType<Protocol>()], needsNothing);

        StepGraph Graph()
        {
            var made = new StepGraph(wiringOf(production), [.. chosen], position => induced(production.ChildAt(position).Symbol));
            budget.Spend(made.Whole.Cost);
            return made;
        }
    }

    /// <summary>New protocols for a child, from the most widely useful to one that is sure to fit.</summary>
    private IEnumerable<Protocol> Proposals(StepGraph context, Child child, Func<Protocol, bool> fits)
    {
        var symbol = child.Symbol;
        if (!protocols[symbol].Contains(Preferred(symbol)))
        {
            yield return Preferred(symbol);
        }

        // Chains are left out at first, as a loop can usually carry them without another visit.
        var order = new SlotOrder(symbol, induced(symbol));
        order.AddWhereAcyclic(context.ContextOf(child, context.WithoutChains()));
        order.AddWhereAcyclic(preferences[symbol].Added);
        yield return order.Partition(givesEarly);
        yield return ByLoops(context, child, fits);
    }

    /// <summary>Takes a list's slots in an order that works, and starts a new visit only where one loop can't do both.</summary>
    private Protocol ByLoops(StepGraph context, Child child, Func<Protocol, bool> fits)
    {
        var slots = child.Symbol.Slots;
        var component = slots.Select(slot => context.Whole.Components.Numbers[context.SourceOf(new(child.Position, slot))]).ToList();
        var visits = component.Select(number => component.Distinct().Count(other => other < number)).ToArray();
        for (var visit = visits.DefaultIfEmpty().Max(); visit > 0 && !budget.IsSpent; visit--)
        {
            var merged = visits.Select(number => number >= visit ? number - 1 : number).ToArray();
            visits = fits(new(child.Symbol, merged)) ? merged : visits;
        }

        return new(child.Symbol, visits);
    }

    private Protocol Preferred(Symbol symbol) =>
        preferred.TryGetValue(symbol, out var protocol) ? protocol : preferred[symbol] = preferences[symbol].Partition(givesEarly);

    private void Adopt(Protocol protocol)
    {
        if (!protocols[protocol.Symbol].Contains(protocol))
        {
            protocols[protocol.Symbol].Add(protocol);
            unplanned.Enqueue(protocol);
        }
    }
}
