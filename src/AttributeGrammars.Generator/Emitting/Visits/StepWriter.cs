using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Inspection;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>Writes a visit's steps as statements, each commented with what it computes.</summary>
internal sealed partial class StepWriter(CodeWriter code, Layout layout, Plan plan, Values values, string walk)
{
    private readonly Production production = plan.Production;
    private readonly Child[] computed = [.. plan.Production.Children.Where(child => child is { ComputedBy: not null, Holder: Holder.One, IsSkipped: false })];

    public void Write(IReadOnlyList<Step> steps)
    {
        for (var i = 0; i < steps.Count; i++)
        {
            if (steps[i] is Loop loop)
            {
                Write(loop);
            }
            else if (steps[i] is Offer offer)
            {
                Write(offer);
            }
            else if (steps[i] is Sweep sweep)
            {
                Write(sweep);
            }
            else if (ChildOf(steps[i]) is { Holder: Holder.Optional } optional)
            {
                var run = steps.Skip(i).TakeWhile(step => ChildOf(step)?.Position == optional.Position).ToList();
                WriteIfPresent(optional, run);
                i += run.Count - 1;
            }
            else
            {
                Write(steps[i]);
            }
        }
    }

    /// <summary>For what a node that may be shared hands on: the value belongs to the place, not to the node.</summary>
    public void WriteWithoutStoring(IEnumerable<Step> steps)
    {
        foreach (var equation in steps.Cast<Compute>().Select(step => step.Equation))
        {
            var value = Expression(equation);
            code.Line($"{FormulaCode.TypeOf(equation.Target.Slot)} {values.Bind(equation.Target)} = {value}; {Comment(equation)}");
        }
    }

    /// <summary>Stores an inherited value that has just come in.</summary>
    public void Receive(Occurrence own)
    {
        if (values.IsBound(own) && (values.FieldOf(own) is not null || values.IsLasting(own)))
        {
            code.Line($"{values.Guard(own)}{values.Home(own)} = {values.Of(own)};");
        }

        Expose(own);
    }

    public string NullCheck(Child child) => child.Holder == Holder.ImmutableArray
        ? $"if ({values.AccessTo(child)}.IsDefault) throw {Runtime.Failures}.Null({NameOf(child)});"
        : $"{Runtime.Failures}.Present({values.AccessTo(child)}, {NameOf(child)});";

    private Child? ChildOf(Step step) => step switch
    {
        Descend descend => descend.Child,
        Compute { Equation.Target.Position: > 0 and var position } => production.ChildAt(position),
        _ => null,
    };

    private string NameOf(Child child) => CSharpText.Literal($"{production.Type.Name}.{child.Name}");

    private void Write(Step step)
    {
        if (step is Descend descend)
        {
            Write(descend);
        }
        else if (step is Compute { Equation: { Value: not After } equation })
        {
            Define(equation.Target, Expression(equation), Comment(equation));
            foreach (var child in computed)
            {
                if (equation.Target == new Occurrence(0, child.ComputedBy!))
                {
                    code.Line(NullCheck(child));
                }
            }
        }
    }

    /// <summary>What an absent child would have given stays at its default, which for a bag is empty.</summary>
    private void WriteIfPresent(Child child, List<Step> steps)
    {
        var defined = steps.SelectMany(Defined).Where(occurrence => occurrence.Slot.IsInherited || values.FieldOf(occurrence) is null).ToList();
        defined.ForEach(occurrence => code.Line($"{FormulaCode.TypeOf(occurrence.Slot)} {values.Bind(occurrence)} = default;"));
        var close = values.OpenBlock();
        using (code.Block($"if ({values.AccessTo(child)} is not null)"))
        {
            steps.ForEach(Write);
        }

        close();
        foreach (var bag in defined.Where(occurrence => occurrence.Slot.Kind == SlotKind.Bag && values.IsLasting(occurrence)))
        {
            code.Line($"{values.Guard(bag)}{values.Home(bag)} = {values.Of(bag)};");
        }
    }

    /// <summary>The occurrences that the step gives a value in this method.</summary>
    private IEnumerable<Occurrence> Defined(Step step) => step switch
    {
        Compute compute => [compute.Equation.Target],
        Descend descend => layout.Storage.Returned(plan.ProtocolOf(descend.Child), descend.Visit).Select(slot => new Occurrence(descend.Child.Position, slot)),
        _ => [],
    };

    private void Write(Descend descend)
    {
        var child = descend.Child;
        var call = Invocation(descend, values.Patch is null && layout.LeavesOf(plan.ProtocolOf(child).Symbol).IsWorthwhile ? VisitDeclarations.LeavesFirst : "Eval");
        var results = Defined(descend).ToList();
        var receivers = results.Select(result => values.IsBound(result) ? values.Of(result) : $"var {values.Bind(result)}").ToList();
        if (child.ComputedBy is not null)
        {
            code.Line(FormattableString.Invariant($"{walk}.EnterExpansion({NameOf(child)}, {layout.Grammar.MaxExpansionDepth});"));
        }

        code.Line(results.Count == 0 ? VisitStatement(descend, call) : $"{Layout.Tuple(receivers)} = {VisitValue(descend, call)};");
        if (child.ComputedBy is not null)
        {
            code.Line($"{walk}.LeaveExpansion();");
        }

        foreach (var result in results.Where(result => values.IsLasting(result) && values.FieldOf(result) is null))
        {
            code.Line($"{values.Guard(result)}{HomeHere(result)} = {values.Of(result)};");
        }
    }

