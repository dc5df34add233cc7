using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Code.Passes;

/// <summary>For <c>Trace = true</c>: tells the library's tracer of each rule that runs and each value that is read.</summary>
internal sealed class Tracing(IEnumerable<RuleSite> sites)
{
    private const string Tracer = Runtime.Services + "Tracer";

    private readonly ILookup<(string, string), RuleSite> sites = sites.ToLookup(site => (site.Type, site.Function));

    public Statement Apply(Statement member) => member.Rewrite(expression => expression switch
    {
        RuleValue rule => Step(rule),
        AttributeValue read => Read(read.Node, read.Slot, read.Type, read.Value, read.Arguments),
        _ => expression,
    });

    private static string KeyOf(Slot slot) => CSharpText.Literal(slot.Key);

    private static Expression Boxed(IReadOnlyList<Expression> arguments) =>
        arguments.Count == 0 ? $"null" : (Expression)$"new object?[] {{ {arguments} }}";

    private static Expression Read(Expression node, Slot slot, string type, Expression value, IReadOnlyList<Expression> arguments) =>
        $"{Tracer}.Read<{type}>({node}, {KeyOf(slot)}, {value}, {Boxed(arguments)})";

    /// <summary>No getter sees a rule's operands, so these statements name them before it runs.</summary>
    private static List<Expression> Reads(Expression formula)
    {
        if (formula is Operand operand)
        {
            return [Read(operand)];
        }

        if (formula is not Choice choice)
        {
            var parts = formula is FunctionCall call ? call.Operands : formula.Parts;
            return [.. parts.SelectMany(Reads).Distinct<Expression>(SameCode.Instance)];
        }

        var (then, otherwise) = (Reads(choice.Then), Reads(choice.Otherwise));
        return then.Count + otherwise.Count == 0
            ? []
            : [$"if ({choice.Condition}) {{ {Expression.Concat(then)}}} else {{ {Expression.Concat(otherwise)}}} "];
    }

    private static Expression Read(Operand operand) => operand.Kind switch
    {
        OwnerKind.Certain => $"{Read(operand.Owner, operand.Slot, operand.Slot.VariableType, operand.Value, [])}; ",
        OwnerKind.Possible => $"{Tracer}.ReadStep({operand.Owner}, {KeyOf(operand.Slot)}); ",
        _ => $"foreach (var __read in {operand.Owner}) {Tracer}.ReadStep(__read, {KeyOf(operand.Slot)}); ",
    };

    private Expression Step(RuleValue rule)
    {
        var (equation, slot) = (rule.Equation, rule.Equation.Target.Slot);
        var reads = Reads(rule.Formula);
        Expression body = reads.Count == 0 ? rule.Value : $"{{ {Expression.Concat(reads)}return {rule.Value}; }}";
        Expression subject = $"{rule.Node}, {KeyOf(slot)}";
        if (equation.Value is Contribution contribution)
        {
            var (file, line) = SourceOf(equation, contribution.Item);
            return $"{Tracer}.Contribute<{slot.Type}>({subject}, {CSharpText.Literal(slot.Serves!)}, {file}, {line}, () => {body})";
        }

        var (source, first) = SourceOf(equation, equation.Value);
        var next = equation.Step is null ? first : SourceOf(equation, equation.Step).Line;
        Expression lines = next == first ? $"{first}" : (Expression)$"{((Choice)rule.Formula).Condition} ? {first} : {next}";
        return $"{Tracer}.Define<{rule.Type}>({subject}, {Boxed(rule.Arguments)}, {source}, {lines}, () => {body})";
    }

    private (string Literal, int Line) SourceOf(Equation equation, Formula formula) =>
        formula.Calls.FirstOrDefault() is { } call && sites[(call.DeclaredIn.Id, call.Function.Name)].FirstOrDefault() is { } site
            ? (CSharpText.Literal(site.Path), site.Line)
            : (CSharpText.Literal(equation.Origin ?? OtherAssembly(formula) ?? ""), 0);

    private static string? OtherAssembly(Formula formula) =>
        formula.Calls.FirstOrDefault()?.DeclaredIn is { Published: { } published } giver
            ? $"{giver.Name} in {published.Contract.Assembly}"
            : null;
}
