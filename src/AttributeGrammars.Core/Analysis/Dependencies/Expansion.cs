using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Analysis;

/// <summary>Derives the <see cref="DependencyGrammar"/> of a lowered grammar.</summary>
internal sealed class Expansion
{
    private readonly List<Nonterminal> nonterminals = [];
    private readonly List<Alternative> alternatives = [];
    private readonly Dictionary<Symbol, Nonterminal> bySymbol = [];
    private readonly HashSet<Symbol> ending;
    private readonly Func<Production, Equation, Use, bool> counts;

    private Expansion(LoweredGrammar grammar, Func<Production, Equation, Use, bool> counts)
    {
        this.counts = counts;
        ending = FiniteTrees.Symbols(grammar, child => child.Holder == Holder.One);
        foreach (var symbol in grammar.Symbols)
        {
            nonterminals.Add(bySymbol[symbol] = Nonterminal.Of(nonterminals.Count, symbol));
        }
    }

    /// <summary>The symbols keep their order, and come before the lists.</summary>
    /// <param name="counts">Which reads become edges; by default all.</param>
    public static DependencyGrammar Of(LoweredGrammar grammar, Func<Production, Equation, Use, bool>? counts = null)
    {
        var expansion = new Expansion(grammar, counts ?? ((_, _, _) => true));
        foreach (var production in grammar.Productions)
        {
            expansion.Add(production);
        }

        return new(expansion.nonterminals, expansion.alternatives);
    }

    private void Add(Production production)
    {
        // A node whose expansion never ends can still be built, so its trees are cut off at the computed child.
        var sequences = production.Children
            .Where(child => child.Holder != Holder.One || (child.ComputedBy is not null && !ending.Contains(child.Symbol)))
            .ToDictionary(child => child.Position, child => new SequenceExpansion(child, child.Symbol.Numbers));

        // A list has attributes only for what the rules ask of it, so vertices are numbered after all rules are seen.
        List<(Spot From, Spot To, Equation Equation, Occurrence Read)> reads = [];
        foreach (var equation in production.Equations)
        {
            var target = equation.Target;
            var (first, step) = sequences.TryGetValue(target.Position, out var sequence)
                ? sequence.Define(equation, equation.Step?.Uses.Where(use => use.OfNeighbour && counts(production, equation, use)) ?? [])
                : (Plain(target), Plain(target));
            AddReads(equation, equation.Value, first);
            AddReads(equation, equation.Step, step);
        }

        var left = bySymbol[production.Left];
        List<Nonterminal> right = [.. production.Children.Select(NonterminalOf)];
        var offsets = Alternative.Offsets(left, right);
        var locals = new Dictionary<Spot, int>();
        List<Slot> localSlots = [];
        List<Edge> edges = [.. reads.Select(read => new Edge(Vertex(read.From), Vertex(read.To), read.Equation, read.Read))];
        foreach (var child in production.ComputedChildren)
        {
            var source = Vertex(Plain(new(0, child.ComputedBy!)));
            var attributes = Enumerable.Range(offsets[child.Position], right[child.Position - 1].Attributes.Count);
            edges.AddRange(attributes.Select(vertex => new Edge(source, vertex)));
        }

        alternatives.Add(new(production, left, right, localSlots, edges));

        Nonterminal NonterminalOf(Child child) =>
            sequences.TryGetValue(child.Position, out var sequence) ? Add(sequence, production) : bySymbol[child.Symbol];

        void AddReads(Equation equation, Formula? formula, Spot target)
        {
            if (formula is LastOr last && sequences.TryGetValue(last.Last.Position, out var passed))
            {
                if (formula.Uses.All(use => counts(production, equation, use)))
                {
                    var (incoming, outgoing) = passed.Thread(last.Last.Slot);
                    reads.Add((Source(last.Incoming), incoming, equation, last.Incoming));
                    reads.Add((outgoing, target, equation, last.Last));
                }

                return;
            }

            foreach (var use in formula?.Uses ?? [])
            {
                if (!use.OfNeighbour && counts(production, equation, use))
                {
                    reads.Add((Source(use.Occurrence), target, equation, use.Occurrence));
                }
            }
        }

        Spot Source(Occurrence read) => sequences.TryGetValue(read.Position, out var sequence) ? sequence.Gather(read.Slot) : Plain(read);

        Spot Plain(Occurrence occurrence)
        {
            var symbol = occurrence.IsOnThisNode ? production.Left : production.ChildAt(occurrence.Position).Symbol;
            return new(occurrence, symbol.Numbers.TryGetValue(occurrence.Slot, out var number) ? number : null);
        }

        int Vertex(Spot spot)
        {
            if (spot.Attribute is { } attribute)
            {
                return offsets[spot.Occurrence.Position] + attribute;
            }

            if (!locals.TryGetValue(spot, out var vertex))
            {
                locals[spot] = vertex = offsets[offsets.Length - 1] + localSlots.Count;
                localSlots.Add(spot.Occurrence.Slot);
            }

            return vertex;
        }
    }

    private Nonterminal Add(SequenceExpansion sequence, Production production)
    {
        var nonterminal = sequence.ToNonterminal(nonterminals.Count);
        nonterminals.Add(nonterminal);
        alternatives.AddRange(sequence.Alternatives(production, nonterminal, bySymbol[nonterminal.Symbol]));
        return nonterminal;
    }
}

/// <summary>A vertex before it has its number.</summary>
/// <param name="Attribute">Its number in the nonterminal at the occurrence's position; null for a local.</param>
internal readonly record struct Spot(Occurrence Occurrence, int? Attribute);
