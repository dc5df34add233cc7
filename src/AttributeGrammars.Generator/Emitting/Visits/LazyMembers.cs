using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Formulas;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>How a static grammar runs a rule when its attribute is read: a getter, and a method in each production.</summary>
internal sealed class LazyMembers(TypeContext context)
{
    public const string LazyReads = Runtime.Services + "LazyReads";

    private readonly NodeType type = context.Type;
    private readonly LoweredGrammar grammar = context.Grammar;
    private readonly VisitNames names = context.Names;
    private readonly AttributeMembers attributes = new(context);

    public IEnumerable<Statement> Members()
    {
        var all = grammar.Hierarchy.Lineage(type).Reverse().SelectMany(SlotsOf);
        return [.. SlotsOf(type).SelectMany(Declaring), .. type.IsProduction ? all.SelectMany(Defining) : []];
    }

    /// <summary>The lazy slots that a type introduces: its attributes, and what <c>base.X</c> means in its rules.</summary>
    private IEnumerable<LazySlot> SlotsOf(NodeType owner)
    {
        var declared = owner.Attributes.Select(attribute => new Declared(owner, attribute));
        var own = declared.Select(each => new LazySlot(owner, grammar.Slots.Of(each), each.Attribute));
        var bases = grammar.RefinementsIn(owner).Select(each => new LazySlot(owner, each.Slot, NodeCode.DeclarationOf(each)));
        return own.Concat(bases).Where(lazy => lazy.Slot.IsLazy);
    }

    private IEnumerable<Statement> Declaring(LazySlot lazy)
    {
        var (attribute, rule) = (lazy.Attribute, names.LazyMember("Rule", lazy.Slot));
        foreach (var member in lazy.Slot.Timing == Timing.OnFirstRead ? Remembering(lazy, rule) : Repeating(lazy, rule))
        {
            yield return member;
        }

        if (!lazy.Slot.IsHidden && !attribute.IsVisible)
        {
            var header = $"{(attribute.HasPrivateType ? attributes.PrivateAccess : "internal")} {attribute.Type}";
            Expression read = $"this.{CSharpText.Identifier(attribute.Name)}{lazy.Signature.ArgumentList}";
            Line reader = new($"{header} {names.LazyMember("Read", lazy.Slot)}{lazy.Signature.ParameterList} => {read};");
            yield return reader with { Attribute = attribute.IsObsolete ? Runtime.Obsolete : null };
        }

        if (!type.IsProduction)
        {
            yield return new Line($"private protected virtual {lazy.Header(rule)} => {Runtime.NotAProduction};");
        }
    }

    private IEnumerable<Statement> Remembering(LazySlot lazy, string rule)
    {
        var (attribute, slot) = (lazy.Attribute, lazy.Slot);
        var (value, progress, compute) = (names.LazyValue(type, slot), names.Progress(type, slot), names.LazyMember("Compute", slot));
        yield return NodeFields.Declaration(type, attributes.PrivateAccess, attribute.Type, names.LazyMember("value", slot));
        yield return NodeFields.Declaration(type, attributes.PrivateAccess, "object?", names.LazyMember("progress", slot));

        var read = new AttributeValue(slot, Text.This, attribute.Type, $"{LazyReads}.IsKnown(ref {progress}) ? {value} : {compute}()");
        yield return new Line($"{NodeCode.HeaderOf(attribute)} {{ get {{ {Check(lazy)}return {read}; }} }}");

        Expression hooks = $"static node => ref node.{progress}, static node => node.{rule}()";
        var name = CSharpText.Literal(slot.Name);
        Expression arguments = $"this, {name}, ref {value}, {hooks}";
        Expression call = context.Plan.Updates is { } updates
            ? $"ComputeAndObserve({arguments}, mayReadUnseen: {(updates.MayReadUnseen(slot) ? "true" : "false")})"
            : (Expression)$"Compute({arguments})";
        yield return new Line($"private {lazy.Header(compute)} => {LazyReads}.{call};");
    }

