using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Generator.Emitting.Demand;

namespace AttributeGrammars.Generator.Emitting.Extensions;

/// <summary>The evaluator of a host and of its extensions.</summary>
internal sealed class ExtensibleEmitter(DemandPlan plan) : DemandEmitter(plan)
{
    protected override IEnumerable<string> NodeInterfaces =>
        Plan.ForcesInOnePass ? [ExtensibleMembers.Interface, ForcingMembers.Interface] : [ExtensibleMembers.Interface];

    protected override LinkMembers LinksOf(NodeType type) => new ExtensibleMembers(Plan, type);
}
