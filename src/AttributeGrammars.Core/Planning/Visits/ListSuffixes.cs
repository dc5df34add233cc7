using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>One list as the productions <c>Rest → ε | Element Rest</c>, whose slots are signals and whose rules only wait.</summary>
/// <param name="Suffix">An element and the rest after it.</param>
internal sealed record ListSuffixes(Child List, Symbol Rest, Production End, Production Suffix)
{
    public const int Element = 1;
    public const int Further = 2;

    /// <summary>The production with a plain child in place of each of these lists. Rules that read them only wait, too.</summary>
    public static (Production Planned, List<ListSuffixes> Lists) Unroll(Production production, IReadOnlyList<Child> lists)
    {
        var ports = lists.ToDictionary(list => list.Position, list => new Ports(list));
        List<Equation> equations = [];
        foreach (var equation in production.Equations)
        {
            if (ports.TryGetValue(equation.Target.Position, out var defined))
            {
                var (first, step) = defined.Sequence.Define(equation, equation.Step?.Uses.Where(use => use.OfNeighbour) ?? []);
                Wait(defined.At(first), equation.Value.Uses, equation);
                if (equation.Step is not null)
                {
                    Wait(defined.At(step), equation.Step.Uses.Where(use => !use.OfNeighbour), equation);
                }
            }
            else if (equation.Value is LastOr last && ports.TryGetValue(last.Last.Position, out var passed))
            {
                var (incoming, outgoing) = passed.Sequence.Thread(last.Last.Slot);
                Wait(passed.At(incoming), [new(last.Incoming)], equation);
                equations.Add(equation with { Value = new After([new(passed.At(outgoing))]) });
            }
            else
            {
                equations.Add(!equation.Touches(ports.ContainsKey) ? equation : equation with { Value = Waiting(equation.Value.Uses), Step = equation.Step is null ? null : Waiting(equation.Step.Uses) });
            }
        }

        var suffixes = lists.Select(list => ports[list.Position].Suffixes(production)).ToList();
        return (suffixes.Aggregate(production with { Equations = equations }, (so, next) => so.With(next.List with { Symbol = next.Rest, Holder = Holder.One })), suffixes);

        void Wait(Occurrence port, IEnumerable<Use> uses, Equation origin) => equations.Add(new(port, Waiting(uses), origin.Place));

        After Waiting(IEnumerable<Use> uses) =>
            new([.. uses.Select(use => ports.TryGetValue(use.Occurrence.Position, out var read) ? new(read.At(read.Sequence.Gather(use.Occurrence.Slot))) : use)]);
    }

    /// <summary>A signal for each attribute that the analysis gives the list.</summary>
    private sealed class Ports(Child list)
    {
        private readonly List<Slot> signals = [];

        public SequenceExpansion Sequence { get; } = new(list, Enumerable.Range(0, list.Symbol.Slots.Count).ToDictionary(i => list.Symbol.Slots[i]));

        public Occurrence At(Spot spot) => new(list.Position, Signals()[spot.Attribute!.Value]);

        public ListSuffixes Suffixes(Production owner)
        {
            var rest = new Symbol(owner.Type, Signals());
            var element = new Nonterminal(0, list.Symbol, [.. list.Symbol.Slots.Select(slot => new Port(slot, slot.IsInherited))]);
            Child[] children = [new(Element, list.Name, list.Symbol, Holder.One), new(Further, list.Name, rest, Holder.One)];
            rest.Productions.AddRange(Sequence.Alternatives(owner, Sequence.ToNonterminal(0), element).Select(alternative =>
                new Production(owner.Type, rest, [.. children.Take(alternative.Right.Count)], [.. alternative.Edges.GroupBy(edge => edge.To).Select(inputs =>
                    new Equation(At(alternative, inputs.Key), new After([.. inputs.Select(edge => new Use(At(alternative, edge.From)))]), Place.OfType(owner.Type.Id)))])));
            return new(list, rest, rest.Productions[0], rest.Productions[1]);
        }

        private Occurrence At(Alternative alternative, int vertex)
        {
            var position = alternative.PositionOf(vertex);
            return new(position, (position == Element ? list.Symbol.Slots : signals)[vertex - alternative.Offset(position)]);
        }

        private List<Slot> Signals()
        {
            signals.AddRange([.. Sequence.Ports.Skip(signals.Count).Select(port => new Slot(SlotKind.Signal, port.Slot.Name, port.Slot.Identifier, "void", port.IsInherited))]);
            return signals;
        }
    }
}