    private string Invocation(Descend descend, string verb) => $"{values.NodeOf(descend.Child)}."
        + layout.Invocation(plan.ProtocolOf(descend.Child), descend.Visit, walk, slot => values.Of(new(descend.Child.Position, slot)), verb, values.PatchOf(descend.Child));

    private void Define(Occurrence target, string value, string comment)
    {
        var exposes = layout.Storage.Exposes(plan, target);
        var isPassed = target.Position > 0 && plan.ProtocolOf(production.ChildAt(target.Position)) is var protocol
            && layout.Storage.Passed(protocol, protocol.VisitOf(target.Slot)).Contains(target.Slot);
        var goesHome = values.IsLasting(target) || exposes || (values.FieldOf(target) is not null && !isPassed);
        var staysLocal = !goesHome || isPassed || values.IsBound(target) || IsReturned(target);
        if (staysLocal && values.Patch is not null && !values.IsBound(target))
        {
            code.Line($"{FormulaCode.TypeOf(target.Slot)} {values.Bind(target)} = default;");
        }

        var local = !staysLocal ? "" : values.IsBound(target) ? $"{values.Of(target)} = " : $"{FormulaCode.TypeOf(target.Slot)} {values.Bind(target)} = ";
        code.Line($"{values.Guard(target)}{local}{(goesHome ? $"{HomeHere(target)} = " : "")}{value}; {comment}");
        Expose(target);
    }

    private bool IsReturned(Occurrence target) => target.Position == 0 && !(plan.Once is not null && layout.Storage.MaySkip(plan))
        && plan.Protocol.Symbol.Numbers.ContainsKey(target.Slot) && layout.Storage.Returned(plan.Protocol, plan.Protocol.VisitOf(target.Slot)).Contains(target.Slot);

    private string HomeHere(Occurrence occurrence) => values.Home(occurrence, values.Cursor?.Element, values.Cursor?.Index);

    private void Expose(Occurrence occurrence)
    {
        if (values.Patch is not null || !layout.Storage.Exposes(plan, occurrence))
        {
            return;
        }

        var node = occurrence.Position == 0 ? "" : $"{values.NodeOf(production.ChildAt(occurrence.Position))}.";
        code.Line($"{(node.Length > 0 ? $"{Layout.OnWalk(walk, "Await", values.FieldOf(occurrence)!.Owner, node: node)}; " : "")}{layout.Expose(node, values.FieldOf(occurrence)!)}");
    }

    private string Expression(Equation equation) => Traced(equation, PlainExpression(equation));

    private string Traced(Equation equation, string value) => layout.Trace is { } trace ? new TracedVisit(trace, production, values).Step(equation, value) : value;

    private string PlainExpression(Equation equation) => equation.Value is LastOr last ? LastOr(last)
        : equation.Step is not null ? ChainValue(equation)
        : BuiltWhileMarking(equation) is { } built ? NodeFields.ValueIn(production.Type, layout.BuiltName(built))
        : new FormulaCode((occurrence, _) => values.Of(occurrence)) { Index = values.Cursor?.Index ?? "" }.Of(equation.Value, equation.Target.Slot);

    private Child? BuiltWhileMarking(Equation equation) =>
        plan.Case?.Selector.Deciders.Select(decider => decider.Child).FirstOrDefault(child => equation.Target == new Occurrence(0, child.ComputedBy!));

    private string LastOr(LastOr formula)
    {
        var child = production.ChildAt(formula.Last.Position);
        var node = values.AccessTo(child);
        if (!child.IsList)
        {
            return $"{node} is not null ? {values.Of(formula.Last)} : {values.Of(formula.Incoming)}";
        }

        var count = child.Holder == Holder.ImmutableList ? $"{node}.Count" : Cursor.CountOf(node, child.Holder);
        return $"{count} > 0 ? {values.Home(formula.Last, $"{node}[{count} - 1]", $"{count} - 1")} : {values.Of(formula.Incoming)}";
    }

    private string Comment(Equation equation)
    {
        List<string> inputs = [];
        foreach (var use in equation.Uses)
        {
            var input = use.OfNeighbour ? $"the neighbour's {use.Occurrence.Slot}" : production.Spell(use.Occurrence);
            if (!inputs.Contains(input))
            {
                inputs.Add(input);
            }
        }

        var rule = inputs.Count == 0 || equation.Value is Join ? production.Spell(equation.Target) : $"{production.Spell(equation.Target)} <- {VisitDeclarations.Few(inputs)}";
        return equation.Origin is null ? $"// {rule}" : $"// {rule}, by {equation.Origin}";
    }
}
