using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Formulas;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>Describes a plan's steps as statements, with each value where the plan puts it.</summary>
internal sealed partial class StepCode(TypeContext context, Plan plan, VisitValues values)
{
    private readonly Production production = plan.Production;
    private readonly Placements placements = context.Storage.Of(plan);
    private readonly FormulaCode formulas = new(values);
    private readonly Local walk = values.Walk;

    public List<Statement> Of(IReadOnlyList<Step> steps)
    {
        List<Statement> statements = [];
        for (var i = 0; i < steps.Count; i++)
        {
            if (plan.ChildOf(steps[i]) is { Holder: Holder.Optional } optional)
            {
                var run = steps.Skip(i).TakeWhile(step => plan.ChildOf(step)?.Position == optional.Position).ToList();
                statements.AddRange(IfPresent(optional, run, steps.Skip(i + run.Count)));
                i += run.Count - 1;
            }
            else
            {
                statements.AddRange(Of(steps[i]));
            }
        }

        return statements;
    }

    /// <summary>For what a node that may be shared hands on: the value belongs to the place, not to the node.</summary>
    public List<Statement> WithoutStoring(IEnumerable<Step> steps) =>
        [.. steps.Cast<Compute>().Select(step => Defining(step.Equation, ValueOf(step.Equation), new(InLocal: true, IsStored: false)))];

    /// <summary>For an inherited value that has just come in.</summary>
    public IEnumerable<Statement> Receiving(Occurrence own)
    {
        var placement = placements.OfReceived(own);
        Statement[] stores = placement.IsStored ? [Storing(own)] : [];
        return placement.IsExposed ? [.. stores, Exposing(own)] : stores;
    }

    public Upkeep NullCheck(Child child) => new(NodeCode.NullCheck(production, child, values.AccessTo(child)));

    private IEnumerable<Statement> Of(Step step) => step switch
    {
        Compute { Equation: { Value: After } signal } => Valueless(signal),
        Compute { Equation: { Target.Slot.IsLazy: true } lazy } => [.. Valueless(lazy), .. Postponing(lazy.Target)],
        Compute compute => Computing(compute.Equation, ValueOf(compute.Equation)),
        Descend descend => Descending(descend),
        Offer offer => [new VisitReady(VisitOf(offer.Visit))],
        Loop loop => Looping(loop),
        _ => Sweeping((Sweep)step),
    };

    private Statement[] Valueless(Equation equation) => context.Plan.Updates is null ? [] : [new ValuelessStep(equation)];

    private IEnumerable<Statement> IfPresent(Child child, List<Step> steps, IEnumerable<Step> later)
    {
        var needed = placements.NeededIfAbsent(steps, later);
        foreach (var occurrence in needed)
        {
            yield return new Line($"{values.Declare(occurrence).Declaration} = default;");
        }

        yield return Line.Block($"if ({values.AccessTo(child)} is not null)", values.InBlock(() => [.. steps.SelectMany(Of)]));

        // Or the bag of an earlier evaluation would stay.
        foreach (var bag in needed.Where(occurrence => occurrence.Slot.Kind == SlotKind.Bag && placements.IsLasting(occurrence)))
        {
            yield return Storing(bag);
        }
    }

    private RuleValue ValueOf(Equation equation) => production.ChildBuiltBy(equation.Target) is { } built && plan.IsChosenBy(built)
        ? ValueOf(equation, NodeFields.ValueIn(production.Type, context.Names.BuiltName(built)))
        : ValueOf(equation, formulas.Of(equation));

    private RuleValue ValueOf(Equation equation, Expression value) =>
        new(equation, values.NodeOf(production.ChildOf(equation.Target)) ?? Text.This, equation.Target.Slot.VariableType, value);

    private IEnumerable<Statement> Computing(Equation equation, RuleValue value)
    {
        var placement = placements.OfComputed(equation.Target);
        yield return Defining(equation, value, placement);
        if (placement.IsExposed)
        {
            yield return Exposing(equation.Target);
        }

        if (production.ChildBuiltBy(equation.Target) is { Holder: not Holder.Optional, IsSkipped: false } built)
        {
            yield return NullCheck(built);
        }
    }

    /// <summary>From here on a lazy rule may run, and the value of an earlier evaluation is gone.</summary>
    private IEnumerable<Statement> Postponing(Occurrence target)
    {
        if (target.Slot.Timing == Timing.OnFirstRead)
        {
            var progress = context.Names.Progress(production.Type, target.Slot);
            yield return new Definition(target, new Null()) { Home = progress, Comment = $"{target.Slot.Name} waits for its first read" };
        }

        if (placements.OfComputed(target).IsExposed)
        {
            yield return Exposing(target);
        }
    }

    private Definition Defining(Equation equation, RuleValue value, Placement placement) => new(equation.Target, value)
    {
        Receiver = placement.InLocal || values.LocalOf(equation.Target) is not null ? values.ReceiverOf(equation.Target) : null,
        Home = placement.IsStored ? values.Home(equation.Target) : null,
        Comment = Comments.On(production, equation),
    };

    private Definition Storing(Occurrence occurrence) => new(occurrence, values.Read(occurrence)) { Home = values.Home(occurrence) };

    /// <summary>Lets the attribute's getter give its value before the node is finished.</summary>
    private Exposure Exposing(Occurrence occurrence)
    {
        const string NodeState = Runtime.Services + "NodeState";
        var declared = context.Storage.Fields.Find(production, occurrence)!;
        var node = values.NodeOf(production.ChildOf(occurrence));
        var state = VisitNames.StateOf(declared.Owner, node);
        Expression awaiting = node is null ? $"" : (Expression)$"{walk}.Await({state}); ";
        if (context.Storage.FlagOf(declared) is { } flag)
        {
            return new($"{awaiting}{NodeState}.Expose({state}, {flag});", occurrence);
        }

        var stamp = VisitNames.On(node, NodeFields.ValueIn(declared.Owner, context.Names.StampName(declared)));
        var word = VisitNames.On(node, NodeFields.ValueIn(declared.Owner, VisitNames.State));
        return new($"{awaiting}{stamp} = {NodeState}.StampOf({word});", occurrence);
    }

    private List<Statement> Descending(Descend descend)
    {
        var results = placements.ResultsOf(descend).ToList();
        List<Statement> statements = [VisitOf(descend) with { Receivers = [.. results.Select(values.ReceiverOf)] }];
        if (descend.Child.ComputedBy is not null)
        {
            statements.Insert(0, context.EnteringExpansion(walk, production, descend.Child, values.AccessTo(descend.Child)));
            statements.Add(new Line($"{walk}.LeaveExpansion();"));
        }

        return [.. statements, .. results.Where(placements.IsHeldByProduction).Select(Storing)];
    }

    private ChildVisit VisitOf(Descend descend)
    {
        var (child, protocol) = (descend.Child, plan.ProtocolOf(descend.Child));
        var verb = context.Plan.InlinedLeavesOf(protocol.Symbol).Count > 0 ? VisitDeclarations.LeavesFirst : VisitSignature.Eval;
        List<Expression> arguments = [walk, .. placements.ArgumentsOf(descend).Select(values.Read)];
        return new(descend, values.NodeOf(child)!, context.Names.SignatureOf(protocol, descend.Visit), verb, arguments)
        {
            Index = child.IsList ? values.Index : null,
        };
    }
}
