using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>The fields and getters of the attributes that a type declares.</summary>
internal sealed class AttributeMembers(TypeContext context)
{
    private const string NodeState = Runtime.Services + "NodeState";
    private const string CurrentValues = Runtime.Services + "CurrentValues";
    private const string Need = "__Need";

    private readonly NodeType type = context.Type;
    private readonly Expression state = VisitNames.StateOf(context.Type);

    /// <summary>For the type at the top of a hierarchy: the node's state, whose field must come first to need no padding.</summary>
    public IEnumerable<Statement> OfState() =>
    [
        NodeFields.EvaluationDeclaration(type, "internal", "long", VisitNames.State),
        new Line($"ref long {VisitNames.ScheduledNode}.State => {state};"),
        new Line($"bool {VisitNames.ScheduledNode}.HasValues => {Fresh($"{NodeState}.Has({state}, 0)")};"),
        new Line($"internal void {Need}(string name, int flag = 0) {{ {Needing} }}") { Attribute = Runtime.Inlined },
    ];

    /// <summary>That of a member which only this type and those below it use.</summary>
    public string PrivateAccess => type.IsSealed ? "private" : "private protected";

    /// <summary>Whether the node is finished, and its subtree too small for a recursion to need a look at the stack.</summary>
    public Expression IsShallow => context.Plan.Updates switch
    {
        null => Fresh($"{NodeState}.IsShallow({state})"),
        { HasUnseenReads: true } => $"false",
        _ => $"{NodeState}.IsShallow({state}) && {IsCurrent}",
    };

    private Expression IsCurrent => $"{ChangeCode.NodeChanges}.IsCurrent(ref {PlaceMembers.PlaceIn(type)})";

    private Expression Needing => context.Plan.Updates switch
    {
        null => Demanding($"{NodeState}.Has({state}, flag)", "name"),
        { HasUnseenReads: true } => $"{CurrentValues}.DemandAndReport(this, {state}, ref {PlaceMembers.PlaceIn(type)}, name, flag);",
        _ => $"if (!{IsCurrent}) {CurrentValues}.Demand(this, {state}, name, flag);",
    };

    public IEnumerable<Statement> Of(Declared declared)
    {
        var attribute = declared.Attribute;
        if (!context.Storage.Fields.Has(declared))
        {
            var name = CSharpText.Literal(attribute.Name);
            yield return new Line($"{NodeCode.HeaderOf(attribute)} => throw {Runtime.Failures}.NotKept(this, {name});");
            yield break;
        }

        if (attribute.Timing == Timing.Default)
        {
            var access = attribute.HasPrivateType ? PrivateAccess : "internal";
            yield return NodeFields.Declaration(type, access, attribute.Type, context.Names.FieldName(declared));

            var value = new AttributeValue(context.Grammar.Slots.Of(declared), Text.This, attribute.Type, context.Names.Field(declared));
            yield return new Line($"{NodeCode.HeaderOf(attribute)} {{ get {{ {Check(declared)} return {value}; }} }}");
        }

        if (context.Storage.FlagOf(declared) is null)
        {
            yield return NodeFields.Declaration(type, "internal", "long", context.Names.StampName(declared));
        }
    }

    /// <summary>The statement by which a getter makes sure that its attribute's turn has come.</summary>
    public Expression Check(Declared declared)
    {
        var name = CSharpText.Literal(declared.Attribute.Name);
        return context.Storage.FlagOf(declared) switch
        {
            0 => $"{Need}({name});",
            { } bit => $"{Need}({name}, {bit});",
            null => Demanding($"{NodeState}.HasSince({state}, {NodeFields.ValueIn(type, context.Names.StampName(declared))})", name),
        };
    }

    private Expression Demanding(Expression hasValue, string name) => $"if (!{Fresh(hasValue)}) {Runtime.Walk}.Demand(this, {name});";

    /// <summary>The test, made so that a value from an earlier evaluation doesn't count where an unseen read could ask for it.</summary>
    private Expression Fresh(Expression test) => context.Plan.HasUnseenReads ? $"({NodeState}.Refresh({state}) && {test})" : test;
}
