using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>How a production that copies an inherited slot with parameters sends its children's reads to the top of the copies.</summary>
internal sealed class CopierMembers(DemandPlan plan, Production production, Slot slot)
{
    private readonly string fieldName = $"__topmost_{slot.Identifier}";

    public string Interface => $"{plan.Grammar.Slots.AnyDeclaration(slot).Owner.Id}.{NameFor(slot)}";

    /// <summary>What a child gets, in place of the copy.</summary>
    public Expression Value => $"{Copiers}.Topmost<{Interface}>(this, {Topmost}).Own{Signature.SharedFor(slot).ArgumentList}";

    public Line Forgetting => new($"{Topmost} = null;");

    private string Copiers => Runtime.Services + (plan.Grammar.IsIncremental ? "RecordedCopiers" : "Copiers");

    private Text Topmost => Field(fieldName);

    public static IEnumerable<CopierMembers> Of(DemandPlan plan, Production production) =>
        production.Equations.Where(plan.IsSkippedCopy).Select(copy => copy.Target.Slot).Distinct()
            .Select(copied => new CopierMembers(plan, production, copied));

    public static Line InterfaceFor(Slot slot, string access)
    {
        var (name, shared) = (NameFor(slot), Signature.SharedFor(slot));
        return new($"{access} interface {name} : {Runtime.Services}ICopier<{name}> {{ {shared.Type} Own{shared.ParameterList}; }}");
    }

    public IEnumerable<Line> Members()
    {
        var copies = production.Equations.Where(equation => equation.Target.Slot == slot && plan.IsSkippedCopy(equation)).ToList();
        var (common, shared) = ($"{Runtime.Services}ICopier<{Interface}>", Signature.SharedFor(slot));
        Expression place = plan.Grammar.IsIncremental
            ? $"ref {Field(LinkFields.Links)}"
            : (Expression)$"{Field(LinkFields.Parent)}, {Field(LinkFields.Child)}";
        var positions = string.Join(" or ", copies.Select(copy => FormattableString.Invariant($"{copy.Target.Position}")));
        return
        [
            LinkFields.Declaration(production.Type, "private", Interface + "?", fieldName),
            new($"ref {Interface}? {common}.Topmost => ref {Topmost};"),
            new($"{Interface}? {common}.Above => {Copiers}.Above<{Interface}>({place});"),
            new($"bool {common}.CopiesTo(int __at) => __at is {positions};"),
            new($"{shared.Type} {Interface}.Own{shared.ParameterList} => {DemandValues.Of(plan, production, copies[0], shared)};"),
        ];
    }

    private Text Field(string name) => NodeFields.ValueIn(production.Type, name);

    private static string NameFor(Slot slot) => $"__ICopierOf{slot.Identifier}";
}
