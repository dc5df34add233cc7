using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Demand;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Recording;

/// <summary>The same in an incremental grammar, where each getter tells the tree who has read it.</summary>
internal sealed class RecordedStoreMembers(DemandPlan plan, NodeType type) : StoreMembers(plan, type)
{
    public const string Reads = Runtime.Services + "RecordedReads";

    private Text Links => NodeFields.ValueIn(Type, LinkFields.Links);

    protected override Expression IsKnown(Store store) => $"{Reads}.IsKnown(ref {store.State}, {LinkedTree}, ref {store.Vertex})";

    protected override IEnumerable<Line> Fields(Store store) => store is { IsRemembered: true, Own.IsMethod: false, Owner.IsRecord: false }
        ? base.Fields(store).Append(LinkFields.Declaration(Type, "internal", "int", store.VertexField))
        : base.Fields(store);

    protected override Line[] Running(Store store, Expression rule, Expression slow)
    {
        Expression fields = $"{LinkedTree}, ref {Links}, ref {store.State}, ref {store.Vertex}";
        return
        [
            new($"if (!{Reads}.TryStart(this, {fields}, {store.Memo}, out var run)) {slow}"),
            new($"return run.Finish<{store.Own.Type}>({rule}, ref {store.State}, ref {store.Value});"),
        ];
    }

    protected override Line[] Finding(Store store, Expression slow) =>
    [
        new($"if ({Reads}.Find(ref {store.State}, ref {store.Value}, {LinkedTree}, key) is not {{ }} row) {slow}"),
        new($"if ({Reads}.IsKnown(row, {LinkedTree})) return row.Value;"),
    ];

    protected override Line[] RunningRow(Store store, Expression rule, Expression slow) =>
    [
        new($"if (!{Reads}.TryStart(this, {LinkedTree}, ref {Links}, row, {store.Memo}, out var run)) {slow}"),
        new($"return run.Finish<{KeyOf(store)}, {store.Own.Type}>({rule}, row);"),
    ];

    protected override Expression AskParent(Store store, Text node, IReadOnlyList<Expression> arguments)
    {
        List<Expression> all = [$"{node}.{Links}.Child", $"{node}.{Links}.Index", .. arguments];
        return $"{Reads}.Source<{Plan.SourceOf(store.Slot)}>(ref {node}.{Links}, {node}).For({all})";
    }

    protected override Expression Settings(Store store)
    {
        List<Expression> settings = [$"AreSame = static (one, other) => {SameValues.Of(Plan.Grammar, store.Slot, $"one", $"other")}"];
        if (!store.Own.IsMethod)
        {
            settings.Add($"Vertex = static node => ref node.{store.Vertex}");
        }

        if (store.Slot.IsInherited)
        {
            settings.Add($"IsInherited = true");
        }

        return $" {{ {settings} }}";
    }
}
