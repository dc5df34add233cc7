using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>Implements a grammar by getters that compute and remember. It also serves a static grammar that has no schedule.</summary>
internal class DemandEmitter(DemandPlan plan) : IEvaluatorEmitter
{
    private const string LazySummary = "Forgets the attributes of this node and of those below it, and runs their effects. "
        + "Each attribute is computed when it is next read.";

    private const string ParallelSummary = "Does what <c>Evaluate</c> does, on this thread, because the grammar has no schedule.";

    private const string SendingNode = Runtime.Services + "ISendingNode";

    private static readonly NodeMethod HasEagerWork = new(LinkMembers.DemandNode, "bool", nameof(HasEagerWork));
    private static readonly NodeMethod Force = new(LinkMembers.DemandNode, "void", nameof(Force));
    private static readonly Local Number = new("int", "__n");
    private static readonly NodeMethod ComputeAt = new(LinkMembers.DemandNode, "object?", nameof(ComputeAt), Number);

    private readonly LoweredGrammar grammar = plan.Grammar;
    private readonly Hierarchy hierarchy = plan.Hierarchy;

    protected DemandPlan Plan => plan;

    /// <summary>What the library knows every node as.</summary>
    protected virtual IEnumerable<string> NodeInterfaces => [LinkMembers.DemandNode];

    /// <summary>The library's class that starts an evaluation.</summary>
    protected virtual string Starter => Runtime.Services + "Linker";

    private bool HasAddresses => hierarchy.AddressedCollections.Count > 0;

    public IEnumerable<string> InterfacesOf(NodeType type)
    {
        var defined = type.IsProduction ? EquationMembers.ForChildren(grammar.Merged(type)) : [];
        var copiers = type.IsProduction ? CopierMembers.Of(plan, grammar.Merged(type)) : [];
        var sources = defined.Select(equations => plan.SourceOf(equations.Key)).Concat(copiers.Select(copier => copier.Interface));
        var ofTop = HasAddresses ? NodeInterfaces.Append(AddressMembers.Interface) : NodeInterfaces;
        return [.. hierarchy.IsTop(type) ? ofTop : [], .. HasBags(type) ? [SendingNode] : Array.Empty<string>(), .. sources];
    }

    public IEnumerable<Statement> MembersOf(NodeType type)
    {
        var production = type.IsProduction ? grammar.Merged(type) : null;
        return
        [
            .. StoresOf(type).Members(),
            .. Evaluate(type),
            .. production is null ? [] : new EquationMembers(plan, production).Members(),
            .. LinksOf(type).Members(),
            .. EagerWork(type, production),
            .. HasAddresses ? AddressMembers.Address.InIfNeeded(hierarchy, type, Addressing(production)) : [],
            .. Computing(type),
            .. Sending(type),
            .. new DescriptorMembers(grammar, Peek, Computed).Of(type),
        ];
    }

    protected virtual StoreMembers StoresOf(NodeType type) => new(plan, type);

    protected virtual LinkMembers LinksOf(NodeType type) => new(plan, type);

    /// <summary>The methods that stand beside <c>Evaluate</c>.</summary>
    protected virtual IEnumerable<Statement> OtherStarts(EvaluateSignature signature, Expression given) => [];

    protected virtual Expression Effect(Production production, Call effect) => DemandValues.Of(plan, production, effect);

    private static Expression IfKnown(Store store, Expression value) =>
        $"{StoreMembers.Memo}.IsKnown(ref {store.State}) ? (object?){value} : {DescriptorMembers.MissingValue}.Unknown";

    private Store StoreOf(Declared declared) => plan.Find(declared.Owner, grammar.Slots.Of(declared))!;

    private Expression Peek(Declared declared) => StoreOf(declared) switch
    {
        { IsRemembered: false } => $"{DescriptorMembers.MissingValue}.OnEveryRead",
        { Own.IsMethod: true } => $"{DescriptorMembers.MissingValue}.HasParameters",
        var store => IfKnown(store, store.Value),
    };

    private Expression Computed(Declared declared) => StoreOf(declared) switch
    {
        { HasInstances: true } store => $"{store.State} == 0 ? null : {store.Instances}",
        var store => IfKnown(store, store.Value),
    };

    private List<Statement> Addressing(Production? production) => production is null ? [] : new AddressMembers(plan, production).Body();

    private bool HasBags(NodeType type) => plan.StoresOf(type).Any(store => store.Slot.Destination is not null);

    /// <summary>How a test gets the contributions that leave a node.</summary>
    private IEnumerable<Statement> Sending(NodeType type)
    {
        var statements =
            from store in plan.AllStores(type)
            where store.Slot.Destination is not null
            select new Line($"if (outflow.Collection == {NodeCode.NameOf(store.Slot.Destination!)}) outflow.Add({store.Reader});");
        return HasBags(type) ? [Line.Block($"void {SendingNode}.Send({Runtime.Services}Outflow outflow)", statements)] : [];
    }

    /// <summary>What the library must read when it changes a tree.</summary>
    private IEnumerable<Statement> Computing(NodeType type)
    {
        var arms = hierarchy.AttributesOf(type)
            .Select((declared, number) => (Declared: declared, Number: number))
            .Where(each => each.Declared.Owner.Id == type.Id && IsReadByLibrary(each.Declared))
            .Select(Expression (each) => $"{each.Number} => this.{StoreOf(each.Declared).Reader}")
            .ToList();
        Expression rest = hierarchy.IsTop(type) ? $"{DescriptorMembers.MissingValue}.Unknown" : (Expression)$"base.{ComputeAt.Call}";
        Expression value = arms.Count == 0 ? rest : $"{Number} switch {{ {arms}, _ => (object?){rest} }}";
        return arms.Count > 0 || hierarchy.IsTop(type) ? ComputeAt.In(hierarchy, type, [new Line($"{value};")]) : [];

        static bool IsReadByLibrary(Declared declared) =>
            !declared.Attribute.IsMethod && (declared.IsInherited || declared.Attribute.Computed is not null);
    }

    private IEnumerable<Statement> Evaluate(NodeType type)
    {
        var signature = new EvaluateSignature(grammar, type);
        if (!signature.IsDeclared)
        {
            yield break;
        }

        var inputs = grammar.Inputs[type.Id];
        Expression given = inputs.Count == 0 ? new Null() : $"new __Given({inputs.Select(slot => signature.ParameterFor(slot)!)})";
        Line evaluate = new($"{Starter}.Evaluate(this, {given});");
        yield return signature.Method([evaluate], plan.IsFallback ? null : LazySummary);
        foreach (var method in OtherStarts(signature, given))
        {
            yield return method;
        }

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
        var forced = production is null || plan.ForcesInOnePass
            ? []
            : plan.Forced(production).Select(store => new Line($"_ = this.{store.Reader};"));
        var effects = production?.Effects.Select(effect => new Line($"{Effect(production, effect)};")) ?? [];
        return
        [
            .. hasWork || hierarchy.IsTop(type) ? HasEagerWork.In(hierarchy, type, [new Line($"{(hasWork ? "true" : "false")};")]) : [],
            .. Force.InIfNeeded(hierarchy, type, [.. forced]),
            .. NodeMethod.RunEffects.InIfNeeded(hierarchy, type, [.. effects]),
        ];
    }
}
