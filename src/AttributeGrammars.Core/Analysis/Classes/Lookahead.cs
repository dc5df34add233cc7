using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Analysis;

/// <summary>
/// Yang's NC(m): no production has a cycle once the productions of m levels below it are known, with the absolute test's graphs
/// standing for what lies deeper. Each level's graphs come from those of the level before. The elements of a list are all on one level.
/// </summary>
internal sealed class Lookahead
{
    private const int Overhead = 100;

    private readonly DependencyGrammar grammar;
    private readonly Relevance relevance;
    private readonly Budget budget;
    private (Alternative Alternative, Digraph Graph)? cyclic;

    private Lookahead(AbsoluteTest test, CancellationToken cancellation) =>
        (grammar, relevance, budget) = (test.Grammar, Relevance.ToAnyCycle(test, cancellation), new(CycleSearch.Steps, cancellation));

    /// <param name="test">The failed test of a non-circular grammar with only live alternatives.</param>
    public static Membership Test(AbsoluteTest test, CancellationToken cancellation)
    {
        var lookahead = new Lookahead(test, cancellation);
        var nonterminals = test.Grammar.Nonterminals;
        List<Relation>[] graphs = [.. nonterminals.Select(node => node.IsSymbol ? [lookahead.relevance.Of(node)] : new List<Relation>())];
        for (var level = 0; ; level++)
        {
            lookahead.cyclic = null;
            var next = lookahead.Deepen(graphs);
            if (lookahead.budget.IsSpent)
            {
                const string Remark = "and there are too many cases to find how far down one must look to rule that out";
                return Obstacle(test.Suspects[0], test.GraphOf(test.Suspects[0]), Remark);
            }

            if (lookahead.cyclic is not var (alternative, graph))
            {
                return Membership.In(Math.Max(1, level));
            }

            var isSettled = nonterminals.All(node => !node.IsSymbol || graphs[node.Number].TrueForAll(next[node.Number].Covers));
            if (isSettled)
            {
                return Obstacle(alternative, graph, "however many levels below it are known");
            }

            graphs = next;
        }
    }

    private static Membership Obstacle(Alternative alternative, Digraph graph, string remark)
    {
        var (place, subject, path) = ApparentCycles.Describe(alternative, graph.Cycle());
        return Membership.Out(place, $"{subject} seems to depend on itself, {path}, {remark}");
    }

    /// <summary>Completes one level's graphs with those of the lists, and gives the symbols' graphs of the next.</summary>
    private List<Relation>[] Deepen(List<Relation>[] graphs)
    {
        foreach (var list in grammar.Nonterminals.Where(node => !node.IsSymbol))
        {
            for (var grows = true; grows;)
            {
                grows = false;
                foreach (var alternative in grammar.AlternativesOf(list))
                {
                    grows |= Apply(alternative, graphs, graphs[list.Number]);
                }
            }
        }

        List<Relation>[] next = [.. graphs.Select(_ => new List<Relation>())];
        foreach (var alternative in grammar.Alternatives.Where(alternative => alternative.Left.IsSymbol))
        {
            Apply(alternative, graphs, next[alternative.Left.Number]);
        }

        return next;
    }

    private bool Apply(Alternative alternative, List<Relation>[] graphs, List<Relation> results)
    {
        List<List<Relation>> choices = [.. alternative.Positions.Select(_ => new List<Relation>())];
        foreach (var position in alternative.Positions)
        {
            var matters = relevance.At(alternative, position);
            foreach (var graph in graphs[alternative.At(position).Number])
            {
                choices[position - 1].KeepMaximal(graph.Intersect(matters));
            }
        }

        var grew = false;
        foreach (var chosen in Combinations.Of(choices))
        {
            var graph = alternative.Paste(position => chosen[position - 1]);
            if (!budget.Spend(Overhead + graph.Cost + results.Count))
            {
                return false;
            }

            cyclic ??= graph.HasCycle ? (alternative, graph) : null;
            grew |= results.KeepMaximal(alternative.Induce(graph).Intersect(relevance.Of(alternative.Left)));
        }

        return grew;
    }
}
