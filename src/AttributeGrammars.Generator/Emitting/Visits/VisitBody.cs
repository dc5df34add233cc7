using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>Describes one visit of one plan as a method: how it enters and leaves the node, around its steps.</summary>
internal sealed class VisitBody
{
    /// <summary>Prefetching the stack is worth a line of its own only in a visit that does little else.</summary>
    private const int LongestShortVisit = 6;

    private readonly TypeContext context;
    private readonly Plan plan;
    private readonly int visit;
    private readonly VisitValues values;
    private readonly StepCode steps;
    private readonly Local walk;

    public VisitBody(TypeContext context, Plan plan, int visit)
    {
        (this.context, this.plan, this.visit) = (context, plan, visit);
        values = context.ValuesOf(plan.Production);
        steps = new(context, plan, values);
        walk = values.Walk;
    }

    /// <summary>For a node that needs nothing and has cases, what stands for <see cref="Plan.Once"/>, given the walk.</summary>
    public Func<Local, Statement>? ChoiceOfOnce { get; init; }

    private Expression State => VisitNames.StateOf(context.Type);

    /// <summary>The method by which a production answers the visit, but for its body.</summary>
    public static VisitMethod Header(TypeContext context, VisitSignature signature, Plan plan, int visit, NameScope names)
    {
        var symbol = plan.Protocol.Symbol.Type;
        return new(signature, plan.Production, names, Overriding.Internal(context.Grammar.Hierarchy, context.Type, symbol))
        {
            Plan = plan,
            IsIntroduction = symbol.Id == context.Type.Id,
            Heading = Comments.On(plan.Protocol, visit),
        };
    }

    public VisitMethod Method()
    {
        var passed = context.Storage.Signatures.Passed(plan.Protocol, visit).Select(Occurrence.OnThisNode);
        var signature = context.Names.SignatureOf(plan.Protocol, visit) with { Parameters = [walk, .. passed.Select(values.Declare)] };
        List<Statement> body = plan.Recurses(visit) ? [new StackCheck(signature)] : [];
        body.AddRange(plan.Once is null ? Inheriting() : SelfContained(plan.Once));

        var returned = context.Storage.Signatures.Returned(plan.Protocol, visit).Select(Occurrence.OnThisNode).ToList();
        if (returned.Count > 0)
        {
            body.Add(new Line($"return {Expression.Tuple(returned.ConvertAll(values.Read))};"));
        }

        return Header(context, signature, plan, visit, values.Names) with { Body = body };
    }

    /// <summary>One of the methods that <see cref="ChoiceOfOnce"/> chooses among.</summary>
    public VisitMethod OnceAlone()
    {
        var signature = new VisitSignature(context.Names.SignatureOf(plan.Protocol, visit).Stem, Results: [], [walk]);
        return new(signature, plan.Production, values.Names, "private") { Plan = plan, Body = steps.Of(plan.Once!) };
    }

    private List<Statement> Inheriting()
    {
        List<Statement> statements = visit == 0
            ? [new Entering($"{walk}.Enter({State}, this);", visit), .. Checks()]
            : [new Entering($"{walk}.Revisit({State});", visit)];
        statements.AddRange(plan.Protocol.Visits[visit].Inherited.Select(Occurrence.OnThisNode).SelectMany(steps.Receiving));
        statements.AddRange(steps.Of(plan.Visits[visit]));
        if (visit == plan.Visits.Count - 1 && context.Storage.IsObservable(context.Type))
        {
            statements.Add(Finishing());
        }
        else if (plan.Recurses(visit) && plan.Visits[visit].Count <= LongestShortVisit)
        {
            statements.Add(new Leaving($"{walk}.Ascend({State});"));
        }

        return statements;
    }

    private List<Statement> SelfContained(IReadOnlyList<Step> once)
    {
        List<Statement> first =
            visit > 0 ? []
            : context.Storage.MaySkip(plan) ? [new Entering($"if ({walk}.TryEnter({State}, this))", visit) { Body = values.InBlock(Once) }]
            : [new Upkeep($"{walk}.EnterAnew({State}, this);"), .. Once()];
        return [.. first, .. steps.WithoutStoring(plan.Visits[visit])];

        List<Statement> Once() => [.. Checks(), .. ChoiceOfOnce is null ? steps.Of(once) : [ChoiceOfOnce(walk)], Finishing()];
    }

    private Leaving Finishing() => new($"{walk}.{(plan.Recurses(visit) ? "Leave" : "Finish")}({State});");

    /// <summary>These come before any rule can touch a child, so that the exception names it.</summary>
    private IEnumerable<Statement> Checks()
    {
        var production = plan.Production;
        var required = production.Children.Where(child => child is { Member: not null, Holder: not Holder.Optional });
        var aliases = production.Children.SelectMany(child => NodeCode.AliasChecks(production, child));
        return [.. required.Select(steps.NullCheck), .. aliases.Select(check => new Upkeep(check))];
    }
}
