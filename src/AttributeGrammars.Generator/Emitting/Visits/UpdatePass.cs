using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code.Passes;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>
/// For <c>Incremental = true</c>: derives two methods from a visit. The first is for a new node, and adds to the plain steps only
/// the links to its children. It leaves an old node to the second, which compares what comes in, and then skips the visit or guards
/// each rule.
/// </summary>
internal sealed class UpdatePass
{
    private const string Update = "Update";

    private readonly TypeContext context;
    private readonly VisitMethod method;
    private readonly Plan plan;
    private readonly int visit;
    private readonly VisitValues values;
    private readonly ChangeCode changes;
    private readonly Local walk;
    private readonly Expression state;

    private UpdatePass(TypeContext context, VisitMethod method, int visit)
    {
        (this.context, this.method, this.visit, plan) = (context, method, visit, method.Plan);
        values = context.ValuesOf(method.Production, method.Names);
        (changes, walk) = (new(context, method.Production, values), values.Walk);
        state = NodeFields.ValueIn(context.Type, VisitNames.State);
    }

    private bool IsLast => plan.Once is not null || visit == plan.Visits.Count - 1;

    private string UpdateVerb => method.Verb == VisitSignature.Eval ? Update : Update + method.Verb;

    public static List<Statement> Apply(TypeContext context, List<Statement> members)
    {
        Statement[] shared = context.Grammar.Hierarchy.IsTop(context.Type) ? [ChangeCode.Declaration(context.Type)] : [];

        // Once each visit names its own second method, no two are alike.
        return [.. shared, .. Sharing.OfVisits(members).SelectMany(member => Apply(context, member))];
    }

    /// <param name="calls">One for each of the production's effects.</param>
    public static List<Statement> OfEffects(TypeContext context, Production production, VisitValues values, List<Line> calls)
    {
        var runs = new RuleRuns(context, production, values, new(context, production, values) { IsAfterVisits = true });
        return [new Line($"var {values.Walk} = {Runtime.Walk}.Running;"), .. calls.Select((call, index) => runs.Effect(index, call))];
    }

    /// <summary>The cases of a node that needs nothing, and sweeps, are rare enough for one method to serve new and old nodes.</summary>
    private static List<Statement> Apply(TypeContext context, Statement member)
    {
        switch (member)
        {
            case VisitMethod method when method.Body!.OfType<Entering>().FirstOrDefault() is { } entering:
                var pass = new UpdatePass(context, method, entering.Visit);
                return entering.Body is null ? pass.Inheriting(entering) : pass.SelfContained(entering);
            case VisitMethod { Verb: not VisitSignature.Eval } once:
                return [once with { Body = new UpdatePass(context, once, visit: 0).Steps(NodeAge.Either).Of(once.Body!) }];
            case SweepMethod sweep:
                var values = context.ValuesOf(sweep.Production, sweep.Names);
                values.Cursor = sweep.Cursor;
                return [sweep with { Body = new UpdateSteps(context, sweep.Production, values, NodeAge.Either).Of(sweep.Body!) }];
            default:
                return [member];
        }
    }

    private UpdateSteps Steps(NodeAge age) => new(context, method.Production, values, age) { Plan = plan };

    private List<Statement> Inheriting(Entering entering)
    {
        var (signature, body) = (method.Signature, method.Body!);
        var start = body.TakeWhile(statement => statement is not Entering).ToList();
        var returning = signature.Results.Count == 0 ? [] : body.Skip(body.Count - 1).ToList();
        var steps = body.Take(body.Count - returning.Count).Skip(start.Count + 1).ToList();
        var receiving = steps.FindAll(step => step is Definition { Target: { IsOnThisNode: true, Slot.IsInherited: true } });

        Expression enters = $"{walk}.{(entering.Visit == 0 ? "EnterNewNode" : "RevisitNewNode")}({changes.Arguments(null)})";
        Line choice = new($"if (!{enters}) {signature.Return(UpdateVerb)}");
        List<Statement> ofNew = [.. start, choice, .. Work(steps, NodeAge.New), .. returning];
        var others = steps.FindAll(step => !receiving.Exists(received => ReferenceEquals(received, step)));
        List<Statement> ofOld = [.. Steps(NodeAge.Old).Of(receiving), Skipping(), .. Work(others, NodeAge.Old), .. returning];
        return [method with { Body = ofNew }, ForOldNode(signature, ofOld)];
    }

    private List<Statement> SelfContained(Entering entering)
    {
        var signature = method.Signature with { Results = [], Parameters = [walk] };
        Statement[] choice =
        [
            Line.Block($"if ({walk}.EnterNewShareable({changes.Arguments(null)}))", Work(entering.Body!, NodeAge.New)),
            new Line($"else if ({walk}.IsInside({state})) {signature.Call(UpdateVerb)};"),
        ];
        var ofNew = method.Body!.SelectMany(statement => statement is Entering ? choice : [statement]);
        return [method with { Body = [.. ofNew] }, ForOldNode(signature, Work(entering.Body!, NodeAge.Old))];
    }

    private VisitMethod ForOldNode(VisitSignature signature, List<Statement> body) =>
        new(signature, method.Production, method.Names, "private") { Plan = plan, Verb = UpdateVerb, Body = body };

    private Line Skipping()
    {
        var results = context.Storage.Signatures.Returned(plan.Protocol, visit).Select(KeptResult).ToList();
        Expression returning = results.Count == 0 ? $"return;" : (Expression)$"return {Expression.Tuple(results)};";
        return new($"if ({walk}.Skips(ref {state}, {changes.OwnPlace}, isLast: {(IsLast ? "true" : "false")})) {returning}");

        Expression KeptResult(Slot slot) =>
            KeptValues.SourceOf(method.Production, Occurrence.OnThisNode(slot), context.Storage.Fields) is { } source
                ? values.Home(source)
                : new Null();
    }

    /// <summary>The steps, with what links the node's parts before them, and what marks the node after them.</summary>
    private List<Statement> Work(IReadOnlyList<Statement> steps, NodeAge age)
    {
        List<Statement> before = [], after = [];
        if (age == NodeAge.New && context.Plan.Updates!.FurtherCacheLines(context.Type) is > 0 and var lines)
        {
            before.Add(new Line($"{Runtime.Walk}.LookFurther(ref {state}, lines: {lines});"));
        }

        if (plan.Recurses(visit) && context.Plan.Updates!.HasObservers)
        {
            Text observers = new(values.Names.For(nameof(observers), "observers"));
            before.Add(new Line($"var {observers} = {walk}.Observers;"));
            after.Add(new Line($"{walk}.NoteObservers({changes.OwnPlace}, {observers});"));
        }

        if (visit == 0 && context.Grammar.HasParts(context.Grammar.Merged(context.Type)))
        {
            before.Add(new Line($"{walk}.AdoptParts(this);"));
        }

        if (IsLast)
        {
            after.Add(new Line($"{walk}.{(age == NodeAge.New ? "SettleNewNode" : "Settle")}({changes.OwnPlace});"));
        }

        return [.. before, .. Steps(age).Of(steps.Where(step => step is not Leaving)), .. after, .. steps.OfType<Leaving>()];
    }
}
