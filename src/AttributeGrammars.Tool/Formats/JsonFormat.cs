using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using AttributeGrammars.Tool.Graphs;
using AttributeGrammars.Tool.Views;

namespace AttributeGrammars.Tool.Formats;

/// <summary>All that the report shows, for programs.</summary>
internal static class JsonFormat
{
    private static readonly JsonSerializerOptions Options = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static void Write(Selection selection, TextWriter output)
    {
        object document = selection.Productions is { } productions
            ? new { Productions = productions.Select(Of) }
            : new { Grammars = selection.Grammars.Select(Of) };
        output.WriteLine(JsonSerializer.Serialize(document, Options));
    }

    private static object Of(GrammarView grammar) => new
    {
        grammar.Name,
        grammar.Class,
        grammar.Obstacles,
        Findings = grammar.Findings.Select(Of),
        Nonterminals = grammar.Nonterminals.Select(Of),
        Productions = grammar.Productions.Select(Of),
        grammar.Regions,
        grammar.Parsers,
    };

    private static object Of(FindingView finding) => new
    {
        finding.Id,
        finding.Severity,
        finding.Message,
        finding.Location,
        Example = finding.Example is { } tree ? Of(tree) : null,
        Rules = finding.Rules.Count == 0
            ? null
            : finding.Rules.Select(step => new { Production = step.Production.Name, step.Rule.Text, step.Rule.Location, step.Rule.Origin }),
    };

    private static object Of(RuleView rule) => new
    {
        Target = rule.Target?.Number,
        rule.Text,
        rule.Location,
        rule.Origin,
        Reads = rule.Reads.Select(vertex => vertex.Number),
        OnCycle = rule.IsOnCycle,
    };

    private static object Of(NonterminalView nonterminal) => new
    {
        nonterminal.Name,
        nonterminal.Location,
        Attributes = nonterminal.Attributes.Select(Of),
        Graph = Of(nonterminal.Graph),
        Plans = nonterminal.Protocols.Select((visits, i) => new { Number = i + 1, Visits = visits.Select(Of) }),
    };

    private static object Of(AttributeView attribute) =>
        new { attribute.Vertex.Name, attribute.Vertex.Role, attribute.Type, attribute.Vertex.IsDeclared };

    private static object Of(VisitView visit) => new
    {
        Inherited = visit.Inherited.Select(vertex => vertex.Name),
        Synthesized = visit.Synthesized.Select(vertex => vertex.Name),
    };

    private static object Of(ProductionView production) => new
    {
        production.Name,
        Nonterminal = production.Production.Left.Type.Name,
        production.Derivation,
        production.Location,
        Graph = Of(production.Graph),
        Rules = production.Rules.Select(Of),
        Missing = production.Missing.Select(vertex => vertex.Number),
        Plans = production.Plans.Select(Of),
        Regions = production.Regions.Select(region => region.Select(vertex => vertex.Number)),
    };

    private static object Of(PlanView plan) =>
        new { plan.Base, plan.Number, plan.Case, Visits = plan.Visits.Select(steps => steps.Select(Of)) };

    private static object Of(StepView step) =>
        new { step.Kind, Vertex = step.Subject.Number, step.Text, Body = step.Kind == StepKind.Loop ? step.Body.Select(Of) : null };

    private static object Of(Node node) =>
        new { Id = node.Number, node.Symbol, Name = node.Caption.Length > 0 ? node.Caption : null, Parent = node.Parent?.Number };

    private static object Of(Vertex vertex) => new { Id = vertex.Number, Node = vertex.Node.Number, Name = vertex.Spelling, vertex.Role };

    private static object Of(Graph graph) => new
    {
        Nodes = graph.Nodes.Select(Of),
        Vertices = graph.Vertices.Select(Of),
        Edges = graph.Edges.Select(edge => new { From = edge.From.Number, To = edge.To.Number, edge.Kind, OnCycle = edge.IsOnCycle }),
    };
}
