using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Inspection;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>Implements a grammar by getters that compute and remember. It also serves a static grammar that has no schedule.</summary>
internal sealed class DemandEmitter(LoweredGrammar grammar, TraceCode? trace) : IEvaluatorEmitter, IStoresValues
{
    private const string DemandNode = LinkMembers.DemandNode;
    private const string LazySummary = "Forgets the attributes of this node and of those below it, and runs their effects. Each attribute is computed when it is next read.";

    private readonly DemandLayout layout = new(grammar) { Trace = trace };

    public string AreValid(NodeType type) => "true";

    public string Peek(Declared declared) => layout.Find(declared.Owner, grammar.Slots.Of(declared)) is { Own.IsMethod: false } store
        ? $"{Runtime.Services}Memo.IsKnown(ref {store.State}) ? (object?){store.Value} : {InspectionEmitter.Inspector}.Unknown"
        : $"{InspectionEmitter.Inspector}.Method";

    public string InterfacesOf(NodeType type) => layout.ProductionOf(type) is { } production
        ? string.Join(", ", [DemandNode, .. EquationMembers.ForChildren(production).Select(defined => layout.SourceOf(defined.Key))])
        : grammar.Hierarchy.IsTop(type) ? DemandNode : "";

    public void WriteMembers(CodeWriter code, NodeType type)
    {
        var (production, links) = (layout.ProductionOf(type), new LinkMembers(code, layout, type));
        new StoreMembers(code, layout, type).Write();
        WriteEvaluate(code, type);
        if (grammar.Hierarchy.IsTop(type))
        {
            links.WriteShared();
            NodeMembers.WriteClone(code, type);
        }

        if (production is not null)
        {
            new EquationMembers(code, layout, production).Write();
            links.Write(production);
            WriteInterface(code, type, production);
            NodeMembers.Write(code, production, child => Peek(layout.Find(type, child.ComputedBy!)!), outlivesState: false);
        }
        else if (grammar.Hierarchy.IsTop(type))
        {
            WriteInterface(code, type, null);
            NodeMembers.WriteDefaults(code);
        }
    }

    /// <summary>A reference that has been computed, or null.</summary>
    private static string Peek(Store store) => $"{Runtime.Services}Memo.IsKnown(ref {store.State}) ? {store.Value} : null";

    private void WriteEvaluate(CodeWriter code, NodeType type)
    {
        var signature = new EvaluateSignature(grammar, type);
        if (!signature.IsDeclared)
        {
            return;
        }

        var inputs = grammar.Inputs[type.Id];
        var given = inputs.Count == 0 ? "null" : $"new __Given({string.Join(", ", inputs.Select(signature.ParameterFor))})";
        var body = $"{Runtime.Services}Linker.Evaluate(this, {given});";
        code.Gap();
        code.Method(layout.IsFallback ? signature.Header(code) : signature.Header(code, summary: LazySummary), [body]);
        if (grammar.Options.Parallel == true)
        {
            code.Gap();
            var (header, options) = signature.ParallelHeader(code, "Does what <c>Evaluate</c> does, on this thread, because the grammar has no schedule.");
            code.Method(header, [$"{options}?.CancellationToken.ThrowIfCancellationRequested();", body]);
        }

        if (inputs.Count > 0)
        {
            WriteGiven(code, inputs);
        }
    }

    /// <summary>Writes what stands in for the parent of an evaluation's root.</summary>
    private void WriteGiven(CodeWriter code, IReadOnlyList<Slot> inputs)
    {
        code.Gap();
        var parameters = string.Join(", ", inputs.Select(slot => $"{EvaluateSignature.TypeOf(slot)} given{slot.Identifier}"));
        using var given = code.Block($"private sealed class __Given({parameters}) : {string.Join(", ", inputs.Select(layout.SourceOf))}");
        foreach (var slot in inputs)
        {
            var signature = layout.SignatureOf(slot);
            var arguments = slot.Parameters is { } declared ? $"({string.Join(", ", signature.ArgumentsFor(new(slot.Type, [.. declared.Select(parameter => parameter.Type)])))})" : "";
            code.Line($"{signature.Type} {layout.SourceOf(slot)}.For({string.Join(", ", ["int child", "int index", .. signature.Declarations])}) => given{slot.Identifier}{arguments};");
        }
    }

    // Each member is spelled out wherever the interface is, or a user's member of the same name would implement it.
    private void WriteInterface(CodeWriter code, NodeType type, Production? production)
    {
        var needs = string.Join(" and ", grammar.Inputs[type.Id].Select(slot => slot.Name).Distinct());
        code.Line($"string? {DemandNode}.Needs => {(needs.Length == 0 ? "null" : CSharpText.Literal(needs))};");
        code.Line($"bool {DemandNode}.HasEagerWork => {(layout.HasEagerWork(type) ? "true" : "false")};");
        code.Method($"void {DemandNode}.Force()", production is null ? [] : [.. Forced(production).Select(store => $"_ = this.{store.Reader};")]);
        code.Method($"void {Runtime.Node}.RunEffects()", production is null ? [] : [.. production.Effects.Select(effect => $"{new EquationCode(layout, production).Of(effect)};")]);
    }

    private IEnumerable<Store> Forced(Production production) => layout.IsFallback
        ? layout.AllStores(production.Type).Where(store => store.Declaration is not null)
        : production.Children.Where(child => child.ComputedBy is not null && layout.HasEagerWork(child.Symbol.Type)).Select(child => layout.Find(production.Type, child.ComputedBy!)!);
}
