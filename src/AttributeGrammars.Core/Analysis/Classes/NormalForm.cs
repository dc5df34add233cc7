namespace AttributeGrammars.Core.Analysis;

/// <summary>Bochmann's normal form: a rule that reads what its own production defines depends on that thing's inputs instead.</summary>
internal static class NormalForm
{
    /// <summary>The grammar must have no cycle within a production.</summary>
    public static DependencyGrammar Of(DependencyGrammar grammar, CancellationToken cancellation) =>
        new(grammar.Nonterminals, grammar.Alternatives.Select(alternative => Of(alternative, cancellation)));

    private static Alternative Of(Alternative alternative, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var equations = alternative.Production.Equations.ToLookup(equation => equation.Target);
        var reads = alternative.Edges.ToLookup(edge => edge.To);
        var normal = new List<Edge>[alternative.VertexCount];
        foreach (var vertex in alternative.Direct.Components.Order)
        {
            normal[vertex] = [];
            HashSet<int> seen = [];
            foreach (var read in reads[vertex])
            {
                foreach (var source in alternative.IsGiven(read.From) ? [read] : normal[read.From])
                {
                    // The edge is blamed on a written rule, if its way has one.
                    var own = read.Equation ?? equations[alternative.OccurrenceOf(vertex)].FirstOrDefault();
                    var blamed = own is { Origin: null } || source.Equation is not { Origin: null } ? own : source.Equation;
                    if (seen.Add(source.From))
                    {
                        normal[vertex].Add(new(source.From, vertex, blamed, source.Read));
                    }
                }
            }
        }

        var withoutLocals = normal.Take(alternative.FirstLocal).SelectMany(edges => edges);
        return new(alternative.Production, alternative.Left, alternative.Right, [], [.. withoutLocals]);
    }
}
