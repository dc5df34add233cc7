using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>The two ways to start a walk: <c>Evaluate</c>, and the first read of an attribute.</summary>
internal sealed class EntryPoints(TypeContext context)
{
    private static readonly Local StartWalk = new(Runtime.Walk, "walk");
    private static readonly NodeMethod VisitAll = new(VisitNames.ScheduledNode, "void", nameof(VisitAll), StartWalk);

    private readonly StaticPlan plan = context.Plan;
    private readonly NodeType type = context.Type;

    /// <summary>A call of a visit to the root, given its signature and the arguments that follow the walk.</summary>
    public delegate Expression VisitCall(VisitSignature visit, IEnumerable<Expression> inherited);

    public static VisitCall PlainCall(Local walk) => (visit, inherited) => visit.Call(VisitSignature.Eval, [walk, .. inherited]);

    /// <summary>With <c>Reevaluate</c>, if the grammar is incremental.</summary>
    public IEnumerable<Line> Evaluate(EvaluateSignature signature)
    {
        if (plan.Updates is null)
        {
            return [signature.Method(Starting(signature, "Evaluate", "Begin(this)"))];
        }

        var anew = signature.Method(Starting(signature, "Evaluate", "BeginUpdate(this, anew: true)"));
        return [anew, signature.Reevaluation(Starting(signature, "Reevaluate", "BeginUpdate(this, anew: false)"))];
    }

    public IEnumerable<Statement> FirstRead()
    {
        var hierarchy = plan.Grammar.Hierarchy;
        if (plan.SymbolOf(type) is { } symbol && symbol.Productions.Exists(plan.Grammar.NeedsNothing))
        {
            return VisitAll.In(hierarchy, type, WholeWalk(symbol, StartWalk, _ => null));
        }

        return hierarchy.IsTop(type) ? VisitAll.In(hierarchy, type, [new Line($"{Runtime.NotAProduction};")]) : [];
    }

    /// <summary>No parent visits a node as this type, so each family below it has visits of its own.</summary>
    public Line ByFamily(Func<EvaluateSignature, Expression> call)
    {
        var cases = plan.FamiliesOf(type).Select(family =>
            new Line($"case {family.Id}: (({family.Id})this).{call(new(plan.Grammar, family))}; break;"));
        return Line.Block($"switch (this)", [.. cases, new Line($"default: {Runtime.NotAProduction};")]);
    }

    /// <summary>The statements that make every visit to the root.</summary>
    /// <param name="valueOf">Null for a slot that this node doesn't need, though others of its symbol do.</param>
    public IEnumerable<Line> Visits(Symbol symbol, Expression root, Local walk, Func<Slot, Expression?> valueOf, VisitCall call)
    {
        if (plan.ForgetsBeforeStart)
        {
            yield return new($"{walk}.ForgetEarlierValues();");
        }

        var protocol = plan.Schedule.Protocols[symbol][0];
        for (var visit = 0; visit < protocol.Visits.Count; visit++)
        {
            var passed = plan.Storage.Signatures.Passed(protocol, visit);
            foreach (var slot in protocol.Visits[visit].Inherited.Except(passed))
            {
                if (valueOf(slot) is { } value)
                {
                    yield return new($"{root}.{context.Names.Field(plan.Storage.Fields.Find(symbol.Type, slot)!)} = {value};");
                }
            }

            var arguments = passed.Select(slot => valueOf(slot) ?? new Text("default"));
            Expression results = $"{root}.{call(context.Names.SignatureOf(protocol, visit), arguments)}";
            foreach (var line in DropBags(results, plan.Storage.Signatures.Returned(protocol, visit), walk, visit))
            {
                yield return line;
            }
        }
    }

    /// <summary>The statements that make a visit, and hand the walk the contributions among its results.</summary>
    private static IEnumerable<Line> DropBags(Expression call, IReadOnlyList<Slot> results, Local walk, int visit)
    {
        var bags = results.Select((slot, i) => (slot.Destination, Number: i + 1)).Where(bag => bag.Destination is not null).ToList();
        if (bags.Count == 0)
        {
            return [new($"{call};")];
        }

        if (results.Count == 1)
        {
            return [Drop(bags[0].Destination!, call)];
        }

        Expression tuple = $"__results{visit + 1}";
        return [new($"var {tuple} = {call};"), .. bags.Select(bag => Drop(bag.Destination!, $"{tuple}.Item{bag.Number}"))];

        Line Drop(Declared collection, Expression bag) => new($"{walk}.Drop({NodeCode.NameOf(collection)}, {bag});");
    }

    private List<Statement> Starting(EvaluateSignature signature, string method, string begin)
    {
        if (plan.EntryOf(type) is not { } symbol)
        {
            return [ByFamily(family => $"{method}({signature.ArgumentsFor(family)})")];
        }

        Local walk = new(Runtime.Walk, signature.Scope.For(nameof(walk), "walk"));
        var kept = plan.Updates is null ? [] : plan.Grammar.Inputs[type.Id];
        return
        [
            new Line($"using var {walk} = {Runtime.Walk}.{begin};"),
            .. kept.Select(slot => new Line($"{walk}.Give({CSharpText.Literal(slot.Key)}, {signature.ParameterFor(slot)!});")),
            .. WholeWalk(symbol, walk, signature.ParameterFor),
        ];
    }

    private List<Statement> WholeWalk(Symbol symbol, Local walk, Func<Slot, Expression?> valueOf)
    {
        var (visits, hasEffects) = (Visits(symbol, Text.This, walk, valueOf, PlainCall(walk)), plan.Grammar.HasEffects);
        if (plan.Updates is not null)
        {
            return [.. visits, new Line($"{walk}.CompleteUpdate(hasEffects: {(hasEffects ? "true" : "false")});")];
        }

        Line[] effects = hasEffects ? [new($"{walk}.RunEffects();")] : [];
        return [.. visits, .. effects, new Line($"{walk}.Complete();")];
    }
}
