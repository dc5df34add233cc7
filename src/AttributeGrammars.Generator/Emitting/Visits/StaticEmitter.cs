using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Parallel;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.Emitting.Formulas;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>Implements a grammar by its schedule: fields behind the attributes, and a method for each production and visit.</summary>
internal sealed class StaticEmitter(StaticPlan plan, RegionPlan? regions) : IEvaluatorEmitter
{
    private readonly LoweredGrammar grammar = plan.Grammar;
    private readonly VisitNames names = new(plan);

    public IEnumerable<string> InterfacesOf(NodeType type)
    {
        if (grammar.Hierarchy.IsTop(type))
        {
            yield return VisitNames.ScheduledNode;
        }

        if (type.IsProduction && regions is not null)
        {
            yield return ParallelMembers.PartitionedNode;
        }
    }

    public IEnumerable<Statement> MembersOf(NodeType type)
    {
        var context = new TypeContext(plan, names, type);
        var (attributes, entries) = (new AttributeMembers(context), new EntryPoints(context));
        DescriptorMembers descriptor = new(grammar, Peek, Computed) { ClearsComputedChildren = true, Reevaluates = grammar.IsIncremental };
        return
        [
            .. grammar.Hierarchy.IsTop(type) ? attributes.OfState() : [],
            .. AttributeFields.InOrder(type).SelectMany(attributes.Of),
            .. grammar.HasLazySlots ? new LazyMembers(context).Members() : [],
            .. Evaluate(context, entries),
            .. plan.ProtocolsOf(type).SelectMany(protocol => VisitDeclarations.Of(context, protocol)),
            .. plan.Updates is null ? Visits(context) : UpdatePass.Apply(context, Visits(context)),
            .. NodeMethod.RunEffects.InIfNeeded(grammar.Hierarchy, type, Effects(context)),
            .. context.Fields.Declarations,
            .. entries.FirstRead(),
            .. new ParallelMembers(context, regions).RegionTables(),
            .. descriptor.Of(type),
        ];
    }

    private IEnumerable<Statement> Evaluate(TypeContext context, EntryPoints entries)
    {
        // A production can't inherit the method from a base that only dispatches to it.
        var signature = new EvaluateSignature(grammar, context.Type);
        if (!signature.IsDeclared && !(context.Type.IsProduction && plan.StartsFamily(context.Type)))
        {
            return [];
        }

        var inParallel = grammar.Options.Parallel == true ? new ParallelMembers(context, regions) : null;
        return [.. entries.Evaluate(signature), .. inParallel?.Evaluate(signature) ?? []];
    }

    private List<Statement> Visits(TypeContext context)
    {
        var plain =
            from one in plan.PlansOf(context.Type)
            where !one.IsOneOfSeveralCases
            from visit in Enumerable.Range(0, one.Visits.Count)
            select new VisitBody(context, one, visit).Method();
        return [.. plain, .. plan.Schedule.Split is null ? [] : new CaseMembers(context).Members()];
    }

    private List<Statement> Effects(TypeContext context)
    {
        if (!context.Type.IsProduction || grammar.Merged(context.Type) is not { Effects.Count: > 0 } production)
        {
            return [];
        }

        var values = context.ValuesOf(production);
        var calls = production.Effects.Select(effect => new Line($"{new FormulaCode(values).Of(effect)};")).ToList();
        return plan.Updates is null ? [.. calls] : UpdatePass.OfEffects(context, production, values, calls);
    }

    private Expression Computed(Declared declared) => DescriptorMembers.Listed(declared.Attribute.Computed!.Holder, names.Field(declared));

    private Expression Peek(Declared declared)
    {
        const string Missing = DescriptorMembers.MissingValue;
        var (owner, slot) = (declared.Owner, grammar.Slots.Of(declared));
        if (slot.Timing == Timing.OnFirstRead)
        {
            Expression isKnown = $"{LazyMembers.LazyReads}.IsKnown(ref {names.Progress(owner, slot)})";
            return $"{isKnown} ? (object?){names.LazyValue(owner, slot)} : {Missing}.Unread";
        }

        Expression missing = $"{Missing}.{(slot.IsLazy ? "OnEveryRead" : "NotKept")}";
        return !slot.IsLazy && plan.Storage.Fields.Has(declared) ? names.Field(declared) : missing;
    }
}
