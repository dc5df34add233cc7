using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Inspection;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>Implements a grammar by its schedule: fields behind the attributes, and a method for each production and visit.</summary>
internal sealed class StaticEmitter(LoweredGrammar grammar, Schedule schedule, TraceCode? trace) : IEvaluatorEmitter, IStoresValues
{
    private readonly Layout layout = new(grammar, schedule) { Trace = trace };
    private readonly ILookup<string, Plan> plans = schedule.Plans.ToLookup(plan => plan.Production.Type.Id);
    private readonly Dictionary<(string Production, int Visit, string Shape, EquatableArray<Slot> Passed), Protocol> written = [];

    private CaseWriter? Cases => field ??= schedule.Split is { } split ? new(layout, split) : null;

    public string AreValid(NodeType type) =>
        (layout.HasUnseenReads ? $"{Layout.OnState("Refresh", type)} && " : "") + Layout.OnState("Has", type, "0");

    public string Peek(Declared declared) => layout.Storage.HasField(declared) ? layout.Field(declared) : $"{InspectionEmitter.Inspector}.NotKept";

    public string InterfacesOf(NodeType type) =>
        type.IsProduction && layout.Partitions is not null ? ParallelEntry.PartitionedNode
        : grammar.Hierarchy.IsTop(type) || type.IsProduction || layout.SymbolOf(type) is not null ? Layout.ScheduledNode : "";

    public void WriteMembers(CodeWriter code, NodeType type)
    {
        if (grammar.Hierarchy.IsTop(type))
        {
            code.Line(NodeFields.Declaration(type, "internal", "long", Layout.State));
        }

        AttributeMembers.Write(code, layout, type);
        EntryPoints.WriteEvaluate(code, layout, type);
        foreach (var protocol in schedule.Protocols.Keys.Where(symbol => ReferenceEquals(symbol.Type, type)).SelectMany(symbol => schedule.Protocols[symbol]))
        {
            VisitDeclarations.Write(code, layout, protocol);
        }

        var spills = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var plan in plans[type.Id].Where(plan => !CaseWriter.IsOneOfSeveral(plan)))
        {
            for (var visit = 0; visit < plan.Visits.Count; visit++)
            {
                var body = new VisitBody(code, layout, plan, visit, spills);
                if (EarlierTwin(plan, visit) is { } twin)
                {
                    body.WriteAsCallOf(twin);
                }
                else
                {
                    body.Write();
                }

                if (layout.Partitions is not null)
                {
                    new VisitBody(code, layout, plan, visit, spills, inRegion: true).Write();
                }
            }
        }

        Cases?.Write(code, type, plans[type.Id], spills);
        code.Gap();
        spills.ToList().ForEach(code.Line);
        WriteInterface(code, type);
    }

    /// <summary>A production is planned for each nonterminal above it that is some child's type, often to the same steps.</summary>
    private Protocol? EarlierTwin(Plan plan, int visit)
    {
        if (schedule.Split is not null || plans[plan.Production.Type.Id].All(other => other.Protocol.Symbol == plan.Protocol.Symbol))
        {
            return null;
        }

        var shape = new VisitBody(new(), layout, plan, visit, new HashSet<string>()).Shape();
        EquatableArray<Slot> passed = [.. layout.Storage.Passed(plan.Protocol, visit)];
        var key = (plan.Production.Type.Id, visit, shape, passed);
        if (!written.TryGetValue(key, out var twin))
        {
            written[key] = twin = plan.Protocol;
        }

        return twin == plan.Protocol ? null : twin;
    }

    private void WriteInterface(CodeWriter code, NodeType type)
    {
        code.Gap();
        if (grammar.Hierarchy.IsTop(type))
        {
            code.Line($"ref long {Layout.ScheduledNode}.State => ref {NodeFields.ValueIn(type, Layout.State)};");
            NodeMembers.WriteClone(code, type);
        }

        if (InterfacesOf(type).Length == 0)
        {
            return;
        }

        // Each member is spelled out wherever the interface is, or a user's member of the same name would implement it.
        var production = plans[type.Id].FirstOrDefault()?.Production;
        var needs = string.Join(", ", grammar.Inputs[type.Id].Select(slot => slot.Name).Distinct());
        code.Line($"string? {Layout.ScheduledNode}.Needs => {(needs.Length == 0 ? "null" : CSharpText.Literal(needs))};");
        EntryPoints.WriteStart(code, layout, type, isTop: grammar.Hierarchy.IsTop(type));
        code.Method($"void {Runtime.Node}.RunEffects()", production is null ? [] : [.. Effects(production)]);
        if (production is not null)
        {
            NodeMembers.Write(code, production, child => Stored(production, new(0, child.ComputedBy!)), outlivesState: true);
            ParallelEntry.WriteRegionTables(code, layout, plans[type.Id].Select(plan => plan.Production).Distinct());
        }
        else if (grammar.Hierarchy.IsTop(type))
        {
            NodeMembers.WriteDefaults(code);
        }
    }

    private IEnumerable<string> Effects(Production production)
    {
        var formulas = new FormulaCode((occurrence, _) => Stored(production, occurrence));
        return production.Effects.Select(effect => $"{formulas.Of(effect)};");
    }

    private string Stored(Production production, Occurrence occurrence)
    {
        if (occurrence.Position == 0)
        {
            return layout.Field(layout.Storage.FieldIn(production.Type, occurrence.Slot)!);
        }

        var child = production.ChildAt(occurrence.Position);
        return $"{child.Holding?.Access ?? Stored(production, new(0, child.ComputedBy!))}.{layout.Field(layout.Storage.FieldIn(child.Symbol.Type, occurrence.Slot)!)}";
    }
}
