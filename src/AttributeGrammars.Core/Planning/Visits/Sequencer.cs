using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>
/// Puts a production's steps in order: each in the first visit that needs it, just before it is needed, and children left to right.
/// The steps of one strongly connected component belong to one loop.
/// </summary>
internal sealed class Sequencer(StepGraph graph, Production production, Protocol own)
{
    private readonly int[] componentOf = graph.Whole.Components.Numbers;
    private readonly ILookup<int, int>? members = graph.Whole.HasCycle ? ByComponent(graph.Whole) : null;
    private readonly bool[] isOrdered = new bool[graph.Whole.Count];
    private readonly Stack<(int Vertex, bool IsReady)> pending = [];

    public Plan Plan(IReadOnlyList<Protocol> children, bool needsNothing)
    {
        var all = Enumerable.Range(0, graph.Whole.Count).Where(vertex => graph.StepAt(vertex) is not null).ToList();
        var once = needsNothing ? StepsFor(all.Where(vertex => !IsForOthers(graph.StepAt(vertex)))) : null;
        var visits = own.Visits.Select((visit, number) =>
            StepsFor(number == own.Visits.Count - 1 ? all : visit.Synthesized.Select(slot => graph.SourceOf(new(0, slot)))));
        return new(production, own, children, once, [.. visits]);

        static bool IsForOthers(Step? step) => step is Compute compute && compute.Equation.Value
            is Join { Parts: [] } or Copy { Source.Occurrence: { IsOnThisNode: true, Slot.IsInherited: true } };
    }

    private static ILookup<int, int> ByComponent(Digraph graph) =>
        Enumerable.Range(0, graph.Count).ToLookup(vertex => graph.Components.Numbers[vertex]);

    private List<Step> StepsFor(IEnumerable<int> goals)
    {
        var isNeeded = graph.Whole.Upstream(goals);
        var steps = new LoopFusion(graph, production, isOrdered);
        AppendEach<Descend>();
        AppendEach<Compute>();
        return steps.Finish();

        void AppendEach<TStep>()
        {
            for (var goal = 0; goal < isNeeded.Length; goal++)
            {
                if (isNeeded[goal] && !isOrdered[goal] && graph.StepAt(goal) is TStep)
                {
                    Append(goal, steps);
                }
            }
        }
    }

    private void Append(int goal, LoopFusion steps)
    {
        pending.Push((goal, false));
        while (pending.Count > 0)
        {
            var (vertex, isReady) = pending.Pop();
            if (isOrdered[vertex])
            {
                continue;
            }

            if (isReady)
            {
                steps.Add(members is null ? [vertex] : Component(members[componentOf[vertex]]));
                continue;
            }

            pending.Push((vertex, true));
            var inputs = graph.ListAt(vertex) is null ? graph.Whole.InputsOf(vertex) : Prerequisites(vertex);
            for (var i = inputs.Length - 1; i >= 0; i--)
            {
                if (componentOf[inputs[i]] != componentOf[vertex])
                {
                    pending.Push((inputs[i], false));
                }
            }
        }
    }

    /// <summary>Within an element, rules wait only for the neighbour, and visits for the rules.</summary>
    private int[] Component(IEnumerable<int> vertices) => [.. vertices.OrderBy(member => graph.StepAt(member) is Descend)];

    /// <summary>
    /// For a step in a list, what it and the steps before it need from outside comes first, so that they end up side by side.
    /// </summary>
    private int[] Prerequisites(int vertex)
    {
        List<int> outside = [];
        List<int> inside = [vertex];
        var seen = new HashSet<int>(inside);
        for (var i = 0; i < inside.Count; i++)
        {
            foreach (var (from, lag) in graph.InputsOf(inside[i]).Where(input => !isOrdered[input.From]))
            {
                if (lag == Lag.Any)
                {
                    outside.Add(from);
                }
                else if (seen.Add(from))
                {
                    inside.Add(from);
                }
            }
        }

        return [.. outside, .. inside];
    }
}
