using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.Emitting.Demand;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Recording;

/// <summary>The on-demand evaluator of an incremental grammar, which records what each rule reads.</summary>
internal sealed class RecordedEmitter(DemandPlan plan) : DemandEmitter(plan)
{
    protected override IEnumerable<string> NodeInterfaces => [RecordedLinkMembers.RecordedNode];

    protected override string Starter => RecordedLinkMembers.Updates;

    protected override StoreMembers StoresOf(NodeType type) => new RecordedStoreMembers(Plan, type);

    protected override LinkMembers LinksOf(NodeType type) => new RecordedLinkMembers(Plan, type);

    protected override IEnumerable<Statement> OtherStarts(EvaluateSignature signature, Expression given) =>
        [signature.Reevaluation([new Line($"{Starter}.Reevaluate(this, {given});")])];

    protected override Expression Effect(Production production, Call effect)
    {
        var number = production.Effects.TakeWhile(other => !ReferenceEquals(other, effect)).Count();
        return $"{RecordedStoreMembers.Reads}.Do(this, {number}, () => {base.Effect(production, effect)})";
    }
}
