using AttributeGrammars.Core.Analysis;

namespace AttributeGrammars.Core.Scheduling;

/// <summary>
/// The marks that a pass up the tree can give each symbol's nodes: the maximal graphs that trees induce, on the edges that can matter to a cycle.
/// The elements of a list share a loop and a computed child doesn't exist yet, so those stand for any tree and their marks go unused.
/// </summary>
internal sealed class Marks
{
    private const int Overhead = 100;

    private readonly AbsoluteTest test;
    private readonly Relevance relevance;
    private readonly Budget budget;
    private readonly List<Relation>[] marks;

    /// <param name="test">The failed test of a grammar with only live alternatives.</param>
    /// <param name="budget">Once it is spent, the marks are incomplete.</param>
    public Marks(AbsoluteTest test, Budget budget, CancellationToken cancellation)
    {
        (this.test, this.budget, relevance) = (test, budget, Relevance.ToAnyCycle(test, cancellation));
        marks = [.. test.Grammar.Nonterminals.Select(_ => new List<Relation>())];
        Productions = [.. test.Grammar.Alternatives.Where(alternative => alternative.Left.Sequence is null)];
        var worklist = new Worklist<Alternative>(Productions);
        var parents = Productions.SelectMany(parent => parent.Right.Select(child => (child.Symbol, parent))).ToLookup(use => use.Symbol, use => use.parent);
        foreach (var production in worklist.Drain())
        {
            if (Graphs(production).Aggregate(false, (grew, graph) => marks[production.Left.Number].KeepMaximal(graph) || grew))
            {
                parents[production.Left.Symbol].ToList().ForEach(worklist.Add);
            }
        }
    }

    /// <summary>The alternatives that aren't those of a list.</summary>
    public IReadOnlyList<Alternative> Productions { get; }

    /// <summary>How many marks the production tells apart at a child: 1 if it has no use for them.</summary>
    public int CountAt(Alternative production, int position) => Choices(production, position).Count;

    /// <summary>The production's own mark for each combination of its children's, the last child's changing fastest.</summary>
    public List<int> Results(Alternative production) =>
        [.. Graphs(production).Select(graph => marks[production.Left.Number].FindIndex(mark => mark.Includes(graph)))];

    private IEnumerable<Relation> Graphs(Alternative production) =>
        Combinations.Of([.. production.Positions.Select(position => Choices(production, position))])
            .Select(chosen => production.Paste(position => chosen[position - 1]))
            .TakeWhile(graph => budget.Spend(Overhead + graph.Cost + marks[production.Left.Number].Count))
            .Select(graph => production.Induce(graph).Intersect(relevance.Of(production.Left)));

    private List<Relation> Choices(Alternative production, int position)
    {
        var (node, matters) = (production.At(position), relevance.At(production, position));
        if (matters.IsEmpty || production.Production.ChildAt(position) is { IsList: true } or { ComputedBy: not null })
        {
            return [matters];
        }

        if (node.Sequence is null)
        {
            return [.. marks[node.Number].Select(matters.Intersect)];
        }

        // An optional child has its element's mark, and the first mark if it is absent.
        var (absent, present) = (test.Grammar.AlternativesOf(node).First(), test.Grammar.AlternativesOf(node).Last());
        var element = present.At(1);
        return [.. marks[element.Number].DefaultIfEmpty(new(element.Attributes.Count)).Select(mark =>
        {
            var graph = present.Induce(present.Paste(_ => mark));
            graph.Absorb(absent.Induce(absent.Direct));
            return graph.Intersect(matters);
        })];
    }
}
