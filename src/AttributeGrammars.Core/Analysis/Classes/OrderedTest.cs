using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Analysis;

/// <summary>
/// Kastens's construction: induce on each nonterminal what any of its contexts or subtrees demands, split its attributes into
/// visits, each attribute as late as it can be, and check that every production can live with those visits.
/// </summary>
internal sealed class OrderedTest
{
    private readonly DependencyGrammar grammar;
    private readonly CancellationToken cancellation;
    private readonly Relation[] induced;
    private readonly Membership? contradiction;

    /// <param name="grammar">In normal form.</param>
    public OrderedTest(DependencyGrammar grammar, CancellationToken cancellation)
    {
        (this.grammar, this.cancellation) = (grammar, cancellation);
        induced = grammar.EmptyRelations();
        contradiction = Induce();
    }

    public Membership Kastens() => contradiction ?? Complete(induced, "Kastens's");

    public Membership Extended() => contradiction ?? Complete(Promotion.Augment(grammar, induced, cancellation), "Yang's");

    private static Digraph Paste(Alternative alternative, Relation[] relations) =>
        alternative.Paste(position => relations[alternative.At(position).Number], relations[alternative.Left.Number]);

    /// <summary>
    /// Kastens's partition, as the edges from each part to the next. Parts count back from the last, which is 1 and synthesized.
    /// </summary>
    private static Relation Partition(Nonterminal nonterminal, Relation demands)
    {
        var attributes = Enumerable.Range(0, demands.Size).ToList();
        int[] parts = [.. nonterminal.Attributes.Select(port => port.IsInherited ? 2 : 1)];
        var graph = new Digraph([.. attributes.Select(attribute => demands.InputsOf(attribute).ToArray())]);
        foreach (var later in Enumerable.Reverse(graph.Components.Order))
        {
            foreach (var earlier in graph.InputsOf(later))
            {
                parts[earlier] = Math.Max(parts[earlier], parts[later] + ((parts[earlier] + parts[later]) % 2));
            }
        }

        var order = demands.Clone();
        var byPart = attributes.ToLookup(attribute => parts[attribute]);
        foreach (var later in attributes)
        {
            foreach (var earlier in byPart[parts[later] + 1])
            {
                order.Add(earlier, later);
            }
        }

        return order;
    }

    private static Membership Cycle(Alternative alternative, Digraph graph, Func<string, string> cause)
    {
        var cycle = graph.Cycle();
        var (place, _, path) = ApparentCycles.Describe(alternative, cycle);
        var symbols = alternative.Crossings(cycle).Select(crossing => alternative.At(crossing.Position).Symbol.Type.Name).Distinct();
        return Membership.Out(place, $"{cause(Wording.Series([.. symbols]))} closes a cycle in {alternative.Production}: {path}");
    }

    private Membership? Induce()
    {
        var worklist = new Worklist<Alternative>(grammar.Alternatives);
        foreach (var alternative in worklist.Drain())
        {
            cancellation.ThrowIfCancellationRequested();
            var graph = Paste(alternative, induced);
            if (graph.HasCycle)
            {
                return Cycle(alternative, graph, symbols => $"the order that other productions need among the attributes of {symbols}");
            }

            // One growth for each nonterminal keeps its relation acyclic, so that a cycle always shows a rule.
            // The rest follows in the next round.
            HashSet<Nonterminal> grown = [];
            for (var position = 0; position <= alternative.Right.Count; position++)
            {
                var node = alternative.At(position);
                if (grown.Contains(node))
                {
                    continue;
                }

                var demanded = graph.PathsAmong(alternative.Offset(position), node.Attributes.Count);
                if (induced[node.Number].Absorb(demanded))
                {
                    grown.Add(node);
                }
            }

            foreach (var other in grown.SelectMany(AlternativesWith))
            {
                worklist.Add(other);
            }
        }

        return null;
    }

    private IEnumerable<Alternative> AlternativesWith(Nonterminal node) =>
        grammar.AlternativesOf(node).Concat(grammar.UsesOf(node).Select(use => use.Parent));

    private Membership Complete(Relation[] demands, string whose)
    {
        Relation[] orders = [.. grammar.Nonterminals.Select(nonterminal => Partition(nonterminal, demands[nonterminal.Number]))];
        foreach (var alternative in grammar.Alternatives)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Paste(alternative, orders) is { HasCycle: true } graph)
            {
                return Cycle(alternative, graph, symbols => $"the order that {whose} construction gives the attributes of {symbols}");
            }
        }

        return Membership.In();
    }
}
