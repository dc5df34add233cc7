using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>The statements by which a production makes its twin around new children, as its <see cref="CopyPlan"/> says.</summary>
/// <param name="held">The members whose nodes are replaced, in the descriptor's order, each with the expression that gives it.</param>
/// <param name="cleared">The evaluator's fields that a clone must not keep.</param>
internal sealed class RebuildCode(NodeType type, List<(Member Member, string Access)> held, IEnumerable<Expression> cleared)
{
    public const string Twin = "__twin";
    public const string UnevaluatedClone = $"{Runtime.Services}TreeCopier.Unevaluated(base.MemberwiseClone())";

    private const string Children = "__new";
    private const string ChildrenType = Runtime.Services + "NewChildren";

    private readonly CopyPlan plan = type.Copying;
    private readonly FieldCode fields = new();

    public static Local NewChildren { get; } = new(ChildrenType, Children);

    /// <summary>A single statement is an expression that gives the twin.</summary>
    public IEnumerable<Expression> Statements() => plan switch
    {
        { Obstacle: { } obstacle } => [$"throw {Runtime.Failures}.NotCopyable(this, {CSharpText.Literal(obstacle)});"],
        { CallsConstructor: true, SetsChildren: false } => [$"{Construction(NewNodes)};"],
        _ => [.. Assembling().ToList(), .. fields.Declarations.Select(line => new Text(line))],
    };

    private static string LocalFor(Member member) => $"__new_{member.Name}";

    private static string NewNodes(Member member, string access) => $"{Children}.{(member.Shape.IsList ? "ForEach" : "For")}({access})";

    /// <summary>One node, or an array of them, as a value of the shape.</summary>
    public static string As(Shape shape, string nodes) => shape.Holder switch
    {
        Holder.List or Holder.ListInterface => $"global::System.Linq.Enumerable.ToList<{shape.ItemType}>({nodes})",
        Holder.ImmutableArray or Holder.ImmutableList =>
            $"global::System.Collections.Immutable.{shape.Holder}.CreateRange<{shape.ItemType}>({nodes})",
        _ => nodes,
    };

    private IEnumerable<Expression> Assembling()
    {
        foreach (var (member, access) in held)
        {
            yield return $"var {LocalFor(member)} = {NewNodes(member, access)};";
        }

        var start = plan.CallsConstructor ? Construction((member, _) => LocalFor(member)) : $"({type.Id}){UnevaluatedClone}";
        yield return $"var {Twin} = {start};";
        foreach (var field in plan.CallsConstructor ? [] : cleared)
        {
            yield return $"{Twin}.{field} = default;";
        }

        foreach (var statement in plan.Restored.Select(field => fields.Copy(field, "this", Twin)).Concat(held.SelectMany(Storing)))
        {
            yield return new Text(statement);
        }

        foreach (var (field, number) in plan.Redirected.Select((field, i) => (field, i + 1)))
        {
            var own = FormattableString.Invariant($"__own{number}");
            var found = $"{Children}.{(field.Shape.IsList ? "OwnAmong" : "Own")}<{field.Shape.Node}>({Items(field)})";
            yield return $"if ({found} is {{ }} {own}) {fields.Assign(field, Twin, As(field.Shape, own))}";
        }

        yield return $"return {Twin};";
    }

    private IEnumerable<string> Storing((Member Member, string Access) entry)
    {
        var (member, access) = entry;
        foreach (var field in member.Fields)
        {
            yield return fields.Assign(field, Twin, As(field.Shape, NodesFor(field, member, access)));
        }

        if (plan.Checked.Contains(member.Name))
        {
            yield return $"{ChildrenType}.Check({Twin}, {CSharpText.Literal(member.Name)}, {LocalFor(member)});";
        }
    }

    private string Items(StoredField field)
    {
        var value = fields.Read(field, "this");
        return field.Shape.Holder == Holder.ImmutableArray ? $"({value}).IsDefault ? null : {value}" : value;
    }

    /// <summary>A second field may have been given other nodes since. Those are no children, and stay as they are.</summary>
    private string NodesFor(StoredField field, Member member, string access)
    {
        var isOnlyField = member.Aliases.All(alias => alias.Access == access) && field.Shape.Node == member.Node;
        var method = $"{ChildrenType}.{(member.Shape.IsList ? "ReplaceEach" : "Replace")}<{field.Shape.Node}>";
        return isOnlyField ? LocalFor(member) : $"{method}({Items(field)}, {access}, {LocalFor(member)})";
    }

    private string Construction(Func<Member, string, string> nodesOf)
    {
        var arguments = type.Members.Where(member => member.IsParameter).Select(member => NodeCode.Argument(type, member, ValueOf(member)));
        var kept = plan.Initialized.Select(CSharpText.Identifier).Concat(NodeCode.LocationFields(type)).ToList();
        var initializer = kept.Count == 0 ? "" : $" {{ {string.Join(", ", kept.Select(name => $"{name} = this.{name}"))} }}";
        return $"new {type.Id}({string.Join(", ", arguments)}){initializer}";

        string ValueOf(Member member) => held.Find(entry => entry.Member.Name == member.Name) is { Access: { } access }
            ? As(member.Given.IsList ? member.Given : member.Shape, nodesOf(member, access))
            : member.Access!;
    }
}
