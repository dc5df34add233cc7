using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>
/// What must come before what in one production. A node with a protocol has a vertex for each visit; one without has
/// its induced graph instead. A vertex of a list stands for that step in every element.
/// </summary>
internal sealed class StepGraph
{
    private readonly Wiring wiring;
    private readonly Protocol?[] protocols;
    private readonly int[] firstSlots;
    private readonly int[] firstVisits;
    private readonly Step?[] steps;
    private readonly int[][] inputs;

    // The lags of all vertices' inputs, end to end.
    private readonly Lag[] lags;
    private readonly int[] firstLags;

    /// <param name="protocols">By position; null where none is chosen yet.</param>
    /// <param name="assumed">By position, the edges that stand in for a missing protocol, by the numbers of their slots.</param>
    public StepGraph(Wiring wiring, Protocol?[] protocols, Func<int, IEnumerable<(int From, int To)>> assumed)
    {
        (this.wiring, this.protocols) = (wiring, protocols);
        var production = wiring.Production;
        (firstSlots, firstVisits) = (new int[protocols.Length + 1], new int[protocols.Length]);
        for (var position = 0; position < protocols.Length; position++)
        {
            var child = position == 0 ? null : production.ChildAt(position);
            var slots = child?.Symbol.Slots.Count ?? (production.Left.Slots.Count + production.Locals.Count);
            var visits = child is { IsSkipped: true } ? 0 : protocols[position]?.InheritedIn.Length ?? 0;
            firstVisits[position] = firstSlots[position] + slots;
            firstSlots[position + 1] = firstVisits[position] + visits;
        }

        steps = new Step?[firstSlots[protocols.Length]];
        wiring.Scratch.Clear();
        for (var position = 0; position < protocols.Length; position++)
        {
            ConnectNode(position, assumed);
        }

        foreach (var (target, step) in wiring.Rules)
        {
            steps[VertexOf(target)] = step;
        }

        foreach (var (from, to, lag) in wiring.Reads)
        {
            Connect(SourceOf(from), VertexOf(to), lag);
        }

        (inputs, lags, firstLags) = ByTarget(wiring.Scratch, steps.Length);
        Whole = new(inputs);
    }

    public Digraph Whole { get; }

    /// <summary>
    /// Whether every cycle is one that a loop resolves: it stays in one list and goes from neighbour to neighbour one way.
    /// </summary>
    public bool IsSchedulable
    {
        get
        {
            var components = Whole.Components;
            var within = components.HasCycle ? new Lag[components.Count] : [];
            for (var vertex = 0; components.HasCycle && vertex < inputs.Length; vertex++)
            {
                var component = components.Numbers[vertex];
                for (var i = 0; i < inputs[vertex].Length; i++)
                {
                    if (components.Numbers[inputs[vertex][i]] == component)
                    {
                        within[component] |= LagOf(vertex, i);
                    }
                }
            }

            return Array.TrueForAll(within, lag => lag != Lag.Any);
        }
    }

    public IEnumerable<StepInput> InputsOf(int vertex) => inputs[vertex].Select((from, i) => new StepInput(from, LagOf(vertex, i)));

    public Step? StepAt(int vertex) => steps[vertex];

    /// <summary>The list whose elements the vertex is about.</summary>
    public Child? ListAt(int vertex)
    {
        var position = 0;
        while (vertex >= firstSlots[position + 1])
        {
            position++;
        }

        return position > 0 && wiring.Production.ChildAt(position) is { IsList: true } list ? list : null;
    }

    /// <summary>The vertex after which the occurrence has its value.</summary>
    public int SourceOf(Occurrence occurrence) => SourceOf(wiring.PinOf(occurrence));

    public int VisitVertex(int position, int visit) => firstVisits[position] + visit;

