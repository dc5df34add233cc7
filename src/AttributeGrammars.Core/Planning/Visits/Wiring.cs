using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>
/// A production's equations by the numbers of their slots. Planning tries many graphs of a production, and all start from this.
/// </summary>
internal sealed class Wiring
{
    private readonly Dictionary<Slot, int>[] numbers;

    public Wiring(Production production)
    {
        Production = production;
        numbers = [production.Left.Numbers, .. production.Children.Select(child => child.Symbol.Numbers)];
        if (production.Locals.Count > 0)
        {
            numbers[0] = new(numbers[0]);
            for (var i = 0; i < production.Locals.Count; i++)
            {
                numbers[0][production.Locals[i]] = production.Left.Slots.Count + i;
            }
        }

        Rules = new (Pin, Compute)[production.Equations.Count];
        for (var i = 0; i < Rules.Length; i++)
        {
            var equation = production.Equations[i];
            Rules[i] = (PinOf(equation.Target), new(equation));
            foreach (var use in equation.Uses)
            {
                var lag = !use.OfNeighbour ? Lag.Any : equation.IsBackward ? Lag.Backward : Lag.Forward;
                Reads.Add((PinOf(use.Occurrence), Rules[i].Target, lag));
            }
        }
    }

    public Production Production { get; }

    public (Pin Target, Compute Step)[] Rules { get; }

    public List<(Pin From, Pin To, Lag Lag)> Reads { get; } = [];

    /// <summary>Room for the edges of the graph that is being made.</summary>
    public List<(int From, int To, Lag Lag)> Scratch { get; } = [];

    public Pin PinOf(Occurrence occurrence)
    {
        var (position, slot) = occurrence;
        return new(position, numbers[position][slot], IsGiven: slot.IsInherited == occurrence.IsOnThisNode);
    }
}

/// <summary>An occurrence, with its slot's number. The node's locals follow its symbol's slots.</summary>
/// <param name="IsGiven">Whether a visit brings its value: it is the node's own inherited slot, or a child's synthesized one.</param>
internal readonly record struct Pin(int Position, int Number, bool IsGiven);
