using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Tool.Graphs;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Tool.Views;

/// <summary>Words a production's rules: the written ones from their source, the others from their formula.</summary>
internal sealed class RuleViewer(SourceCode source, CycleMarks cycles, Production production, Graph graph)
{
    public List<RuleView> Rules()
    {
        var byShown = production.Equations.ToLookup(IsShown);
        var equations = byShown[true].Select(shown => View(shown, byShown[false]));
        return [.. equations.OrderBy(rule => rule.IsImplied), .. production.Fixpoints.Select(View), .. production.Effects.Select(View)];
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

    private bool IsShown(Equation equation) =>
        equation.Value is Contribution || (equation.Value is not (After or Address) && !Bags.IsStep(production, equation.Target));

    /// <summary>Whether an equation that isn't shown belongs to one that is: as its address, or as a step of what that gathers.</summary>
    private bool IsPartOf(Equation shown, Equation hidden) => hidden.Value is Address
        ? hidden.Place == shown.Place
        : Bags.IsStep(production, hidden.Target) && Bags.Destination(production, hidden.Target) == shown.Target;

    private RuleView View(Equation shown, IEnumerable<Equation> hidden)
    {
        List<Equation> parts = [shown, .. hidden.Where(other => IsPartOf(shown, other))];
        var target = VertexOf(shown.Target);
        var view = shown.Value.Calls.FirstOrDefault() is { } call ? Written(target, shown.Place, call.DeclaredIn) : Implied(target, shown);
        return view with
        {
            Occurrences = [.. parts.Select(part => part.Target)],
            Defines = VerticesOf(parts.Select(part => part.Target)),
            Reads = InputsOf(parts.SelectMany(part => part.Uses), parts.SelectMany(part => part.Calls)),
            IsOnCycle = parts.Exists(part => cycles.Has(production, part)),
        };
    }

    private RuleView View(Fixpoint fixpoint) => Written(VertexOf(fixpoint.Target), fixpoint.Place, fixpoint.Bottom.DeclaredIn) with
    {
        Defines = VerticesOf([fixpoint.Target]),
        Reads = InputsOf(fixpoint.Bottom.Uses, [fixpoint.Bottom]),
    };

    private RuleView View(Call effect)
    {
        var place = effect.DeclaredIn.Rules.First(rule => rule.Value.Name == effect.Function.Name).Place;
        return Written(null, place, effect.DeclaredIn) with { Reads = InputsOf(effect.Uses, [effect]) };
    }

    private RuleView Implied(Vertex? target, Equation equation)
    {
        var then = equation.Step is { } step ? $", then {Spell(production, step)}" : "";
        var verb = equation.Value is Join or Flatten || equation.Target.Slot.Kind == SlotKind.Bag ? "gathers" : "=";
        var text = $"{target?.Spelling} {verb} {Spell(production, equation.Value)}{then}";
        return new(target, text, null, equation.Origin) { IsImplied = true };
    }

    private RuleView Written(Vertex? target, Place place, NodeType declaredIn) => new(
        target,
        source.Statement(place) is { } call ? Spell(call, target) : target?.Spelling ?? "Do",
        source.Cite(place),
        declaredIn.Id == production.Type.Id ? null : $"default of {declaredIn.Name}");

    private List<Vertex> InputsOf(IEnumerable<Use> uses, IEnumerable<Call> calls)
    {
        var attributes = uses.Select(use => use.Occurrence).Where(read => !Bags.IsStep(production, read));
        return [.. VerticesOf(attributes).Union(graph.TerminalsReadBy(calls))];
    }

    private List<Vertex> VerticesOf(IEnumerable<Occurrence> occurrences) => [.. occurrences.Select(VertexOf).OfType<Vertex>().Distinct()];

    private Vertex? VertexOf(Occurrence occurrence) => graph.Find(production, occurrence);
}
