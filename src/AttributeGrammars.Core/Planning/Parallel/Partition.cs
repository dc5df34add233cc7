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
            .. production.Left.Slots.Concat(production.Locals).Select(Occurrence.OnThisNode),
            .. production.Children.SelectMany(child => child.Symbol.Slots.Select(child.At)),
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

        foreach (var occurrence in all)
        {
            if (production.ChildOf(occurrence)?.ComputedBy is { } tree)
            {
                sets.Join(numbers[occurrence], numbers[new(0, tree)]);
            }
        }

        Parts = [.. all.GroupBy(occurrence => sets.Find(numbers[occurrence])).Select(part => part.ToList())];
        var numbered = Parts.SelectMany((part, i) => part.Select(occurrence => (Occurrence: occurrence, Part: i)));
        parts = numbered.ToDictionary(pair => pair.Occurrence, pair => pair.Part);
        var written = production.Equations.Where(equation => equation.Origin is null).ToLookup(equation => parts[equation.Target]);
        Weights = [.. Parts.Select((_, i) => written[i].Count())];
    }

    public IReadOnlyList<IReadOnlyList<Occurrence>> Parts { get; }

    /// <summary>How many written rules each part has.</summary>
    public IReadOnlyList<int> Weights { get; }

    public int PartOf(Occurrence occurrence) => parts[occurrence];
}
