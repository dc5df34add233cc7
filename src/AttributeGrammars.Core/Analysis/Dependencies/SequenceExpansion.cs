using AttributeGrammars.Core.Lowering;
using End = (int Position, int Attribute);

namespace AttributeGrammars.Core.Analysis;

/// <summary>
/// Writes a list as <c>List → ε | Element List</c>, and an optional child as <c>Option → ε | Element</c>,
/// with the attributes and copy rules that carry the parent's rules to the elements and their values back.
/// </summary>
/// <param name="slotNumbers">The attributes of an element.</param>
internal sealed class SequenceExpansion(Child child, Dictionary<Slot, int> slotNumbers)
{
    private const int Whole = 0;
    private const int Element = 1;
    private const int Rest = 2;

    private readonly List<Port> ports = [];
    private readonly Dictionary<Slot, int> gathered = [];
    private readonly List<Edge> whenEmpty = [];
    private readonly List<(End From, End To, Equation? Equation, Occurrence Read)> otherwise = [];

    public IReadOnlyList<Port> Ports => ports;

    /// <summary>Where the parent hands in what the rule's first value reads, and what its step reads besides the neighbour.</summary>
    public (Spot First, Spot Step) Define(Equation equation, IEnumerable<Use> ofNeighbour)
    {
        var slot = equation.Target.Slot;
        var first = NewPort(slot, isInherited: true);
        if (equation.Step is null || !child.IsList)
        {
            Connect((Whole, first), OfElement(slot));
            Connect((Whole, first), (Rest, first));
            return (At(first), At(first));
        }

        var step = NewPort(slot, isInherited: true);
        Connect((Whole, step), (Rest, step));
        End handedOn = (Rest, first);
        if (equation.IsBackward)
        {
            var before = NewPort(slot, isInherited: false);
            handedOn = (Whole, before);
            whenEmpty.Add(new(first, before));
            Connect((Whole, first), (Rest, first));
            Connect((Rest, before), OfElement(slot));
        }
        else
        {
            Connect((Whole, first), OfElement(slot));
        }

        Connect((Whole, step), handedOn);
        otherwise.AddRange(ofNeighbour.Select(use => (OfElement(use.Occurrence.Slot), handedOn, (Equation?)equation, use.Occurrence)));
        return (At(first), At(step));
    }

    /// <summary>Where the parent reads a slot of all elements.</summary>
    public Spot Gather(Slot slot)
    {
        if (!gathered.TryGetValue(slot, out var all))
        {
            gathered[slot] = all = NewPort(slot, isInherited: false);
            Connect(OfElement(slot), (Whole, all));
            Connect((Rest, all), (Whole, all));
        }

        return At(all);
    }

    /// <summary>
    /// Where the parent hands in a value, and where it gets the last element's slot, or that value if there is no element.
    /// </summary>
    public (Spot Incoming, Spot Outgoing) Thread(Slot slot)
    {
        var (incoming, outgoing) = (NewPort(slot, isInherited: true), NewPort(slot, isInherited: false));
        whenEmpty.Add(new(incoming, outgoing));
        Connect(OfElement(slot), child.IsList ? (Rest, incoming) : (Whole, outgoing));
        Connect((Rest, outgoing), (Whole, outgoing));
        return (At(incoming), At(outgoing));
    }

    public Nonterminal ToNonterminal(int number) => new(number, child.Symbol, ports) { Sequence = child };

    public IEnumerable<Alternative> Alternatives(Production production, Nonterminal whole, Nonterminal element)
    {
        Nonterminal[] right = child.IsList ? [element, whole] : [element];
        var offsets = Alternative.Offsets(whole, right);
        var edges =
            from edge in otherwise
            where Exists(edge.From) && Exists(edge.To)
            select new Edge(Vertex(edge.From), Vertex(edge.To), edge.Equation, edge.Read);
        return [new(production, whole, [], [], whenEmpty), new(production, whole, right, [], [.. edges])];

        int Vertex(End end) => offsets[end.Position] + end.Attribute;

        bool Exists(End end) => end.Position <= right.Length && end.Attribute >= 0;
    }

    private End OfElement(Slot slot) => (Element, slotNumbers.TryGetValue(slot, out var number) ? number : -1);

    private void Connect(End from, End to) => otherwise.Add((from, to, null, default));

    private Spot At(int port) => new(new(child.Position, ports[port].Slot), port);

    private int NewPort(Slot slot, bool isInherited)
    {
        ports.Add(new(slot, isInherited));
        return ports.Count - 1;
    }
}
