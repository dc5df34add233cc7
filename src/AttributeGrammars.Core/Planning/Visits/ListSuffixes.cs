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
                equations.Add(equation.Touches(ports.ContainsKey) ? OnlyWaiting(equation) : equation);
            }
        }

        var suffixes = lists.Select(list => ports[list.Position].Suffixes(production)).ToList();
        var planned = production with { Equations = equations };
        foreach (var list in suffixes)
        {
            planned = planned.With(list.List with { Symbol = list.Rest, Holder = Holder.One });
        }

        return (planned, suffixes);

        void Wait(Occurrence port, IEnumerable<Use> uses, Equation origin) => equations.Add(new(port, Waiting(uses), origin.Place));

        Equation OnlyWaiting(Equation equation) =>
            equation with { Value = Waiting(equation.Value.Uses), Step = equation.Step is null ? null : Waiting(equation.Step.Uses) };

        After Waiting(IEnumerable<Use> uses) => new([.. uses.Select(ThroughPort)]);

        Use ThroughPort(Use use) =>
            ports.TryGetValue(use.Occurrence.Position, out var read) ? new(read.At(read.Sequence.Gather(use.Occurrence.Slot))) : use;
    }

    /// <summary>A signal for each attribute that the analysis gives the list.</summary>
    private sealed class Ports(Child list)
    {
        private readonly List<Slot> signals = [];

        public SequenceExpansion Sequence { get; } = new(list, list.Symbol.Numbers);

        public Occurrence At(Spot spot) => new(list.Position, Signals()[spot.Attribute!.Value]);

        public ListSuffixes Suffixes(Production owner)
        {
            var rest = new Symbol(owner.Type, Signals());
            var element = Nonterminal.Of(0, list.Symbol);
            Child[] children = [new(Element, list.Name, list.Symbol, Holder.One), new(Further, list.Name, rest, Holder.One)];
            foreach (var alternative in Sequence.Alternatives(owner, Sequence.ToNonterminal(0), element))
            {
                rest.Productions.Add(new(owner.Type, rest, [.. children.Take(alternative.Right.Count)], [.. Waits(alternative)]));
            }

            return new(list, rest, rest.Productions[0], rest.Productions[1]);
        }

        /// <summary>For each vertex that has inputs, a rule that waits for them.</summary>
        private IEnumerable<Equation> Waits(Alternative alternative) =>
            from edge in alternative.Edges
            group new Use(At(alternative, edge.From)) by edge.To into inputs
            select new Equation(At(alternative, inputs.Key), new After([.. inputs]), Place.OfType(alternative.Production.Type.Id));

        private Occurrence At(Alternative alternative, int vertex)
        {
            var position = alternative.PositionOf(vertex);
            return new(position, (position == Element ? list.Symbol.Slots : signals)[vertex - alternative.Offset(position)]);
        }

        private List<Slot> Signals()
        {
            foreach (var (slot, isInherited) in Sequence.Ports.Skip(signals.Count))
            {
                signals.Add(new(SlotKind.Signal, slot.Name, slot.Identifier, "void", isInherited));
            }

            return signals;
        }
    }
}
