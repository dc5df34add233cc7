using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax;

namespace AttributeGrammars.Core.Extensions;

/// <summary>Finds what an extension asks of imported types that their compiled code has no room for.</summary>
internal sealed class ContractUses(LoweredGrammar grammar, Promises promises, NodeType host)
{
    private readonly Hierarchy hierarchy = grammar.Hierarchy;
    private readonly string hostName = host.Published!.Contract.Assembly;

    public static IEnumerable<Finding> Check(LoweredGrammar grammar, Promises promises, Parsers parsers)
    {
        if (grammar.Hierarchy.Types.FirstOrDefault(type => type is { IsImported: true, Options: not null }) is not { } host)
        {
            return [];
        }

        var uses = new ContractUses(grammar, promises, host);
        var own = grammar.Hierarchy.OwnTypes.ToList();
        var ofRules = own.SelectMany(type => type.Rules).Select(uses.OfRule).OfType<Finding>();
        return own.Where(type => type.IsProduction).SelectMany(uses.OfSlots)
            .Concat(ofRules).Concat(parsers.Plans.SelectMany(uses.OfParser));
    }

    private IEnumerable<Rule> RulesOf(Func<Publication, bool> isWanted) =>
        hierarchy.Types.Where(type => type.Published is { } published && isWanted(published)).SelectMany(type => type.Rules);

    private IEnumerable<Finding> OfSlots(NodeType production)
    {
        if (hierarchy.Lineage(production).FirstOrDefault(type => type.IsImported) is not { } above)
        {
            yield break;
        }

        var contract = $"the contract of {above.Published!.Contract.Assembly}";
        var passing = promises.SymbolOf(production).Slots.Where(slot => slot.InvolvesParent);
        foreach (var slot in passing.Except(promises.SymbolOf(above).Slots))
        {
            yield return slot.Destination is { } collection
                ? new(Problem.OutsideContract, PlaceOfContribution(production, collection),
                    $"Contributions to {collection} leave {production.Name}, but by {contract} none leaves any {above.Name}, so parents "
                    + $"don't pass them on. Collect them in an [Aspect], or in a node at or below {production.Name}.")
                : new(Problem.OutsideContract, PlaceOfNeed(production, slot),
                    $"{production.Name} needs {slot.Name} from above, but by {contract} no {above.Name} does, so parents don't give it. "
                    + $"Declare it in an [Aspect], or define it at or below {production.Name}.");
        }
    }

    private Place PlaceOfContribution(NodeType production, Declared collection) =>
        hierarchy.Lineage(production).Where(type => !type.IsImported).SelectMany(type => type.Rules)
            .FirstOrDefault(rule => hierarchy.TargetOf(rule) == collection)?.Place ?? Place.OfType(production.Id);

    private Place PlaceOfNeed(NodeType production, Slot slot) =>
        grammar.Slots.DeclarationIn(production, slot) is { Owner.IsImported: false } own
            ? Place.OfMember(own.Owner.Id, own.Attribute.Name)
            : Place.OfType(production.Id);

    private Finding? OfRule(Rule rule)
    {
        var (target, ofHost) = (hierarchy.TargetOf(rule), RulesOf(published => published.IsOfHost));
        var isOnDemand = grammar.Options.OnDemand == true;
        var message = rule switch
        {
            { Kind: RuleKind.Do } when isOnDemand && !ofHost.Any(other => other.Kind == RuleKind.Do) =>
                $"{hostName} is evaluated on demand and has no effect of its own, so it looks for none, and this would never run. "
                + "Make it an attribute, and read that.",
            { To: not null } when isOnDemand && !ofHost.Any(other => other.To is not null && hierarchy.TargetOf(other) == target) =>
                $"{hostName} gives no contribution to {target} a 'to', so its nodes don't sort them. Leave 'to' out.",
            { Kind: RuleKind.Fixpoint } when isOnDemand && target?.Owner.Published is { } owner && !HasFixpoint(target, owner) =>
                $"{owner.Contract.Assembly} gives {target} no Fixpoint, so it doesn't iterate it. Give one to an attribute of your own.",
            _ => null,
        };
        return message is null ? null : new(Problem.OutsideContract, rule.Place, message);
    }

    private bool HasFixpoint(Declared attribute, Publication owner) => RulesOf(published => published.Contract == owner.Contract)
        .Any(rule => rule.Kind == RuleKind.Fixpoint && hierarchy.TargetOf(rule) == attribute);

    private IEnumerable<Finding> OfParser(ParserPlan plan)
    {
        var hostPrints = hierarchy.Types.Any(type => type is { IsImported: true, Syntax.Options.Print: true });
        if (plan is { Grammar.Source.Print: true, Start.IsImported: false } && !hostPrints)
        {
            yield return new(Problem.ConflictingOptions, Place.OfType(plan.Start.Id),
                $"{plan.Start.Name} asks for Print, but the nodes of {hostName} were compiled without it. "
                + $"Remove that option, or set it on {host.Name}.");
        }
    }
}
