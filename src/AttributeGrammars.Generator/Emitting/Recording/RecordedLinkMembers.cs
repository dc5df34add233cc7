using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Demand;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Recording;

/// <summary>The same in an incremental grammar, where the library decides which nodes keep their values.</summary>
internal sealed class RecordedLinkMembers(DemandPlan plan, NodeType type) : LinkMembers(plan, type)
{
    public const string RecordedNode = Runtime.Services + "IRecordedNode";
    public const string Updates = Runtime.Services + "Updates";

    private const string Links = Runtime.Services + "RecordedLinks";

    private static readonly Expression RecordingLinker = $"(({Runtime.Services}RecordingLinker){Linker})";

    protected override IEnumerable<Line> PlaceFields() =>
    [
        LinkFields.Declaration(Type, "internal", Links, LinkFields.Links),
        .. StoresOfRecords.Where(store => !store.Own.IsMethod).Select(store => store.VertexField).Distinct()
            .Select(vertex => LinkFields.Declaration(Type, "internal", "int", vertex)),
        new($"ref {Links} {RecordedNode}.Links => ref {Field(LinkFields.Links)};"),
        new($"bool {RecordedNode}.IsTraced => {(Plan.Grammar.Options.Trace == true ? "true" : "false")};"),
        new($"void {Runtime.Services}IUpdatedNode.Prepare(string attribute) => {Updates}.Prepare(this, attribute);"),
    ];

    protected override IEnumerable<Statement> Entering(Production production)
    {
        Expression fields = $"ref {Field(LinkFields.LinkedTree)}, ref {PlaceMembers.PlaceIn(Type)}, ref {Field(LinkFields.Links)}";
        var needsNothing = Plan.Grammar.NeedsNothing(production) ? "true" : "false";
        yield return new Line($"if (!{RecordingLinker}.Enter(this, {fields}, __above, __at, __i, needsNothing: {needsNothing})) return;");
        if (Plan.Grammar.HasParts(production))
        {
            yield return new Line($"{RecordingLinker}.LinkParts(this);");
        }
    }

    protected override List<Statement> Forgetting(Production production)
    {
        var stores = Plan.AllStores(Type).Where(store => store is { IsRemembered: true, Own.IsMethod: false }).ToList();
        var vertices = stores.Select(Expression (store) => $"{store.Vertex} = ");
        Line[] own = stores.Count == 0 ? [] : [new($"{Expression.Concat(vertices)}0;")];
        return [.. base.Forgetting(production), .. own];
    }
}
