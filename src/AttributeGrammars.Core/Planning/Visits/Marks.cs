using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>
/// The marks that a pass up the tree can give each symbol's nodes:
/// the maximal graphs that trees induce, on the edges that can matter to a cycle.
/// The elements of a list share a loop, and a child that is computed from attributes doesn't exist yet, so those stand for any tree.
/// </summary>
internal sealed class Marks
{
    private const int Overhead = 100;

    private readonly AbsoluteTest test;
    private readonly Relevance relevance;
    private readonly Budget budget;
    private readonly List<Relation>[] marks;

    /// <param name="budget">Once it is spent, the marks are incomplete.</param>
    public Marks(AbsoluteTest test, Budget budget, CancellationToken cancellation)
    {
        (this.test, this.budget, relevance) = (test, budget, Relevance.ToAnyCycle(test, cancellation));
        marks = [.. test.Grammar.Nonterminals.Select(_ => new List<Relation>())];
        Productions = [.. test.Grammar.Alternatives.Where(alternative => alternative.Left.IsSymbol)];
        var worklist = new Worklist<Alternative>(Productions);
        var uses = Productions.SelectMany(parent => parent.Right, (parent, child) => (child.Symbol, Parent: parent));
        var parents = uses.ToLookup(use => use.Symbol, use => use.Parent);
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

    /// <summary>The children at which the production tells several graphs apart.</summary>
    public List<Decider> Deciders(Alternative production) =>
    [
        .. from child in production.Production.Children
           let choices = Choices(production, child)
           where choices.Graphs.Count > 1
           select new Decider(child, choices.Graphs.Count - (choices.EndsWithAbsence ? 1 : 0), choices.EndsWithAbsence),
    ];

    /// <summary>The production's own mark for each combination of its children's, the last child's changing fastest.</summary>
    public List<int> Results(Alternative production) =>
        [.. Graphs(production).Select(graph => marks[production.Left.Number].FindIndex(mark => mark.Includes(graph)))];

    private IEnumerable<Relation> Graphs(Alternative production) =>
        Combinations.Of([.. production.Production.Children.Select(child => Choices(production, child).Graphs)])
            .Select(chosen => production.Paste(position => chosen[position - 1]))
            .TakeWhile(graph => budget.Spend(Overhead + graph.Cost + marks[production.Left.Number].Count))
            .Select(graph => production.Induce(graph).Intersect(relevance.Of(production.Left)));

    private (List<Relation> Graphs, bool EndsWithAbsence) Choices(Alternative production, Child child)
    {
        var (node, matters) = (production.At(child.Position), relevance.At(production, child.Position));
        var neverEnds = child.Holder == Holder.One && !node.IsSymbol;
        if (matters.IsEmpty || child.IsList || neverEnds || production.Production.IsComputedFromAttributes(child))
        {
            return ([matters], false);
        }

        if (node.IsSymbol)
        {
            return ([.. marks[node.Number].Select(matters.Intersect)], false);
        }

        var (absent, present) = (test.Grammar.AlternativesOf(node).First(), test.Grammar.AlternativesOf(node).Last());
        var ifAbsent = absent.Induce(absent.Direct).Intersect(matters);
        Relation IfPresent(Relation mark) => present.Induce(present.Paste(_ => mark)).Intersect(matters);
        List<Relation> graphs = [.. marks[present.At(1).Number].Select(IfPresent)];
        return graphs is [var first, ..] && first.Includes(ifAbsent) ? (graphs, false) : ([.. graphs, ifAbsent], true);
    }
}
