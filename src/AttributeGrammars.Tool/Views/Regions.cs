using AttributeGrammars.Core;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Parallel;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Tool.Graphs;

namespace AttributeGrammars.Tool.Views;

/// <summary>The groups of attributes that no rule joins, as parallel evaluation finds them. It needs a schedule, and so do these.</summary>
internal sealed class Regions(CheckedGrammar grammar)
{
    private readonly Dictionary<Production, Partition> partitions = grammar.Schedule is null
        ? []
        : grammar.Lowered.Productions.ToDictionary(production => production, production => new Partition(production));

    /// <summary>The parts of a production in which something is computed.</summary>
    public List<IReadOnlyList<Vertex>> Of(Production production, Graph graph) =>
    [
        .. from part in partitions.GetValueOrDefault(production)?.Parts ?? []
           where production.Equations.Any(equation => part.Contains(equation.Target))
           select part.Select(occurrence => graph.Find(production, occurrence)).OfType<Vertex>().Distinct().ToList(),
    ];

    /// <summary>The declared attributes, grouped so that no tree joins two groups. The largest group comes first.</summary>
    public List<IReadOnlyList<string>> OfGrammar()
    {
        var parts = (
            from pair in partitions
            from part in pair.Value.Parts
            select part.Select(occurrence => (OwnerOf(pair.Key, occurrence).Id, occurrence.Slot)).ToList()).ToList();
        var all = parts.SelectMany(part => part).Distinct().ToList();
        var numbers = all.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var sets = new DisjointSets(all.Count);
        parts.ForEach(part => part.ForEach(attribute => sets.Join(numbers[part[0]], numbers[attribute])));
        return
        [
            .. all.GroupBy(attribute => sets.Find(numbers[attribute]))
                .Select(region => region.Select(Name).OfType<string>().Distinct().Order(StringComparer.Ordinal).ToList())
                .Where(region => region.Count > 0)
                .OrderByDescending(region => region.Count),
        ];
    }

    private static NodeType OwnerOf(Production production, Occurrence occurrence) =>
        !occurrence.IsOnThisNode ? production.ChildAt(occurrence.Position).Symbol.Type
        : production.Locals.Contains(occurrence.Slot) ? production.Type
        : production.Left.Type;

    private string? Name((string Type, Slot Slot) attribute) =>
        grammar.Lowered.Slots.DeclarationIn(grammar.Lowered.Hierarchy.Find(attribute.Type)!, attribute.Slot)?.ToString();
}
