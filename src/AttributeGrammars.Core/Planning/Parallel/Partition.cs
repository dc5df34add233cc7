using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Planning.Parallel;

/// <summary>
/// The finest partition of a production's occurrences in which no rule joins two parts. A tree's regions are these parts,
/// glued wherever a parent and its child speak of the same slot.
/// </summary>
internal sealed class Partition
{
    private readonly Dictionary<Occurrence, int> parts;

    public Partition(Production production)
    {
        List<Occurrence> all =
        [
            .. production.Left.Slots.Concat(production.Locals).Select(slot => new Occurrence(0, slot)),
            .. production.Children.SelectMany(child => child.Symbol.Slots.Select(slot => new Occurrence(child.Position, slot))),
        ];
        var numbers = all.Select((occurrence, i) => (occurrence, i)).ToDictionary(pair => pair.occurrence, pair => pair.i);
        var sets = new DisjointSets(all.Count);
        foreach (var equation in production.Equations)
        {
            foreach (var use in equation.Uses)
            {
                sets.Join(numbers[equation.Target], numbers[use.Occurrence]);
            }
        }

        foreach (var occurrence in all.Where(occurrence => occurrence.Position > 0))
        {
            if (production.ChildAt(occurrence.Position).ComputedBy is { } tree)
            {
                sets.Join(numbers[occurrence], numbers[new(0, tree)]);
            }
        }

        Parts = [.. all.GroupBy(occurrence => sets.Find(numbers[occurrence])).Select(part => part.ToList())];
        parts = Parts.SelectMany((part, i) => part.Select(occurrence => (occurrence, i))).ToDictionary(pair => pair.occurrence, pair => pair.i);
        var written = production.Equations.Where(equation => equation.Origin is null).ToLookup(equation => parts[equation.Target]);
        Weights = [.. Parts.Select((_, i) => written[i].Count())];
    }

    public IReadOnlyList<IReadOnlyList<Occurrence>> Parts { get; }

    /// <summary>How many written rules each part has.</summary>
    public IReadOnlyList<int> Weights { get; }

    public int PartOf(Occurrence occurrence) => parts[occurrence];
}
