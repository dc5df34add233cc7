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
        List<Relation>[] graphs = [.. test.Grammar.Nonterminals.Select(node => node.Sequence is null ? [lookahead.relevance.Of(node)] : new List<Relation>())];
        for (var level = 0; ; level++)
        {
            lookahead.cyclic = null;
            var next = lookahead.Deepen(graphs);
            if (lookahead.budget.IsSpent)
            {
                return Obstacle(test.Suspects[0], test.GraphOf(test.Suspects[0]), "and there are too many cases to find how far down one must look to rule that out");
            }

            if (lookahead.cyclic is not var (alternative, graph))
            {
                return Membership.In(Math.Max(1, level));
            }

            if (test.Grammar.Nonterminals.All(node => node.Sequence is not null || graphs[node.Number].TrueForAll(old => next[node.Number].Covers(old))))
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
        foreach (var list in grammar.Nonterminals.Where(node => node.Sequence is not null))
        {
            for (var grows = true; grows;)
            {
                grows = grammar.AlternativesOf(list).Aggregate(false, (grew, alternative) => Apply(alternative, graphs, graphs[list.Number]) || grew);
            }
        }

        List<Relation>[] next = [.. graphs.Select(_ => new List<Relation>())];
        foreach (var alternative in grammar.Alternatives.Where(alternative => alternative.Left.Sequence is null))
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
            graphs[alternative.At(position).Number].ForEach(graph => choices[position - 1].KeepMaximal(graph.Intersect(relevance.At(alternative, position))));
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
