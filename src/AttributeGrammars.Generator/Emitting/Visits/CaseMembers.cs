using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code.Tree;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>What a split grammar adds to a type: its marks, and visits that switch on the case of a node or of a list's element.</summary>
internal sealed class CaseMembers(TypeContext context)
{
    private readonly MarkMembers marks = new(context);

    public IEnumerable<Statement> Members()
    {
        var cases = context.Plan.PlansOf(context.Type).Where(plan => plan.IsOneOfSeveralCases);
        var lists = context.Plan.Schedule.Split!.Lists.Where(list => list.Owner.Original.Type.Id == context.Type.Id);
        return
        [
            .. marks.Members(),
            .. ForEachVisit(cases, (plans, visit) => plans[0].Once is null ? Switching(plans, visit) : SelfContained(plans, visit)),
            .. lists.SelectMany(list => ForEachVisit(list.Plans, (plans, visit) => Sweeping(list, plans, visit))),
        ];
    }

    /// <param name="membersOf">Takes the plans that share a protocol, and the number of one of its visits.</param>
    private static IEnumerable<Statement> ForEachVisit(IEnumerable<Plan> plans, Func<List<Plan>, int, IEnumerable<Statement>> membersOf) =>
        from alike in plans.GroupBy(plan => plan.Protocol)
        from visit in Enumerable.Range(0, alike.Key.Visits.Count)
        from member in membersOf([.. alike], visit)
        select member;

    private static string VerbOf(Plan plan) => FormattableString.Invariant($"Case{plan.Case!.Number}");

    private static string LabelOf(Plan plan, List<Plan> all) =>
        ReferenceEquals(plan, all[all.Count - 1]) ? "default:" : FormattableString.Invariant($"case {plan.Case!.Number}:");

    private static VisitMethod AsCase(VisitMethod method, Plan plan) =>
        method with { Modifiers = "private", Verb = VerbOf(plan), IsIntroduction = false, Heading = null };

    private IEnumerable<Statement> Switching(List<Plan> plans, int visit)
    {
        var (first, signature) = (plans[0].Case!, context.Names.SignatureOf(plans[0].Protocol, visit));
        var number = visit == 0 && !first.IsKnown ? marks.Choosing(first.Selector, signature.Walk) : marks.CaseOf(first.Selector);
        var arms = plans.Select(plan => new Line($"{LabelOf(plan, plans)} {signature.Return(VerbOf(plan))}"));
        var header = VisitBody.Header(context, signature, plans[0], visit, new([]));
        var method = header with { Body = [Line.Block($"switch ({number})", arms)] };
        return [method, .. plans.Select(plan => AsCase(new VisitBody(context, plan, visit).Method(), plan))];
    }

    /// <summary>The cases differ only in the work that is done once.</summary>
    private IEnumerable<Statement> SelfContained(List<Plan> plans, int visit)
    {
        var cases = visit == 0 ? plans.ConvertAll(plan => AsCase(new VisitBody(context, plan, visit).OnceAlone(), plan)) : [];
        return [new VisitBody(context, plans[0], visit) { ChoiceOfOnce = Choosing }.Method(), .. cases];

        Line Choosing(Local walk)
        {
            var calls = cases.Select(once => once.Signature.Call(once.Verb, [walk]));
            var arms = plans.Zip(calls, (plan, call) => new Line($"{LabelOf(plan, plans)} {call}; break;"));
            return Line.Block($"switch ({marks.Choosing(plans[0].Case!.Selector, walk)})", arms);
        }
    }

    private IEnumerable<Statement> Sweeping(UnrolledList list, List<Plan> plans, int visit)
    {
        var outer = context.ValuesOf(plans[0].Production);
        var (walk, elements) = (outer.Walk, marks.ElementsOf(list));
        var (index, element) = (new Text(outer.Names.Fresh("i")), new Text(outer.Names.Fresh("each")));
        var cursor = new Cursor(elements, Cursor.CountOf(elements, Holder.Array), index, element);
        var sweep = new Sweep(list.List, plans[0].Protocol, visit);
        var (name, deep) = (context.Names.SweepName(sweep), context.Names.SweepName(sweep, "DeepSweep"));
        Expression parameters = $"({walk.Declaration}, int {index})";
        var arms = plans.Select(plan => Line.Block(new Text(LabelOf(plan, plans)), [.. StepsOf(plan), new Line($"break;")]));
        Statement[] body =
        [
            new Line($"if ({index} == {cursor.Count}) return;"),
            new Line($"if ({walk}.IsDeep) {{ {deep}({walk}, {index}); return; }}"),
            new Line($"var {element} = {elements}[{index}];"),
            .. plans.Count == 1 ? StepsOf(plans[0]) : [Line.Block($"switch ({marks.CasesOf(list)}[{index}])", arms)],
        ];
        var method = new SweepMethod($"private void {name}{parameters}", plans[0].Production, outer.Names, cursor) { Body = body };
        var number = FormattableString.Invariant($"{visit + 1} of {plans[0].Visits.Count}");
        yield return method with { Heading = $"Sweep {number} over {list.List.Name}, from one element on." };
        yield return new Line($"private void {deep}{parameters} => {walk}.OnNewStack(() => {name}({walk}, {index}));");

        List<Statement> StepsOf(Plan plan)
        {
            var values = context.ValuesOf(plan.Production, outer.Names);
            values.Cursor = cursor;
            return new StepCode(context, plan, values).Of(plan.Visits[visit]);
        }
    }
}
