using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>Implements a grammar by getters that compute and remember. It also serves a static grammar that has no schedule.</summary>
internal sealed class DemandEmitter(DemandPlan plan) : IEvaluatorEmitter
{
    private const string LazySummary = "Forgets the attributes of this node and of those below it, and runs their effects. "
        + "Each attribute is computed when it is next read.";

    private const string ParallelSummary = "Does what <c>Evaluate</c> does, on this thread, because the grammar has no schedule.";

    private static readonly NodeMethod HasEagerWork = new(LinkMembers.DemandNode, "bool", nameof(HasEagerWork));
    private static readonly NodeMethod Force = new(LinkMembers.DemandNode, "void", nameof(Force));

    private readonly LoweredGrammar grammar = plan.Grammar;
    private readonly Hierarchy hierarchy = plan.Hierarchy;

    public IEnumerable<string> InterfacesOf(NodeType type)
    {
        var defined = type.IsProduction ? EquationMembers.ForChildren(grammar.Merged(type)) : [];
        var sources = defined.Select(equations => plan.SourceOf(equations.Key));
        return hierarchy.IsTop(type) ? sources.Prepend(LinkMembers.DemandNode) : sources;
    }

    public IEnumerable<Statement> MembersOf(NodeType type)
    {
        var production = type.IsProduction ? grammar.Merged(type) : null;
        return
        [
            .. new StoreMembers(plan, type).Members(),
            .. Evaluate(type),
            .. production is null ? [] : new EquationMembers(plan, production).Members(),
            .. new LinkMembers(plan, type).Members(),
            .. EagerWork(type, production),
            .. new DescriptorMembers(grammar, Peek).Of(type),
        ];
    }

    private Expression Peek(Declared declared) => plan.Find(declared.Owner, grammar.Slots.Of(declared)) is { Own.IsMethod: false } store
        ? $"{StoreMembers.Memo}.IsKnown(ref {store.State}) ? (object?){store.Value} : {DescriptorMembers.MissingValue}.Unknown"
        : (Expression)$"{DescriptorMembers.MissingValue}.HasParameters";

    private IEnumerable<Statement> Evaluate(NodeType type)
    {
        var signature = new EvaluateSignature(grammar, type);
        if (!signature.IsDeclared)
        {
            yield break;
        }

        var inputs = grammar.Inputs[type.Id];
        Expression given = inputs.Count == 0 ? new Null() : $"new __Given({inputs.Select(slot => signature.ParameterFor(slot)!)})";
        Line evaluate = new($"{Runtime.Services}Linker.Evaluate(this, {given});");
        yield return signature.Method([evaluate], plan.IsFallback ? null : LazySummary);
        if (grammar.Options.Parallel == true)
        {
            Line cancel = new($"{signature.Options}?.CancellationToken.ThrowIfCancellationRequested();");
            yield return signature.ParallelMethod([cancel, evaluate], ParallelSummary);
        }

        if (inputs.Count > 0)
        {
            yield return Given(inputs);
        }
    }

    /// <summary>What stands in for the parent of an evaluation's root.</summary>
    private Line Given(IReadOnlyList<Slot> inputs)
    {
        var parameters = inputs.Select(slot => $"{EvaluateSignature.TypeOf(slot)} given{slot.Identifier}");
        return Line.Block($"private sealed class __Given({parameters}) : {inputs.Select(plan.SourceOf)}", inputs.Select(Source));

        Line Source(Slot slot)
        {
            var shared = Signature.SharedFor(slot);
            Expression arguments = slot.Parameters is null ? $"" : (Expression)$"({shared.ArgumentsFor(Signature.DeclaredFor(slot))})";
            return new($"{shared.Type} {plan.SourceOf(slot)}.{EquationMembers.SourceMethod(shared)} => given{slot.Identifier}{arguments};");
        }
    }

    private IEnumerable<Statement> EagerWork(NodeType type, Production? production)
    {
        var hasWork = production is not null && plan.HasEagerWork(type);
        var forced = production is null ? [] : plan.Forced(production).Select(store => new Line($"_ = this.{store.Reader};"));
        var effects = production?.Effects.Select(effect => new Line($"{DemandValues.Of(plan, production, effect)};")) ?? [];
        return
        [
            .. hasWork || hierarchy.IsTop(type) ? HasEagerWork.In(hierarchy, type, [new Line($"{(hasWork ? "true" : "false")};")]) : [],
            .. Force.InIfNeeded(hierarchy, type, [.. forced]),
            .. NodeMethod.RunEffects.InIfNeeded(hierarchy, type, [.. effects]),
        ];
    }
}
