using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Analysis;

/// <summary>
/// Kennedy and Warren's test: unite what all productions of a nonterminal induce on it, to a fixed point,
/// and look for a cycle in each production with those graphs at its children.
/// </summary>
/// <param name="Induced">By nonterminal, edges from inherited to synthesized attributes.</param>
/// <param name="Suspects">The alternatives with a cycle.</param>
internal sealed record AbsoluteTest(DependencyGrammar Grammar, Relation[] Induced, IReadOnlyList<Alternative> Suspects)
{
    public bool Passes => Suspects.Count == 0;

    public static AbsoluteTest Run(DependencyGrammar grammar, CancellationToken cancellation) =>
        Run(grammar, grammar.EmptyRelations(), (_, edges) => edges, cancellation);

    /// <param name="induced">What each nonterminal starts with.</param>
    /// <param name="admit">Those of an alternative's edges that count for its nonterminal.</param>
    public static AbsoluteTest Run(
        DependencyGrammar grammar, Relation[] induced, Func<Nonterminal, Relation, Relation> admit, CancellationToken cancellation)
    {
        HashSet<Alternative> suspects = [];
        var worklist = new Worklist<Alternative>(grammar.Alternatives);
        foreach (var alternative in worklist.Drain())
        {
            cancellation.ThrowIfCancellationRequested();
            var graph = alternative.Paste(induced);
            if (graph.HasCycle)
            {
                suspects.Add(alternative);
            }

            if (induced[alternative.Left.Number].Absorb(admit(alternative.Left, alternative.Induce(graph))))
            {
                foreach (var (parent, _) in grammar.UsesOf(alternative.Left))
                {
                    worklist.Add(parent);
                }
            }
        }

        return new(grammar, induced, [.. grammar.Alternatives.Where(suspects.Contains)]);
    }

    public Digraph GraphOf(Alternative alternative) => alternative.Paste(Induced);

    /// <summary>The same test without the alternatives that no finite tree uses.</summary>
    public AbsoluteTest OfLiveAlternatives(CancellationToken cancellation)
    {
        var smallest = new SmallestTrees(Grammar);
        return Grammar.Alternatives.All(smallest.IsLive) ? this : Run(Grammar.Where(smallest.IsLive), cancellation);
    }
}
