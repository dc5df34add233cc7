namespace AttributeGrammars.Core.Analysis;

/// <summary>
/// Yang's step before Kastens's partition. An attribute is significant if some production sends it to another of its symbols,
/// and co-significant if some production defines it from another. A significant one that neither is co-significant nor depends
/// on one that is can be promoted: it is put before the co-significant attributes that its value may come back to.
/// </summary>
internal static class Promotion
{
    /// <param name="grammar">In normal form.</param>
    /// <param name="induced">Kastens's induced dependencies, which are transitive.</param>
    public static Relation[] Augment(DependencyGrammar grammar, Relation[] induced, CancellationToken cancellation)
    {
        var links = grammar.Alternatives.ToDictionary(alternative => alternative, Links);
        HashSet<(Nonterminal, int)> cosignificant =
        [
            .. from pair in links
               from link in pair.Value
               select (pair.Key.At(link.Target), link.To),
        ];
        Relation[] augmented = [.. induced.Select(relation => relation.Clone())];
        foreach (var alternative in grammar.Alternatives)
        {
            cancellation.ThrowIfCancellationRequested();
            var arriving = links[alternative].ToLookup(link => link.Target);
            int[] Senders(int position) => [.. arriving[position].Select(link => link.Source).Distinct()];
            var symbols = new Digraph([.. alternative.Positions.Prepend(0).Select(Senders)]);
            var reaches = symbols.PathsAmong(0, symbols.Count);
            foreach (var leaving in links[alternative].Where(link => IsPromotable(alternative.At(link.Source), link.From)))
            {
                foreach (var returning in arriving[leaving.Source].Where(link => reaches.Has(leaving.Target, link.Source)))
                {
                    augmented[alternative.At(leaving.Source).Number].Add(leaving.From, returning.To);
                }
            }
        }

        return augmented;

        bool IsPromotable(Nonterminal node, int attribute) =>
            !induced[node.Number].InputsOf(attribute).Append(attribute).Any(source => cosignificant.Contains((node, source)));
    }

    /// <summary>The edges between different positions, with each end in its own nonterminal's numbering.</summary>
    private static List<(int Source, int From, int Target, int To)> Links(Alternative alternative) =>
    [
        .. from edge in alternative.Edges
           let source = alternative.PositionOf(edge.From)
           let target = alternative.PositionOf(edge.To)
           where source != target
           select (source, edge.From - alternative.Offset(source), target, edge.To - alternative.Offset(target)),
    ];
}
