using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Parallel;
using AttributeGrammars.Generator.Code.Passes;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary><c>EvaluateInParallel</c>, and the tables from which it finds a tree's regions.</summary>
internal sealed class ParallelMembers(TypeContext context, RegionPlan? regions)
{
    public const string PartitionedNode = Runtime.Services + "IPartitionedNode";

    private const string RegionTable = Runtime.Services + "RegionTable";
    private const string Summary =
        "Does what <c>Evaluate</c> does, with the same results, on several threads where there is enough independent work.";

    private static readonly Local Walk = new(Runtime.Walk, "walk");

    private readonly EntryPoints entries = new(context);

    public IEnumerable<Statement> Evaluate(EvaluateSignature signature)
    {
        var options = signature.Options;
        if (context.Plan.EntryOf(context.Type) is not { } symbol)
        {
            var byFamily = entries.ByFamily(family => $"EvaluateInParallel({signature.ArgumentsFor(family).Append(options)})");
            return [signature.ParallelMethod([byFamily], Summary)];
        }

        var evaluator = context.Names.SymbolMember("parallel", context.Type);
        var input = Expression.Tuple([Text.This, .. signature.Parameters]);
        var inputType = CSharpText.Tuple([context.Type.Id, .. signature.Parameters.Select(parameter => parameter.Type)]);
        Line call = new($"({evaluator} ??= new({EvaluatorArguments(signature, symbol)})).Evaluate(this, {input}, {options});");
        return
        [
            signature.ParallelMethod([call], Summary),
            new Line($"private static {Runtime.Services}ParallelEvaluator<{inputType}>? {evaluator};"),
        ];
    }

    /// <summary>A production with a computed child has no table, since its tree isn't known before it is evaluated.</summary>
    public IEnumerable<Statement> RegionTables()
    {
        if (regions is null || !context.Type.IsProduction)
        {
            return [];
        }

        var known = context.Grammar.AlternativesOf(context.Type).Where(production => !production.HasComputedChildren).ToList();
        var arms = known.Select(production => new Arm($"{NumberOf(production.Left)}", $"{FieldOf(production)} ??= {TableOf(production)}"));
        return
        [
            .. known.Select(production => new Line($"private static {RegionTable}? {FieldOf(production)};")),
            new Dispatch($"{RegionTable}? {PartitionedNode}.RegionsAs(int __symbol)", $"__symbol")
            {
                Body = [.. arms, new Arm(Arm.Otherwise, new Null())],
            },
        ];
    }

    private static Expression Numbers(IEnumerable<int> numbers) => $"[{numbers.Select(Expression (number) => $"{number}")}]";

    private static Expression RegionCall(VisitSignature visit, IEnumerable<Expression> inherited) =>
        RegionVisits.VariantOf(visit).Call(VisitSignature.Eval, [Walk, new Text("tasks"), .. inherited]);

    private IEnumerable<Expression> EvaluatorArguments(EvaluateSignature signature, Symbol symbol)
    {
        var parameters = signature.Parameters;
        yield return new Text(context.Grammar.HasEffects ? "true" : "false");
        yield return $"static ({Walk}, input) => {Visits(EntryPoints.PlainCall(Walk))}";
        if (regions is not null)
        {
            yield return $"{NumberOf(symbol)}";
            yield return $"static ({Walk}, tasks, input) => {Visits(RegionCall)}";
        }

        Expression Visits(EntryPoints.VisitCall call)
        {
            var root = new Text(parameters.Count == 0 ? "input" : "input.Item1");
            var visits = entries.Visits(symbol, root, Walk, ValueOf, call).Select(Expression (line) => $"{line.Code} ");
            return $"{{ {Expression.Concat(visits)}}}";
        }

        Expression? ValueOf(Slot slot) =>
            signature.ParameterFor(slot) is { } parameter ? (Expression)$"input.Item{parameters.IndexOf(parameter) + 2}" : null;
    }

    private Expression TableOf(Production production)
    {
        var partition = regions!.Partitions[production];
        var own = production.Left.Slots.Select(Occurrence.OnThisNode).Select(partition.PartOf);
        return $"new({Numbers(partition.Weights)}, {Numbers(own)}, [{production.Children.Select(EntryOf)}])";

        Expression EntryOf(Child child)
        {
            var parts = child.Symbol.Slots.Select(child.At).Select(partition.PartOf);
            return $"({CSharpText.Literal(child.Name)}, {NumberOf(child.Symbol)}, {Numbers(parts)})";
        }
    }

    private string FieldOf(Production production) => context.Names.SymbolMember("regions", production.Left.Type);

    private int NumberOf(Symbol symbol) => context.Grammar.Symbols.TakeWhile(other => other != symbol).Count();
}
