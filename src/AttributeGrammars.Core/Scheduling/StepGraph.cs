using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Scheduling;

/// <summary>
/// What must come before what in one production. A node with a protocol has a vertex for each visit; one without has
/// its induced graph instead. A vertex of a list stands for that step in every element.
/// </summary>
internal sealed class StepGraph
{
    private readonly Production production;
    private readonly IReadOnlyList<Protocol?> protocols;
    private readonly Dictionary<Occurrence, int> vertices = [];
    private readonly int[] firstSlots;
    private readonly int[] firstVisits;
    private readonly List<List<Edge>> inputs = [];
    private readonly List<Step?> steps = [];
    private readonly List<Child?> lists = [];

    /// <param name="protocols">By position; null where none is chosen yet.</param>
    /// <param name="assumed">By position, the edges that stand in for a missing protocol.</param>
    public StepGraph(Production production, IReadOnlyList<Protocol?> protocols, Func<int, IEnumerable<(Slot From, Slot To)>> assumed)
    {
        (this.production, this.protocols) = (production, protocols);
        (firstSlots, firstVisits) = (new int[protocols.Count], new int[protocols.Count]);
        AddNode(0, production.Left.Slots.Concat(production.Locals), null);
        foreach (var child in production.Children)
        {
            AddNode(child.Position, child.Symbol.Slots, child);
        }

        for (var position = 0; position < protocols.Count; position++)
        {
            foreach (var (from, to) in protocols[position] is null ? assumed(position) : [])
            {
                Connect(vertices[new(position, from)], vertices[new(position, to)], Lag.SameElement);
            }
        }

        foreach (var equation in production.Equations)
        {
            AddEquation(equation);
        }
    }

    public Digraph Whole => field ??= Select(withChains: true);

    /// <summary>Whether every cycle is one that a loop resolves: it stays in one list and goes from neighbour to neighbour one way.</summary>
    public bool IsSchedulable
    {
        get
        {
            var components = Whole.Components;
            var lags = new Lag[components.Count];
            for (var vertex = 0; components.HasCycle && vertex < inputs.Count; vertex++)
            {
                foreach (var edge in inputs[vertex].Where(edge => components.Numbers[edge.From] == components.Numbers[vertex]))
                {
                    lags[components.Numbers[vertex]] |= edge.Lag;
                }
            }

            return lags.All(lag => lag is Lag.SameElement or Lag.Forward or Lag.Backward);
        }
    }

    public IReadOnlyList<Edge> InputsOf(int vertex) => inputs[vertex];

    public Step? StepAt(int vertex) => steps[vertex];

    /// <summary>The list whose elements the vertex is about.</summary>
    public Child? ListAt(int vertex) => lists[vertex];

    /// <summary>The vertex after which the occurrence has its value.</summary>
    public int SourceOf(Occurrence occurrence) =>
        protocols[occurrence.Position] is { } protocol && occurrence.Slot.IsInherited == (occurrence.Position == 0)
            ? VisitVertex(occurrence.Position, protocol.VisitOf(occurrence.Slot))
            : vertices[occurrence];

    public int VisitVertex(int position, int visit) => firstVisits[position] + visit;

    /// <summary>For a child with no protocol yet: which inherited slots have to wait for which synthesized ones, by their numbers.</summary>
    public IEnumerable<(int From, int To)> ContextOf(Child child, Digraph graph) =>
        graph.PathsAmong(firstSlots[child.Position], child.Symbol.Slots.Count).Edges
            .Where(path => !child.Symbol.Slots[path.From].IsInherited && child.Symbol.Slots[path.To].IsInherited);

    /// <summary>The graph as if no chain ran through a list.</summary>
    public Digraph WithoutChains() => Select(withChains: false);

    private Digraph Select(bool withChains)
    {
        var selected = new int[inputs.Count][];
        List<int> sources = [];
        for (var vertex = 0; vertex < selected.Length; vertex++)
        {
            sources.Clear();
            foreach (var edge in inputs[vertex])
            {
                if (withChains || edge.Lag is Lag.SameElement or Lag.Any)
                {
                    sources.Add(edge.From);
                }
            }

            selected[vertex] = [.. sources];
        }

        return new(selected);
    }

    private void AddNode(int position, IEnumerable<Slot> slots, Child? child)
    {
        var first = firstSlots[position] = inputs.Count;
        foreach (var slot in slots)
        {
            vertices[new(position, slot)] = AddVertex(null, child);
        }

        firstVisits[position] = inputs.Count;
        var visits = child is { IsSkipped: true } ? [] : protocols[position]?.Visits ?? [];
        for (var number = 0; number < visits.Count; number++)
        {
            // A child's visit needs what goes down with it; the node's own visit comes after what the one before gave.
            var visit = AddVertex(child is null ? null : new Descend(child, number), child);
            foreach (var slot in child is not null ? visits[number].Inherited : number > 0 ? visits[number - 1].Synthesized : [])
            {
                Connect(vertices[new(position, slot)], visit, Lag.SameElement);
            }

            if (number > 0)
            {
                Connect(visit - 1, visit, Lag.SameElement);
            }
        }

        for (var vertex = first; child?.ComputedBy is not null && vertex < inputs.Count; vertex++)
        {
            Connect(vertices[new(0, child.ComputedBy)], vertex, Lag.Any);
        }
    }

    private int AddVertex(Step? step, Child? child)
    {
        inputs.Add([]);
        steps.Add(step);
        lists.Add(child is { IsList: true } ? child : null);
        return inputs.Count - 1;
    }

    private void AddEquation(Equation equation)
    {
        var target = vertices[equation.Target];
        steps[target] = new Compute(equation);
        foreach (var use in equation.Uses)
        {
            Connect(SourceOf(use.Occurrence), target, !use.OfNeighbour ? Lag.Any : equation.IsBackward ? Lag.Backward : Lag.Forward);
        }
    }

    private void Connect(int from, int to, Lag lag) => inputs[to].Add(new(from, lag));
}

internal readonly record struct Edge(int From, Lag Lag);

/// <summary>Which elements of a list an edge joins.</summary>
[Flags]
internal enum Lag
{
    SameElement = 0,
    Forward = 1,
    Backward = 2,

    /// <summary>All of them, or the edge isn't within a list.</summary>
    Any = Forward | Backward,
}
