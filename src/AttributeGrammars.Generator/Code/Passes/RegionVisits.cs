using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Parallel;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Code.Passes;

/// <summary>
/// For a parallel grammar whose trees may have several regions: gives each visit a variant that evaluates only those of one task.
/// Several tasks are then in a node at once, so the library enters and finishes it for them.
/// </summary>
internal sealed class RegionVisits(RegionPlan regions)
{
    private const string TaskMap = Runtime.Services + "TaskMap";

    /// <summary>The variant's signature. It takes the node's map of tasks after the walk.</summary>
    public static VisitSignature VariantOf(VisitSignature plain, NameScope? names = null)
    {
        names ??= new(plain.Parameters.Select(parameter => parameter.Name));
        Local tasks = new(TaskMap, names.For(nameof(TaskMap), "tasks"));
        return plain with { Variant = "Region", Parameters = [plain.Walk, tasks, .. plain.Parameters.Skip(1)] };
    }

    public IEnumerable<Statement> Apply(Statement member) => member switch
    {
        VisitMethod method => [method, VariantOf(method)],
        VisitCode other => [other, other with { Signature = VariantOf(other.Signature), Heading = null }],
        _ => [member],
    };

    private VisitMethod VariantOf(VisitMethod plain)
    {
        var signature = VariantOf(plain.Signature, plain.Names);
        var guards = new Guards(signature, regions.Partitions[plain.Production]);
        var body = plain.Rewrite(guards.Guard).RewriteBody(guards.Guard).Body!;
        Line stop = new($"{signature.Walk}.ThrowIfStopped();");
        return plain with
        {
            Signature = signature,
            Heading = "The same for the regions of one task.",
            Body = [.. body.OfType<StackCheck>(), stop, .. body.Where(statement => statement is not StackCheck)],
        };
    }

    /// <summary>Makes each step of one visit depend on whose region it is in.</summary>
    private sealed class Guards(VisitSignature signature, Partition partition)
    {
        private readonly Local walk = signature.Walk;
        private readonly Local tasks = signature.Parameters[1];

        /// <summary>Another task's array may not be there yet.</summary>
        public Expression Guard(Expression part) =>
            part is StoredValue { IsInArray: true } stored ? $"({Owns(stored.Occurrence)} ? {stored} : default)" : part;

        public IEnumerable<Statement> Guard(Statement statement) => statement switch
        {
            Upkeep => statement.Body ?? [],
            StackCheck check => [check with { Signature = signature }],
            Definition definition => Guard(definition),
            ChildVisit visit => [Guard(visit)],
            VisitReady ready => [ready with { Visit = Guard(ready.Visit) }],
            _ => [statement],
        };

        private IEnumerable<Statement> Guard(Definition definition)
        {
            if (definition.Receiver is { IsNew: true, Local: var local })
            {
                yield return new Line($"{local.Declaration} = default;");
                definition = definition with { Receiver = new(local, IsNew: false) };
            }

            yield return new Line($"if ({Owns(definition.Target)}) {definition.Code}") { Comment = definition.Comment };
        }

        private ChildVisit Guard(ChildVisit visit)
        {
            Expression ofChild = $"{tasks}[{visit.Step.Child.Position - 1}]";
            var ofNode = visit.Index is null ? ofChild : $"{ofChild}[{visit.Index}]";
            return visit with
            {
                Callee = VariantOf(visit.Callee),
                Verb = VisitSignature.Eval,
                Arguments = [walk, ofNode, .. visit.Arguments.Skip(1)],
                Condition = $"{ofNode}.HasWorkFor({walk})",
            };
        }

        private Expression Owns(Occurrence occurrence) => $"{tasks}.Owns({walk}, {partition.PartOf(occurrence)})";
    }
}
