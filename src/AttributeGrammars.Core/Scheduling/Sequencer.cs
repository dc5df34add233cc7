using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Scheduling;

/// <summary>
/// Puts a production's steps in order: each in the first visit that needs it, just before it is needed, and children left to right.
/// The steps of one strongly connected component belong to one loop.
/// </summary>
internal sealed class Sequencer(StepGraph graph, Production production, Protocol own)
{
    private readonly int[] componentOf = graph.Whole.Components.Numbers;
    private readonly ILookup<int, int> members = Enumerable.Range(0, graph.Whole.Count).ToLookup(vertex => graph.Whole.Components.Numbers[vertex]);
    private readonly bool[] isPlaced = new bool[graph.Whole.Count];

    public Plan Plan(IReadOnlyList<Protocol> children, bool needsNothing)
    {
        var all = Enumerable.Range(0, graph.Whole.Count).Where(vertex => graph.StepAt(vertex) is not null).ToList();
        var once = needsNothing ? StepsFor(all.Where(vertex => !IsForOthers(graph.StepAt(vertex)))) : null;
        var visits = own.Visits.Select((visit, number) =>
            StepsFor(number == own.Visits.Count - 1 ? all : visit.Synthesized.Select(slot => graph.SourceOf(new(0, slot)))));
        return new(production, own, children, once, [.. visits]);

        static bool IsForOthers(Step? step) => step is Compute { Equation.Value: Join { Parts: [] } or Copy { Source.Occurrence: { Position: 0, Slot.IsInherited: true } } };
    }

    private List<Step> StepsFor(IEnumerable<int> goals)
    {
        var isNeeded = graph.Whole.Upstream(goals);
        var steps = new LoopFusion(graph, production, isPlaced);
        var needed = Enumerable.Range(0, isNeeded.Length).Where(vertex => isNeeded[vertex] && graph.StepAt(vertex) is not null);
        foreach (var goal in needed.OrderBy(vertex => graph.StepAt(vertex) is not Descend))
        {
            Place(goal, steps);
        }

        return steps.Finish();
    }

    private void Place(int goal, LoopFusion steps)
    {
        var pending = new Stack<(int Vertex, bool IsReady)>([(goal, false)]);
        while (pending.Count > 0)
        {
            var (vertex, isReady) = pending.Pop();
            if (isPlaced[vertex])
            {
                continue;
            }

            if (isReady)
            {
                // Within an element, rules wait only for the neighbour, and visits for the rules.
                steps.Add([.. members[componentOf[vertex]].OrderBy(member => graph.StepAt(member) is Descend)]);
                continue;
            }

            pending.Push((vertex, true));
            foreach (var input in Prerequisites(vertex).Where(input => componentOf[input] != componentOf[vertex]).Reverse())
            {
                pending.Push((input, false));
            }
        }
    }

    /// <summary>For a step in a list, what it and the steps before it need from outside comes first, so that they end up side by side.</summary>
    private IEnumerable<int> Prerequisites(int vertex)
    {
        if (graph.ListAt(vertex) is null)
        {
            return graph.InputsOf(vertex).Select(edge => edge.From);
        }

        List<int> outside = [];
        List<int> inside = [vertex];
        var seen = new HashSet<int>(inside);
        for (var i = 0; i < inside.Count; i++)
        {
            foreach (var edge in graph.InputsOf(inside[i]).Where(edge => !isPlaced[edge.From] && (edge.Lag == Lag.Any || seen.Add(edge.From))))
            {
                (edge.Lag == Lag.Any ? outside : inside).Add(edge.From);
            }
        }

        return outside.Concat(inside);
    }
}
