using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>Writes one visit of one plan as a method: how it enters and leaves the node, around its steps.</summary>
internal sealed class VisitBody
{
    private readonly CodeWriter code;
    private readonly Layout layout;
    private readonly Plan plan;
    private readonly int visit;
    private readonly Values values;
    private readonly string walk;
    private readonly StepWriter steps;

    public VisitBody(CodeWriter code, Layout layout, Plan plan, int visit, ISet<string> spills, bool inRegion = false)
    {
        (this.code, this.layout, this.plan, this.visit) = (code, layout, plan, visit);
        values = new(layout, plan, spills, inRegion);
        walk = values.Walk;
        steps = new(code, layout, plan, values, walk);
    }

    /// <summary>For a node that needs nothing and has cases, what stands for <see cref="Plan.Once"/>. Only the walk that enters it may choose.</summary>
    public Action<string>? WriteChoice { get; init; }

    /// <param name="caseVerb">For one of several plans that a visit switches between, what sets its method's name apart.</param>
    public void Write(string? caseVerb = null)
    {
        var protocol = plan.Protocol;
        code.Gap();
        code.Comment(VisitDeclarations.Describe(protocol, visit) + (values.Patch is null ? "" : " Only the regions of one task."));
        using var method = code.Block(Header(caseVerb));
        if ((visit == 0 && WriteChoice is not null) || plan.Visits[visit].Concat(visit == 0 ? plan.Once ?? [] : []).Any(step => step is not Compute))
        {
            var deep = layout.Invocation(protocol, visit, walk, slot => values.Of(new(0, slot)), VisitDeclarations.OnNewStack, values.Patch);
            code.Line(layout.Storage.Returned(protocol, visit).Count == 0 ? $"if ({walk}.IsDeep) {{ {deep}; return; }}" : $"if ({walk}.IsDeep) return {deep};");
        }

        WriteStatements();
    }

    /// <summary>Writes one of the cases that <see cref="WriteChoice"/> calls.</summary>
    public void WriteOnceAlone(string name)
    {
        code.Gap();
        using var method = code.Block($"private void {name}({Layout.Walk} {walk})");
        steps.Write(plan.Once!);
    }

    /// <summary>Writes the visit as a call of another protocol's, which has the same <see cref="Shape"/>.</summary>
    public void WriteAsCallOf(Protocol other)
    {
        code.Gap();
        code.Comment($"The same steps serve {plan.Protocol.Symbol} and {other.Symbol}.");
        code.Line($"{Header(null)} => {layout.Invocation(other, visit, walk, slot => values.Of(new(0, slot)))};");
    }

    /// <summary>The method's text without its name. Give the constructor a writer of its own for this.</summary>
    public string Shape()
    {
        code.Line(Layout.ResultType(layout.Storage.Returned(plan.Protocol, visit)));
        foreach (var slot in layout.Storage.Passed(plan.Protocol, visit))
        {
            code.Line($"{FormulaCode.TypeOf(slot)} {values.Bind(new(0, slot))}");
        }

        WriteStatements();
        return code.ToString();
    }

    private string OnState(string method, string arguments) => Layout.OnWalk(walk, method, plan.Production.Type, arguments);

    private string Header(string? caseVerb)
    {
        var modifier = caseVerb is not null ? "private" : plan.Protocol.Symbol.Type.IsProduction ? "internal" : "internal override";
        return $"{modifier} {layout.Signature(plan.Protocol, visit, walk, slot => values.Bind(new(0, slot)), caseVerb ?? "Eval", values.Patch)}";
    }

    private void WriteStatements()
    {
        var returned = layout.Storage.Returned(plan.Protocol, visit);
        if (values.Patch is not null)
        {
            WriteRegion();
        }
        else if (plan.Once is null)
        {
            WriteInheriting();
        }
        else
        {
            WriteSelfContained(plan.Once);
        }

        if (returned.Count > 0)
        {
            code.Line($"return {Layout.Tuple(returned.Select(slot => values.Of(new(0, slot))))};");
        }
    }

    /// <summary>Several tasks are in the node at once, so it is entered and finished for them, before and after.</summary>
    private void WriteRegion()
    {
        code.Line($"{walk}.ThrowIfStopped();");
        if (plan.Once is null)
        {
            WriteSteps();
            return;
        }

        steps.Write(visit == 0 ? plan.Once : []);
        steps.WriteWithoutStoring(plan.Visits[visit]);
    }

    private void WriteSteps()
    {
        foreach (var slot in plan.Protocol.Visits[visit].Inherited)
        {
            steps.Receive(new(0, slot));
        }

        steps.Write(plan.Visits[visit]);
    }

    private void WriteInheriting()
    {
        if (visit == 0)
        {
            code.Line($"{OnState("Enter", "this")};");
            WriteNullChecks();
        }
        else
        {
            code.Line($"{OnState("Revisit", "")};");
        }

        WriteSteps();
        if (visit == plan.Visits.Count - 1 && layout.Storage.IsObservable(plan.Production.Type))
        {
            code.Line($"{OnState("Finish", "")};");
        }
    }

    private void WriteSelfContained(IReadOnlyList<Step> once)
    {
        if (visit == 0 && layout.Storage.MaySkip(plan))
        {
            var close = values.OpenBlock();
            using (code.Block($"if ({OnState("TryEnter", "this")})"))
            {
                WriteOnce();
            }

            close();
        }
        else if (visit == 0)
        {
            code.Line($"{OnState("EnterAnew", "this")};");
            WriteOnce();
        }

        steps.WriteWithoutStoring(plan.Visits[visit]);

        void WriteOnce()
        {
            WriteNullChecks();
            if (WriteChoice is null)
            {
                steps.Write(once);
            }
            else
            {
                WriteChoice(walk);
            }

            code.Line($"{OnState("Finish", "")};");
        }
    }

    /// <summary>Before any rule can touch a child, so that the exception names it.</summary>
    private void WriteNullChecks()
    {
        foreach (var child in plan.Production.Children.Where(child => child is { Member: not null, Holder: not Holder.Optional }))
        {
            code.Line(steps.NullCheck(child));
        }

        foreach (var check in plan.Production.Children.SelectMany(child => NodeCode.Checks(plan.Production, child)))
        {
            code.Line(check);
        }
    }
}
