using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>How a production says where its contributions go, in a grammar where some have a <c>to</c>.</summary>
internal sealed class AddressMembers(DemandPlan plan, Production production)
{
    public const string Interface = Runtime.Services + "IAddressingNode";

    private static readonly Local Addresses = new(Runtime.Services + "Addresses", "__addresses");

    private readonly DemandValues values = DemandValues.OutsideRules(plan, production);

    public static NodeMethod Address { get; } = new(Interface, "void", nameof(Address), Addresses);

    public List<Statement> Body() =>
    [
        .. from collection in plan.Hierarchy.AddressedCollections.OrderBy(NodeCode.NameOf, StringComparer.Ordinal)
           let statements = For(collection).ToList()
           where statements.Count > 0
           select Line.Block($"if ({Addresses}.Collection == {NodeCode.NameOf(collection)})", statements),
    ];

    private IEnumerable<Line> For(Declared collection)
    {
        if (plan.Encloses(production, collection))
        {
            yield return new($"{Addresses}.Enclose(this);");
        }

        foreach (var sending in production.Sendings.Where(own => own.Collection.Attribute == collection))
        {
            var items = values.ValueOf(sending.Items);
            Expression nearest = $"{Addresses}.Nearest<{sending.Collection.Collector.Id}>()";
            var collector = sending.Address is { } address ? ValueOf(address) : nearest;
            yield return new($"{Addresses}.Add<{sending.Items.Slot.Type}>({collector}, () => {items});");
        }

        foreach (var child in plan.Surveyed(production, collection))
        {
            yield return new($"{Addresses}.Include({values.NodeOf(child)});");
        }
    }

    /// <summary>A trace has an address as a step, but not as an input of whichever collection was read first.</summary>
    private Expression ValueOf(Occurrence address) => plan.Find(production.Type, address.Slot) is not null
        ? values.ValueOf(address)
        : DemandValues.Of(plan, production, production.EquationFor(address)!, Signature.SharedFor(address.Slot));
}
