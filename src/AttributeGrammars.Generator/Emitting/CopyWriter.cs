using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Parsers;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>Writes the method by which <c>Tree.Copy</c> makes a production's twin, as its <see cref="CopyPlan"/> says.</summary>
/// <param name="held">The members whose nodes are copied, each with the expression that gives it, in the order of the copies.</param>
internal sealed class CopyWriter(CodeWriter code, NodeType type, List<(Member Member, string Access)> held)
{
    public const string Header = $"{Runtime.Node} {Runtime.Node}.Copy({Copier} __copies)";

    private const string Copier = Runtime.Services + "TreeCopier";
    private const string Twin = "__twin";

    private readonly CopyPlan plan = type.Copying;
    private readonly FieldCode fields = new();

    /// <summary>The evaluator's fields that a clone must not keep.</summary>
    public IReadOnlyList<string> Cleared { get; init; } = [];

    /// <summary>Whether the constructor's arguments are all that the twin needs.</summary>
    private bool IsOneCall => plan is { CallsConstructor: true, SetsChildren: false };

    public void Write()
    {
        if (plan.Obstacle is { } obstacle)
        {
            code.Line($"{Header} => throw {Runtime.Failures}.NotCopyable(this, {CSharpText.Literal(obstacle)});");
        }
        else if (IsOneCall)
        {
            code.Line($"{Header} => {Construction(Copies)};");
        }
        else
        {
            code.Method(Header, [.. Statements().ToList(), .. fields.Declarations]);
        }
    }

    private static string Local(Member member) => $"__new_{member.Name}";

    private static string Copies(Member member, string access) => $"__copies.{(member.Shape.IsList ? "OfEach" : "Of")}({access})";

    /// <summary>One node, or an array of them, as a value of the shape.</summary>
    private static string As(Shape shape, string copies) => shape.Holder switch
    {
        Holder.List or Holder.ListInterface => $"global::System.Linq.Enumerable.ToList<{shape.ItemType}>({copies})",
        Holder.ImmutableArray or Holder.ImmutableList => $"global::System.Collections.Immutable.{shape.Holder}.CreateRange<{shape.ItemType}>({copies})",
        _ => copies,
    };

    private IEnumerable<string> Statements()
    {
        foreach (var (member, access) in held)
        {
            yield return $"var {Local(member)} = {Copies(member, access)};";
        }

        var clone = $"({type.Id}){Copier}.Unevaluated(base.MemberwiseClone())";
        yield return $"var {Twin} = {(plan.CallsConstructor ? Construction((member, _) => Local(member)) : clone)};";
        foreach (var field in plan.CallsConstructor ? [] : Cleared)
        {
            yield return $"{Twin}.{field} = null;";
        }

        foreach (var field in plan.Restored)
        {
            yield return fields.Copy(field, "this", Twin);
        }

        foreach (var (member, access) in held)
        {
            foreach (var field in member.Fields)
            {
                yield return fields.Assign(field, Twin, As(field.Shape, CopiesFor(field, member, access)));
            }

            if (plan.Checked.Contains(member.Name))
            {
                yield return $"{Copier}.Check({Twin}, {CSharpText.Literal(member.Name)}, {Local(member)});";
            }
        }

        foreach (var (field, i) in plan.Redirected.Select((field, i) => (field, i)))
        {
            var own = FormattableString.Invariant($"__own{i + 1}");
            var found = $"__copies.{(field.Shape.IsList ? "OwnAmong" : "Own")}<{field.Shape.Node}>({Items(field)})";
            yield return $"if ({found} is {{ }} {own}) {fields.Assign(field, Twin, As(field.Shape, own))}";
        }

        yield return $"return {Twin};";
    }

    private string Items(StoredField field) => fields.Read(field, "this") is var value && field.Shape.Holder == Holder.ImmutableArray
        ? $"({value}).IsDefault ? null : {value}"
        : value;

    /// <summary>A second field may have been given other nodes since. Those are no children, and stay as they are.</summary>
    private string CopiesFor(StoredField field, Member member, string access)
    {
        var isOnlyField = member.Aliases.All(alias => alias.Access == access) && field.Shape.Node == member.Node;
        var method = member.Shape.IsList ? "ReplaceEach" : "Replace";
        return isOnlyField ? Local(member) : $"{Copier}.{method}<{field.Shape.Node}>({Items(field)}, {access}, {Local(member)})";
    }

    private string Construction(Func<Member, string, string> copiesOf)
    {
        var arguments = type.Members.Where(member => member.IsParameter).Select(member => NodeCode.Argument(type, member, ValueOf(member)));
        var settings = plan.Initialized.Select(CSharpText.Identifier).Concat(SyntaxEmitter.LocationFields(type)).Select(name => $"{name} = this.{name}").ToList();
        return $"new {type.Id}({string.Join(", ", arguments)}){(settings.Count > 0 ? $" {{ {string.Join(", ", settings)} }}" : "")}";

        string ValueOf(Member member) => held.Find(entry => entry.Member.Name == member.Name) is { Access: { } access }
            ? As(member.Given.IsList ? member.Given : member.Shape, copiesOf(member, access))
            : member.Access!;
    }
}