    /// <summary>In a finished tree of little depth, one test of the node's state stands for all others.</summary>
    private IEnumerable<Statement> Repeating(LazySlot lazy, string rule)
    {
        var attribute = lazy.Attribute;
        var (guarded, deep) = (names.LazyMember("Guarded", lazy.Slot), names.LazyMember("DeepRule", lazy.Slot));
        List<Expression> arguments = [.. attribute.Parameters.Select(parameter => new Text(CSharpText.Identifier(parameter.Name)))];
        var leaves = context.Plan.SymbolOf(type) is { } symbol ? context.Plan.InlinedLeavesOf(symbol) : [];
        Expression value = $"{attributes.IsShallow} ? ({LeafDispatch.Value(leaves, $"{rule}({arguments})")}) : {guarded}({arguments})";
        var read = new AttributeValue(lazy.Slot, Text.This, attribute.Type, value) { Arguments = arguments };
        yield return new Line($"{NodeCode.HeaderOf(attribute)} => {read};");

        Expression call = $"{rule}({lazy.Parameters})";
        Expression body = $"{Check(lazy)}return {LazyReads}.IsDeep ? {deep}({lazy.Parameters}) : {call};";
        yield return new Line($"private {lazy.Header(guarded)} {{ {body} }}") { Attribute = Runtime.NotInlined };
        yield return new Line($"private {lazy.Header(deep)} => {LazyReads}.OnNewStack(() => {call});");
    }

    private Expression Check(LazySlot lazy) => lazy.Slot.IsHidden ? $"" : (Expression)$"{attributes.Check(new(type, lazy.Attribute))} ";

    private IEnumerable<Statement> Defining(LazySlot lazy)
    {
        var production = grammar.Merged(type);
        if (production.EquationFor(Occurrence.OnThisNode(lazy.Slot)) is not { } equation)
        {
            yield break;
        }

        var values = context.ValuesOf(production);
        values.Arguments = lazy.Parameters;
        var formula = new FormulaCode(values).Of(equation);
        var value = new RuleValue(equation, Text.This, lazy.Attribute.Type, formula) { Arguments = lazy.Parameters };

        // In an incremental grammar, the getter has made the node's root take its children back.
        var checks = context.Plan.Updates is null ? ChildChecks(production, equation, values).ToList() : [];
        var modifiers = Overriding.Private(grammar.Hierarchy, type, lazy.Owner);
        List<Statement> body = [.. checks, checks.Count == 0 ? new Line($"{value};") : new Line($"return {value};")];
        var header = lazy.Header(names.LazyMember("Rule", lazy.Slot));
        yield return Line.Method($"{modifiers} {header}", body) with { Comment = equation.Origin };
    }

    /// <summary>By the time that the rule runs, another evaluation may have given a child other inherited values.</summary>
    private IEnumerable<Statement> ChildChecks(Production production, Equation equation, VisitValues values)
    {
        var read = equation.Uses.Select(use => production.ChildOf(use.Occurrence)).OfType<Child>().Distinct();
        var (slot, own) = (equation.Target.Slot, NodeFields.ValueIn(type, VisitNames.State));
        var name = CSharpText.Literal($"{type.Name}.{slot.Name}");
        List<Statement> ofLists = [];
        foreach (var child in read.Where(child => grammar.Inputs[child.Symbol.Type.Id].Count > 0))
        {
            var node = values.AccessTo(child);
            if (child.IsList)
            {
                ofLists.Add(new Line($"{LazyReads}.CheckChildren({own}, {node}, {name});"));
                continue;
            }

            var state = NodeFields.ValueIn(child.Symbol.Type, VisitNames.State);
            Expression check = $"{LazyReads}.CheckChild({own}, {node}.{state}, {node}, {name});";
            yield return new Line(child.Holder == Holder.Optional ? $"if ({node} is not null) {check}" : check);
        }

        foreach (var check in slot.Timing == Timing.OnEveryRead && ofLists.Count > 0 ? [OncePerWalk(slot, ofLists)] : ofLists)
        {
            yield return check;
        }
    }

    private Line OncePerWalk(Slot slot, List<Statement> checks)
    {
        var checkedAt = context.Fields.Private("long", names.LazyMember("checked", slot));
        return Line.Block($"if ({LazyReads}.MustCheckAgain({checkedAt}, out var __now))", [.. checks, new Line($"{checkedAt} = __now;")]);
    }

    /// <param name="Attribute">How its getter is declared.</param>
    private sealed record LazySlot(NodeType Owner, Slot Slot, AttributeDeclaration Attribute)
    {
        public Signature Signature { get; } = Signature.Of(Attribute.Type, Attribute.Parameters.Select(parameter => parameter.Type));

        public IReadOnlyList<Local> Parameters => Signature.Parameters;

        public Expression Header(string method) => $"{Signature.Type} {method}({Signature.Declarations})";
    }
}
