using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Analysis;

/// <summary>
/// The induced edges that can matter to a cycle: those on an apparent one, and those on a path that induces one of these.
/// Trees that agree on them are alike to the exact test, which leaves it far fewer graphs to combine.
/// </summary>
internal sealed class Relevance
{
    private readonly Relation[] byNonterminal;
    private readonly Dictionary<Alternative, Relation[]> byChild;

    private Relevance(
        AbsoluteTest test, IEnumerable<(Alternative Parent, int Position, int From, int To)> seeds, CancellationToken cancellation)
    {
        var grammar = test.Grammar;
        byNonterminal = grammar.EmptyRelations();
        byChild = grammar.Alternatives.ToDictionary(parent => parent, EmptyAtEachChild);
        var worklist = new Worklist<Nonterminal>([.. grammar.Alternatives.Reverse().Select(alternative => alternative.Left).Distinct()]);
        foreach (var (parent, position, from, to) in seeds)
        {
            Mark(parent, position, from, to);
        }

        var followed = grammar.EmptyRelations();
        foreach (var left in worklist.Drain())
        {
            var unfollowed = Of(left).Edges.Where(edge => !followed[left.Number].Has(edge.From, edge.To));
            var fresh = unfollowed.ToLookup(edge => edge.To, edge => edge.From);
            foreach (var alternative in followed[left.Number].Absorb(Of(left)) ? grammar.AlternativesOf(left) : [])
            {
                var graph = test.GraphOf(alternative);
                var below = InducedEdges(test, alternative).ToList();
                foreach (var inputs in fresh)
                {
                    cancellation.ThrowIfCancellationRequested();
                    var (after, before) = (graph.Downstream(inputs), graph.Upstream([inputs.Key]));
                    foreach (var (position, from, to) in below)
                    {
                        if (after[alternative.Offset(position) + from] && before[alternative.Offset(position) + to])
                        {
                            Mark(alternative, position, from, to);
                        }
                    }
                }
            }
        }

        void Mark(Alternative parent, int position, int from, int to)
        {
            At(parent, position).Add(from, to);
            if (!Of(parent.At(position)).Has(from, to))
            {
                Of(parent.At(position)).Add(from, to);
                worklist.Add(parent.At(position));
            }
        }
    }

    public static Relevance ToAnyCycle(AbsoluteTest test, CancellationToken cancellation)
    {
        var seeds =
            from suspect in test.Suspects
            let component = test.GraphOf(suspect).Components.Numbers
            from edge in InducedEdges(test, suspect)
            where component[suspect.Offset(edge.Position) + edge.From] == component[suspect.Offset(edge.Position) + edge.To]
            select (suspect, edge.Position, edge.From, edge.To);
        return new(test, seeds, cancellation);
    }

    public static Relevance ToCycle(AbsoluteTest test, Alternative suspect, IReadOnlyList<int> cycle, CancellationToken cancellation) =>
        new(test, suspect.Crossings(cycle).Select(edge => (suspect, edge.Position, edge.From, edge.To)), cancellation);

    /// <summary>What matters wherever the nonterminal is used.</summary>
    public Relation Of(Nonterminal nonterminal) => byNonterminal[nonterminal.Number];

    /// <summary>What matters at one child.</summary>
    public Relation At(Alternative parent, int position) => byChild[parent][position - 1];

    private static Relation[] EmptyAtEachChild(Alternative parent) =>
        [.. parent.Right.Select(child => new Relation(child.Attributes.Count))];

    private static IEnumerable<(int Position, int From, int To)> InducedEdges(AbsoluteTest test, Alternative parent) =>
        parent.Positions.SelectMany(
            position => test.Induced[parent.At(position).Number].Edges,
            (position, edge) => (position, edge.From, edge.To));
}
