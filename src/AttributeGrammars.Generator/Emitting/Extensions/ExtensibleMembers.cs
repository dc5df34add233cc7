using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Demand;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Extensions;

/// <summary>How a node is linked in an extensible grammar, where it also has a number, and shows aspects its place.</summary>
internal sealed class ExtensibleMembers(DemandPlan plan, NodeType type) : LinkMembers(plan, type)
{
    public const string Interface = Runtime.Services + "IExtensibleNode";

    // Aspects call these on a node's own type, which is quicker than through the interface.
    public const string Number = "__Number";
    public const string Parent = "__Above";
    public const string Forward = "__Forward";

    private const string NumberField = "__ordinal";
    private const string NodeNumber = Runtime.Services + "NodeNumber";

    private static readonly NodeMethod Contributors = new(Interface, "object?[]", nameof(Contributors));

    private string Access => Overriding.ForNodes(Plan.Hierarchy, Type);

    /// <summary>The computed children whose contributions leave them.</summary>
    private List<Child> Sources =>
        Type.IsProduction ? [.. Plan.Grammar.Merged(Type).ComputedChildren.Where(child => child.Contributes)] : [];

    public override IEnumerable<Statement> Members() =>
        [.. base.Members(), .. Forwarding(), .. Contributing(), .. new ForcingMembers(Plan, Type).Members()];

    protected override IEnumerable<Line> PlaceFields() =>
    [
        .. base.PlaceFields(),
        Declaration("int", NumberField),
        new($"{Access} {NodeNumber} {Number}() => {NodeNumber}.Read(ref {Field(LinkFields.LinkedTree)}, ref {Field(NumberField)});"),
        new($"{Access} object? {Parent}() => {Field(LinkFields.Parent)};"),
        new($"{NodeNumber} {Interface}.Number => {Number}();"),
        new($"object? {Interface}.Parent => {Parent}();"),
        new($"int {Interface}.Index => {Field(LinkFields.Index)};"),
    ];

    protected override IEnumerable<Line> Adopting(Production production)
    {
        Expression fields = $"ref {Field(LinkFields.LinkedTree)}, ref {Field(NumberField)}, ref {Field(LinkFields.Parent)}";
        return Plan.Grammar.NeedsNothing(production)
            ? [new($"if (!{Linker}.ClaimNumbered(this, {fields}, __above)) return;"), new($"{Field(LinkFields.Index)} = __i;")]
            : [.. base.Adopting(production), new($"{Field(NumberField)} = {Linker}.NextNumber();")];
    }

    private Expression NodeOf(Child child) => DemandValues.OutsideRules(Plan, Plan.Grammar.Merged(Type)).NodeOf(child);

    private IEnumerable<Line> Forwarding()
    {
        var forward = Sources.Find(child => Plan.Grammar.Slots.DeclarationIn(Type, child.ComputedBy!)!.Attribute.Forward);
        var top = Plan.Hierarchy.RootOf(Type);
        if (forward is not null || top.Id == Type.Id)
        {
            var value = forward is null ? new Null() : NodeOf(forward);
            yield return new($"{Overriding.Internal(Plan.Hierarchy, Type, top)} {top.Id}? {Forward}() => {value};");
        }
    }

    private IEnumerable<Statement> Contributing() =>
        Sources.Count > 0 ? Contributors.In(Plan.Hierarchy, Type, [new Line($"new object?[] {{ {Sources.Select(NodeOf)} }};")])
        : Plan.Hierarchy.IsTop(Type) ? Contributors.In(Plan.Hierarchy, Type, [new Line($"global::System.Array.Empty<object?>();")])
        : [];
}
