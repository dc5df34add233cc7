using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>Writes what a split grammar adds to a type: its marks, and visits that switch on the case of a node or of a list's element.</summary>
internal sealed class CaseWriter(Layout layout, Split split)
{
    private readonly MarkWriter marks = new(layout, split);

    public static bool IsOneOfSeveral(Plan plan) => plan.Case?.Selector.Deciders.Count > 0;

    /// <param name="plans">Those of the type.</param>
    /// <param name="spills">Receives the declarations of fields.</param>
    public void Write(CodeWriter code, NodeType type, IEnumerable<Plan> plans, ISet<string> spills)
    {
        marks.Write(code, type, spills);
        foreach (var alike in plans.Where(IsOneOfSeveral).GroupBy(plan => plan.Protocol))
        {
            List<Plan> cases = [.. alike];
            for (var visit = 0; visit < alike.Key.Visits.Count; visit++)
            {
                if (cases[0].Once is null)
                {
                    WriteSwitch(code, cases, visit, spills);
                }
                else
                {
                    WriteSelfContained(code, cases, visit, spills);
                }
            }
        }

        foreach (var list in split.Lists.Where(list => list.Owner.Original.Type.Id == type.Id))
        {
            foreach (var alike in list.Plans.GroupBy(plan => plan.Protocol))
            {
                for (var visit = 0; visit < alike.Key.Visits.Count; visit++)
                {
                    WriteSweep(code, list, [.. alike], visit, spills);
                }
            }
        }
    }

    private static string VerbOf(Plan plan) => FormattableString.Invariant($"Case{plan.Case!.Number}");

    private static string LabelOf(Plan plan, List<Plan> all) => ReferenceEquals(plan, all[all.Count - 1]) ? "default:" : FormattableString.Invariant($"case {plan.Case!.Number}:");

    private void WriteSwitch(CodeWriter code, List<Plan> plans, int visit, ISet<string> spills)
    {
        var (protocol, first, scope) = (plans[0].Protocol, plans[0].Case!, new NameScope([]));
        var walk = scope.Fresh("walk");
        code.Gap();
        code.Comment(VisitDeclarations.Describe(protocol, visit));
        using (code.Block($"internal {MarkWriter.Override(protocol.Symbol)}{layout.Signature(protocol, visit, walk, Name)}"))
        using (code.Block($"switch ({(visit == 0 && !first.IsKnown ? marks.Choice(first.Selector, walk) : marks.CaseOf(first.Selector))})"))
        {
            foreach (var plan in plans)
            {
                var call = layout.Invocation(protocol, visit, walk, Name, VerbOf(plan));
                code.Line($"{LabelOf(plan, plans)} {(layout.Storage.Returned(protocol, visit).Count == 0 ? $"{call}; return;" : $"return {call};")}");
            }
        }

        plans.ForEach(plan => new VisitBody(code, layout, plan, visit, spills).Write(VerbOf(plan)));

        string Name(Slot slot) => scope.For(slot, NameScope.CamelCase(slot.Identifier));
    }

    /// <summary>The cases differ only in the work that is done once.</summary>
    private void WriteSelfContained(CodeWriter code, List<Plan> plans, int visit, ISet<string> spills)
    {
        new VisitBody(code, layout, plans[0], visit, spills) { WriteChoice = Choose }.Write();
        foreach (var plan in visit == 0 ? plans : [])
        {
            new VisitBody(code, layout, plan, visit, spills).WriteOnceAlone(NameOf(plan));
        }

        string NameOf(Plan plan) => layout.VisitName(plan.Protocol, 0, VerbOf(plan));

        void Choose(string walk)
        {
            using var cases = code.Block($"switch ({marks.Choice(plans[0].Case!.Selector, walk)})");
            plans.ForEach(plan => code.Line($"{LabelOf(plan, plans)} {NameOf(plan)}({walk}); break;"));
        }
    }

    private void WriteSweep(CodeWriter code, UnrolledList list, List<Plan> plans, int visit, ISet<string> spills)
    {
        var type = list.Owner.Original.Type;
        var (name, deep) = (layout.SweepName(new(list.List, plans[0].Protocol, visit)), layout.ListMember("Deep", list));
        var all = plans.ConvertAll(plan => new Values(layout, plan, spills, inRegion: false));
        var elements = NodeFields.ValueIn(type, layout.ListMember("elements", list));
        var (walk, cursor) = (all[0].Walk, all.ConvertAll(values => values.Cursor = new(elements, $"{elements}.Length", values.Names.Fresh("i"), values.Names.Fresh("each")))[0]);
        code.Gap();
        code.Comment(FormattableString.Invariant($"Sweep {visit + 1} of {plans[0].Visits.Count} over {list.List.Name}, from one element on."));
        using var method = code.Block($"private void {name}({Layout.Walk} {walk}, int {cursor.Index})");
        code.Line($"if ({cursor.Index} == {cursor.Count}) return;");
        code.Line($"if ({walk}.IsDeep) {{ {deep}({name}, {walk}, {cursor.Index}); return; }}");
        code.Line($"var {cursor.Element} = {elements}[{cursor.Index}];");
        using var cases = plans.Count > 1 ? code.Block($"switch ({NodeFields.ValueIn(type, layout.ListMember("cases", list))}[{cursor.Index}])") : default(CodeWriter.Scope?);
        for (var i = 0; i < plans.Count; i++)
        {
            using var arm = plans.Count > 1 ? code.Block(LabelOf(plans[i], plans)) : default(CodeWriter.Scope?);
            new StepWriter(code, layout, plans[i], all[i], all[i].Walk).Write(plans[i].Visits[visit]);
            if (plans.Count > 1)
            {
                code.Line("break;");
            }
        }
    }
}