    /// <summary>
    /// For a child with no protocol yet: which inherited slots have to wait for which synthesized ones, by their numbers.
    /// </summary>
    public IEnumerable<(int From, int To)> ContextOf(Child child, Digraph graph) =>
        graph.PathsAmong(firstSlots[child.Position], child.Symbol.Slots.Count).Edges
            .Where(path => !child.Symbol.Slots[path.From].IsInherited && child.Symbol.Slots[path.To].IsInherited);

    /// <summary>The graph as if no chain ran through a list.</summary>
    public Digraph WithoutChains() =>
        Array.Exists(lags, IsChain) ? new([.. Enumerable.Range(0, inputs.Length).Select(InputsWithoutChains)]) : Whole;

    private static bool IsChain(Lag lag) => lag is Lag.Forward or Lag.Backward;

    /// <summary>A counting sort, which keeps each vertex's inputs in their order.</summary>
    private static (int[][] Inputs, Lag[] Lags, int[] FirstLags) ByTarget(List<(int From, int To, Lag Lag)> edges, int count)
    {
        var (inputs, lags, firstLags, counts) = (new int[count][], new Lag[edges.Count], new int[count], new int[count]);
        foreach (var edge in edges)
        {
            counts[edge.To]++;
        }

        for (int vertex = 0, first = 0; vertex < count; first += counts[vertex++])
        {
            (inputs[vertex], firstLags[vertex]) = (counts[vertex] == 0 ? [] : new int[counts[vertex]], first);
        }

        for (var i = edges.Count - 1; i >= 0; i--)
        {
            var (from, to, lag) = edges[i];
            var index = --counts[to];
            (inputs[to][index], lags[firstLags[to] + index]) = (from, lag);
        }

        return (inputs, lags, firstLags);
    }

    private Lag LagOf(int vertex, int input) => lags[firstLags[vertex] + input];

    private int[] InputsWithoutChains(int vertex) => [.. inputs[vertex].Where((_, i) => !IsChain(LagOf(vertex, i)))];

    private int VertexOf(Pin pin) => firstSlots[pin.Position] + pin.Number;

    private int SourceOf(Pin pin) =>
        pin.IsGiven && protocols[pin.Position] is { } protocol ? VisitVertex(pin.Position, protocol.VisitAt(pin.Number)) : VertexOf(pin);

    private void ConnectNode(int position, Func<int, IEnumerable<(int From, int To)>> assumed)
    {
        var (child, first) = (position == 0 ? null : wiring.Production.ChildAt(position), firstSlots[position]);
        for (var visit = firstVisits[position]; visit < firstSlots[position + 1]; visit++)
        {
            // A child's visit needs what goes down with it; the node's own visit comes after what the one before gave.
            var (protocol, number) = (protocols[position]!, visit - firstVisits[position]);
            steps[visit] = child is null ? null : new Descend(child, number);
            foreach (var slot in child is not null ? protocol.InheritedIn[number] : number > 0 ? protocol.SynthesizedIn[number - 1] : [])
            {
                Connect(first + slot, visit, Lag.SameElement);
            }

            if (number > 0)
            {
                Connect(visit - 1, visit, Lag.SameElement);
            }
        }

        for (var vertex = first; child?.ComputedBy is not null && vertex < firstSlots[position + 1]; vertex++)
        {
            Connect(VertexOf(wiring.PinOf(new(0, child.ComputedBy))), vertex, Lag.Any);
        }

        foreach (var (from, to) in protocols[position] is null ? assumed(position) : [])
        {
            Connect(first + from, first + to, Lag.SameElement);
        }
    }

    private void Connect(int from, int to, Lag lag) => wiring.Scratch.Add((from, to, lag));
}

internal readonly record struct StepInput(int From, Lag Lag);

/// <summary>Which elements of a list an edge joins.</summary>
[Flags]
internal enum Lag : byte
{
    SameElement = 0,
    Forward = 1,
    Backward = 2,

    /// <summary>All of them, or the edge isn't within a list.</summary>
    Any = Forward | Backward,
}
