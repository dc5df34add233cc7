using AttributeGrammars.Core.Support;
using Arc = (int From, int To);

namespace AttributeGrammars.Core.Analysis;

/// <summary>Looks below an apparent cycle for the node where it needs two productions at once.</summary>
internal static class Divergence
{
    private const int MostNodes = 200;
    private const int MostProductionsNamed = 3;

    public static string Explain(AbsoluteTest test, Alternative suspect, List<int> cycle, CancellationToken cancellation)
    {
        var pending = new Queue<(Nonterminal Node, List<Arc> Arcs)>();
        HashSet<string> seen = [];
        Descend(suspect, [cycle]);
        string? partial = null;
        for (var taken = 0; pending.Count > 0 && taken < MostNodes; taken++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (node, arcs) = pending.Dequeue();
            var offers = test.Grammar.AlternativesOf(node)
                .Select(alternative => (Alternative: alternative, Paths: PathsFor(arcs, test.GraphOf(alternative))))
                .ToLookup(offer => offer.Paths.TrueForAll(path => path.Count > 0));
            List<Alternative> GiversOf(int arc) =>
                [.. offers[false].Where(offer => offer.Paths[arc].Count > 0).Select(offer => offer.Alternative)];
            var givers = Enumerable.Range(0, arcs.Count).Select(GiversOf).ToList();
            if (givers.TrueForAll(some => some.Count > 0))
            {
                partial = Describe(node, arcs, givers);
                if (!offers.Contains(true))
                {
                    return partial;
                }
            }

            foreach (var (alternative, paths) in offers[true])
            {
                Descend(alternative, paths);
            }
        }

        return partial ?? "its edges come from different subtrees";

        void Descend(Alternative parent, List<List<int>> paths)
        {
            var crossings = paths.SelectMany(parent.Crossings);
            foreach (var child in crossings.GroupBy(crossing => crossing.Position, crossing => (crossing.From, crossing.To)))
            {
                List<Arc> arcs = [.. child.Distinct().OrderBy(arc => arc)];
                if (seen.Add(FormattableString.Invariant($"{parent.At(child.Key).Number} {string.Concat(arcs)}")))
                {
                    pending.Enqueue((parent.At(child.Key), arcs));
                }
            }
        }
    }

    private static List<List<int>> PathsFor(List<Arc> arcs, Digraph graph) => arcs.ConvertAll(arc => graph.Path(arc.From, arc.To));

    private static string Describe(Nonterminal node, List<Arc> arcs, List<List<Alternative>> givers)
    {
        var needs = arcs.Select((arc, i) => $"{Name(arc)} from {Wording.Series([.. Names(givers[i])], "or")}");
        var giver = node.Sequence?.Name ?? node.Symbol.Type.Name;
        return $"it needs {Wording.Series([.. needs.Distinct()])}, and no {giver} gives {(arcs.Count == 2 ? "both" : "them all")}";

        string Name(Arc arc) => node.Attributes[arc.From].Slot == node.Attributes[arc.To].Slot
            ? $"a way for {node.Attributes[arc.To].Slot}"
            : $"{node.Attributes[arc.From].Slot} → {node.Attributes[arc.To].Slot}";
    }

    private static IEnumerable<string> Names(List<Alternative> alternatives) =>
        alternatives.Take(MostProductionsNamed).Select(Name).Concat(alternatives.Count > MostProductionsNamed ? ["others"] : []);

    private static string Name(Alternative alternative) => (alternative.Left.Sequence, alternative.Right.Count) switch
    {
        (null, _) => alternative.Production.Type.Name,
        ({ IsList: true }, 0) => "an empty list",
        ({ IsList: true }, _) => "a list with elements",
        (_, 0) => "an absent child",
        _ => "a present child",
    };
}
