using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Formulas;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>A production's equations: those of its own slots as overrides, those of its children's as interface members.</summary>
internal sealed class EquationMembers(DemandPlan plan, Production production)
{
    private static readonly Local Position = new("int", "__at");

    /// <summary>The inherited slots that a production defines for its children.</summary>
    public static IEnumerable<IGrouping<Slot, Equation>> ForChildren(Production production) => production.Equations
        .Where(equation => !equation.Target.IsOnThisNode)
        .OrderBy(equation => equation.Target.Position)
        .GroupBy(equation => equation.Target.Slot);

    /// <summary>The name and parameters of the method of a slot's source.</summary>
    public static Expression SourceMethod(Signature slot) =>
        $"For({slot.Declarations.Prepend(DemandValues.IndexParameter.Declaration).Prepend(Position.Declaration)})";

    public IEnumerable<Statement> Members() =>
    [
        .. plan.AllStores(production.Type).SelectMany(MembersFor),
        .. ForChildren(production).Select(Inherited),
        .. CopierMembers.Of(plan, production).SelectMany(copier => copier.Members()),
    ];

    private IEnumerable<Statement> MembersFor(Store store)
    {
        if (!store.Slot.IsInherited && Synthesized(store) is { } equation)
        {
            yield return equation;
        }

        foreach (var member in store.HasFixpoint ? Fixpoint(store) : [])
        {
            yield return member;
        }

        if (store.HasBystanders)
        {
            var takesPart = plan.IsBystander(production, store.Slot) ? "false" : "true";
            var modifiers = Overriding.Internal(plan.Hierarchy, production.Type, store.Owner);
            yield return new Line($"{modifiers} bool {store.Threads}() => {takesPart};");
        }
    }

    private bool IsOwn(Store store) => store.Owner.Id == production.Type.Id;

    private string ModifiersFor(Store store) => Overriding.Private(plan.Hierarchy, production.Type, store.Owner);

    private Line? Synthesized(Store store)
    {
        var signature = store.OfEquation;
        Expression header = $"{ModifiersFor(store)} {store.EquationHeader}";
        if (store.Declaration is null && plan.Find(production.Type, store.Slot) is { Declaration: not null } declared)
        {
            return new($"{header} => this.{declared.Reader}{signature.ArgumentList};");
        }

        if (production.EquationFor(Occurrence.OnThisNode(store.Slot)) is { } equation && !plan.IsBystander(production, store.Slot))
        {
            var value = DemandValues.Of(plan, production, equation, signature);
            return new($"{header} => {Linked(equation.Target, value)};") { Comment = equation.Origin };
        }

        return IsOwn(store) ? new($"{header} => default;") : null;
    }

    /// <summary>A computed child joins the tree as soon as it is made.</summary>
    private Expression Linked(Occurrence target, Expression value)
    {
        if (production.ChildBuiltBy(target) is not { } child)
        {
            return value;
        }

        var isRequired = plan.Find(production.Type, target.Slot)!.Declaration!.Computed!.Holder == Holder.One;
        return Expanded(child, isRequired ? NodeCode.Present(production, child, value) : value);
    }

    private Expression Expanded(Child child, Expression node)
    {
        var store = plan.Find(production.Type, child.ComputedBy!)!;
        Expression place = $"this, {child.Position}, {NodeCode.NameOf(production, child)}";
        Expression around = $"{NodeFields.ValueIn(production.Type, LinkFields.Nesting)}, {ScopeOf(child)}";
        Expression limits = $"{plan.Grammar.MaxExpansionDepth}, {plan.Grammar.MaxExpansionNodes}";
        Expression expansion = $"new {Runtime.Services}Expansion({place}, {around}, {limits})";
        return child switch
        {
            { HasParameters: true } => $"{expansion}.LinkNext({node}, ref {store.Instances})",
            { IsList: true } => $"{expansion}.LinkEach({node})",
            _ => $"{expansion}.Link({node})",
        };
    }

    private Expression ScopeOf(Child child)
    {
        var own = NodeFields.ValueIn(production.Type, LinkFields.Scope);
        return !plan.MayHoldAddressee(child.Symbol.Type) ? new Null() : child.Contributes ? own : (Expression)$"{own}.Inside(this)";
    }

    private IEnumerable<Line> Fixpoint(Store store)
    {
        var header = $"{ModifiersFor(store)} object? {store.Fixpoint}()";
        if (production.FixpointOf(store.Slot) is not { } declared)
        {
            return [new($"{header} => null;")];
        }

        var (field, start, node) = ($"__fixpoint_{store.Stem}", $"__Bottom_{store.Stem}", $"(({production.Type.Id})node)");
        var arguments = StoreMembers.ArgumentsIn(store, $"(({StoreMembers.KeyOf(store)})key!)");
        Expression bottom = $"static (node, key) => {node}.{start}({arguments})";
        var equal = declared.Equal is { } call ? $"static (node, one, other) => {node}.{call.Function.Name}(one, other)" : "null";
        Expression options = $"{plan.Grammar.MaxIterations}, needsSolver: {(plan.NeedsSolver(store) ? "true" : "false")}";
        Expression fixpoint = $"new {Runtime.Services}Fixpoint<{store.Own.Type}>({bottom}, {equal}, {options})";

        var value = new FormulaCode(new DemandValues(plan, production, store.Own, store.Slot)).Of(declared.Bottom);
        var linked = production.ChildBuiltBy(declared.Target) is { } child ? Expanded(child, value) : value;
        return
        [
            new($"{Runtime.HiddenFromDebugger} private static object? {field};"),
            new($"{header} => {field} ??= {fixpoint};"),
            new($"private {store.Own.Type} {start}({store.Own.Declarations}) => {linked};"),
        ];
    }

    private Dispatch Inherited(IGrouping<Slot, Equation> equations)
    {
        var (signature, last) = (Signature.SharedFor(equations.Key), equations.Last());
        Expression header = $"{signature.Type} {plan.SourceOf(equations.Key)}.{SourceMethod(signature)}";
        return new(header, Position) { Body = [.. equations.Select(ArmFor)] };

        Arm ArmFor(Equation equation)
        {
            Expression pattern = ReferenceEquals(equation, last) ? Arm.Otherwise : $"{equation.Target.Position}";
            var origin = equation.Origin is null ? "" : $", by {equation.Origin}";
            var value = plan.IsSkippedCopy(equation)
                ? new CopierMembers(plan, production, equations.Key).Value
                : DemandValues.Of(plan, production, equation, signature);
            return new(pattern, value) { Comment = production.Spell(equation.Target) + origin };
        }
    }
}
