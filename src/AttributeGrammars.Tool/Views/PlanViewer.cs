using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Tool.Graphs;

namespace AttributeGrammars.Tool.Views;

/// <summary>Words a schedule.</summary>
internal sealed class PlanViewer(Schedule? schedule)
{
    // By id, since a schedule may have several symbols for one type.
    private readonly Dictionary<string, List<Protocol>> protocols = (schedule?.Protocols.Values ?? []).SelectMany(some => some)
        .GroupBy(protocol => protocol.Symbol.Type.Id).ToDictionary(same => same.Key, same => same.ToList());

    private readonly ILookup<string, Plan> plans = (schedule?.Plans ?? []).ToLookup(plan => plan.Production.Type.Id);

    public List<IReadOnlyList<VisitView>> ProtocolsOf(Symbol symbol, Node node)
    {
        List<Vertex> Vertices(IEnumerable<Slot> slots) => [.. slots.Select(node.Find).OfType<Vertex>()];
        VisitView ViewOf(Visit visit) => new(Vertices(visit.Inherited), Vertices(visit.Synthesized));
        return [.. protocols.GetValueOrDefault(symbol.Type.Id, []).Select(protocol => protocol.Visits.Select(ViewOf).ToList())];
    }

    /// <summary>The plans of the production's own nonterminal, then those of its bases that differ.</summary>
    public List<PlanView> PlansOf(Production production, Graph graph)
    {
        var all = plans[production.Type.Id].GroupBy(plan => plan.Protocol)
            .OrderBy(cases => NumberOf(cases.Key))
            .SelectMany(cases => cases.Select((plan, i) => ViewOf(plan, cases.Count() > 1 ? i + 1 : null)));
        HashSet<string> seen = [];
        return [.. all.OrderBy(plan => plan.Base is not null).Where(plan => IsNew(plan) || plan.Base is null)];

        bool IsNew(PlanView plan) => seen.Add(string.Join('\n', plan.Visits.Select(StepView.Spell)));

        PlanView ViewOf(Plan plan, int? caseNumber)
        {
            var visitedAs = plan.Protocol.Symbol.Type;
            var visits = plan.Visits.Select((steps, i) => Steps(plan, graph, i == 0 ? [.. plan.Once ?? [], .. steps] : steps));
            return new(visitedAs.Id == production.Left.Type.Id ? null : visitedAs.Name, NumberOf(plan.Protocol), caseNumber, [.. visits]);
        }
    }

    private static string Describe(Sweep sweep) => $"sweep {sweep.Visit + 1} over {sweep.List.Name}, each element in an order of its own";

    private static string Describe(Loop loop) => $"for each of {loop.List.Name}{(loop.IsBackward ? ", last first" : "")}";

    private int NumberOf(Protocol protocol) => protocols[protocol.Symbol.Type.Id].IndexOf(protocol) + 1;

    /// <summary>Steps in a row that add to one collection are shown as one.</summary>
    private List<StepView> Steps(Plan plan, Graph graph, IEnumerable<Step> steps)
    {
        var views = steps.Select(step => View(plan, graph, step)).OfType<StepView>().ToList();
        return [.. views.Where((view, i) => i == 0 || view.Kind != StepKind.Compute || view.Subject != views[i - 1].Subject)];
    }

    private StepView? View(Plan plan, Graph graph, Step step) => step switch
    {
        Compute { Equation: { Value: not After } equation } when graph.Find(plan.Production, equation.Target) is { } target =>
            new(StepKind.Compute, target, target.Spelling, []),
        Descend descend => new(StepKind.Visit, graph.Find(descend.Child).Head, Describe(descend, plan.ProtocolOf(descend.Child)), []),
        Sweep sweep => new(StepKind.Visit, graph.Find(sweep.List).Head, Describe(sweep), []),
        Loop loop => new(StepKind.Loop, graph.Find(loop.List).Head, Describe(loop), Steps(plan, graph, loop.Body)),
        _ => null,
    };

    private string Describe(Descend descend, Protocol protocol) =>
        (protocol.Visits.Count == 1 ? $"visit {descend.Child.Name}" : $"visit {descend.Visit + 1} of {descend.Child.Name}")
        + (protocols[protocol.Symbol.Type.Id].Count == 1 ? "" : $" by plan {NumberOf(protocol)}");
}
