using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Tool.Graphs;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Tool.Views;

/// <summary>Words a production's rules: the written ones from their source, the others from their formula.</summary>
internal sealed class RuleViewer(SourceCode source)
{
    public List<RuleView> Of(Production production, Graph graph)
    {
        var effects =
            from type in production.Effects.Select(effect => effect.DeclaredIn).Distinct()
            from rule in type.Rules
            where rule.Kind == RuleKind.Do && production.Effects.Any(effect => effect.Function.Name == rule.Value.Name)
            select Written(production, null, rule.Place, type);
        var equations = production.Equations.Where(IsShown).Select(equation => View(production, equation, VertexOf(equation.Target)));
        var fixpoints = production.Fixpoints
            .Select(fixpoint => Written(production, VertexOf(fixpoint.Target), fixpoint.Place, fixpoint.Bottom.DeclaredIn));
        return [.. equations.OrderBy(rule => rule.IsImplied), .. fixpoints, .. effects];

        Vertex? VertexOf(Occurrence occurrence) => graph.Find(production, occurrence);

        bool IsShown(Equation equation) =>
            equation.Value is Contribution || (equation.Value is not (After or Address) && !Bags.IsStep(production, equation.Target));
    }

    private static string Spell(Production production, Formula formula) => formula switch
    {
        Copy { Source.OfNeighbour: true } copy => $"the previous {copy.Source.Occurrence.Slot}",
        LastOr last => $"the last {production.Spell(last.Last)}, or else {production.Spell(last.Incoming)}",
        Copy { Source.Occurrence: { Slot.Kind: not SlotKind.Bag } source } => production.Spell(source),
        _ => Bags.Sources(production, formula).ToList() is [_, ..] sources ? $"from {Wording.Series(sources)}" : "nothing",
    };

    /// <summary>A plain definition as an equation, any other rule as the call that it is.</summary>
    private static string Spell(InvocationExpressionSyntax call, Vertex? target) => call switch
    {
        {
            Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Define" },
            ArgumentList.Arguments: [_, { Expression: ParenthesizedLambdaExpressionSyntax { ParameterList.Parameters: [] } lambda }],
        } when target is not null => $"{target.Spelling} = {Unindented(lambda.Body.ToString(), call)}",
        { Expression: MemberAccessExpressionSyntax method } => Unindented($"{method.Name}{call.ArgumentList}", call),
        _ => Unindented(call.ToString(), call),
    };

    private static string Unindented(string text, SyntaxNode statement)
    {
        var indent = Indent(statement.SyntaxTree.GetText().Lines.GetLineFromPosition(statement.SpanStart).ToString());
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        return string.Join('\n', lines.Select(line => line[Math.Min(indent, Indent(line))..]));

        static int Indent(string line) => line.TakeWhile(char.IsWhiteSpace).Count();
    }

    private RuleView View(Production production, Equation equation, Vertex? target)
    {
        if (equation.Value.Calls.FirstOrDefault() is { } call)
        {
            return Written(production, target, equation.Place, call.DeclaredIn);
        }

        var then = equation.Step is { } step ? $", then {Spell(production, step)}" : "";
        var verb = equation.Value is Join or Flatten || equation.Target.Slot.Kind == SlotKind.Bag ? "gathers" : "=";
        var text = $"{target?.Spelling} {verb} {Spell(production, equation.Value)}{then}";
        return new(target, text, null, equation.Origin) { IsImplied = true };
    }

    private RuleView Written(Production production, Vertex? target, Place place, NodeType declaredIn) => new(
        target,
        source.Statement(place) is { } call ? Spell(call, target) : target?.Spelling ?? "Do",
        source.Cite(place),
        declaredIn.Id == production.Type.Id ? null : $"default of {declaredIn.Name}");
}
