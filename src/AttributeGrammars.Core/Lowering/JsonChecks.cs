using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Finds the node types that a grammar with <c>Json = true</c> couldn't write, or read back.</summary>
internal static class JsonChecks
{
    public static IEnumerable<Finding> Findings(LoweredGrammar grammar) => grammar.Options.Json == true
        ? grammar.Hierarchy.Types.SelectMany(type => type.Json.Obstacles.Concat(Hidden(grammar.Hierarchy, type))).Distinct()
        : [];

    private static IEnumerable<Finding> Hidden(Hierarchy hierarchy, NodeType type)
    {
        var top = hierarchy.RootOf(type);
        if (type is { IsProduction: true, Json.PrivateTo: { } container }
            && hierarchy.Lineage(type).Any(above => !$"{above.Id}.".StartsWith($"{container}.", StringComparison.Ordinal)))
        {
            yield return new(Problem.NoJson, Place.OfType(type.Id),
                $"{top.Name} can't read a {type.Name} from JSON, because it can't name that type. Make {type.Name} internal.");
        }
    }
}
