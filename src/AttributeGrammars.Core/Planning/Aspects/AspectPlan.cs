using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Planning.Aspects;

/// <summary>
/// In what order an aspect's rules are tried on a node. They go by its type when it is read, so a production that the aspect
/// has never met fares like one that it knows and has no rule for.
/// </summary>
/// <param name="grammar">The nodes' types, with the aspect's attributes.</param>
internal sealed class AspectPlan(Aspect aspect, LoweredGrammar grammar)
{
    private readonly Hierarchy hierarchy = grammar.Hierarchy;

    public LoweredGrammar Grammar => grammar;

    /// <summary>Inherited attributes of one name and type share a store, so that a copy can go from one to another.</summary>
    public IEnumerable<AspectStore> Stores => aspect.Attributes
        .GroupBy(each => (each.Declaration.Name, each.Declaration.TypeKey, OwnerOfStore(each)))
        .Select((same, number) => StoreOf([.. same], number));

    private static string? OwnerOfStore(AspectAttribute attribute) =>
        attribute.Declaration.Kind == AttributeKind.Inherited ? null : attribute.Node;

    private AspectStore StoreOf(List<AspectAttribute> attributes, int number)
    {
        var declared = attributes.ConvertAll(attribute => hierarchy.Attribute(attribute.Node, attribute.Declaration.Name)!);
        var rules = aspect.Rules.Where(each => declared.Contains(hierarchy.TargetOf(each.Rule)!)).ToList();

        // To test for a computed child is to compute it, so the others come first.
        var nearestFirst = rules.OrderBy(IsForComputedChild).ThenByDescending(DepthOf).ToList();
        var definitions = nearestFirst.Where(each => each.Rule.Kind != RuleKind.Fixpoint && !each.Rule.Kind.IsContribution())
            .ToLookup(IsDefault);
        return new(FormattableString.Invariant($"{attributes[0].MethodName}_{number + 1}"), attributes)
        {
            Rules = [.. definitions[false]],
            Defaults = [.. definitions[true]],
            Fixpoints = nearestFirst.FindAll(each => each.Rule.Kind == RuleKind.Fixpoint),
            Contributions = [.. rules.Where(each => each.Rule.Kind.IsContribution()).OrderBy(DepthOf)],
        };
    }

    private int DepthOf(AspectRule rule) => hierarchy.Lineage(hierarchy.Find(rule.Node)!).Count;

    private bool IsForComputedChild(AspectRule rule) => hierarchy.Attribute(rule.Node, rule.Rule.Target!.Owner) is not null;

    private bool IsDefault(AspectRule rule) => rule.Rule.Target!.Owner.Length == 0
        && !hierarchy.Lineage(hierarchy.Find(rule.Node)!).Any(type => type.IsProduction || type.Attributes.Exists(each => each.Forward));
}

/// <summary>One value that an aspect keeps for each node.</summary>
/// <param name="Identifier">Unique in the aspect, for generated names.</param>
internal sealed record AspectStore(string Identifier, IReadOnlyList<AspectAttribute> Attributes)
{
    public AttributeDeclaration Declaration => Attributes[0].Declaration;

    public bool IsInherited => Declaration.Kind == AttributeKind.Inherited;

    /// <summary>Those that are tried before a node's forward, nearest first. For an inherited attribute, those of parents.</summary>
    public required IReadOnlyList<AspectRule> Rules { get; init; }

    /// <summary>Those that are tried after it.</summary>
    public required IReadOnlyList<AspectRule> Defaults { get; init; }

    public required IReadOnlyList<AspectRule> Fixpoints { get; init; }

    /// <summary>They add up, those of bases first.</summary>
    public required IReadOnlyList<AspectRule> Contributions { get; init; }
}
