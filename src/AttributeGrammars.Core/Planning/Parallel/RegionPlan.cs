using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Visits;

namespace AttributeGrammars.Core.Planning.Parallel;

/// <summary>The parts of each production, from which parallel evaluation finds the regions of a tree.</summary>
internal sealed record RegionPlan(IReadOnlyDictionary<Production, Partition> Partitions)
{
    /// <summary>Null if every tree is one region, or if an unseen read might join two.</summary>
    public static RegionPlan? Of(StaticPlan plan)
    {
        if (plan.Grammar.Options.Parallel != true || plan.Schedule.Split is not null || plan.HasUnseenReads)
        {
            return null;
        }

        var partitions = plan.Grammar.Productions.ToDictionary(production => production, production => new Partition(production));
        return partitions.Values.Any(partition => partition.Parts.Count > 1) ? new(partitions) : null;
    }
}
