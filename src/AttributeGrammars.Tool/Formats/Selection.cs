using AttributeGrammars.Tool.Graphs;
using AttributeGrammars.Tool.Support;
using AttributeGrammars.Tool.Views;

namespace AttributeGrammars.Tool.Formats;

/// <summary>A graph as the formats list it.</summary>
/// <param name="Id">Unique in the output, and safe in every format.</param>
/// <param name="Kind">"nonterminal", "production" or "cycle".</param>
/// <param name="Plans">Its visits or visit sequences, as lines of text.</param>
internal sealed record Figure(string Id, string Kind, string Title, Graph Graph, IReadOnlyList<string> Plans)
{
    public string IdOf(Vertex vertex) => $"{Id}_v{vertex.Number}";

    public string IdOf(Node node) => $"{Id}_n{node.Number}";

    /// <summary>The attributes, and those terminals and nodes that an edge meets or that have nothing else to show.</summary>
    public IEnumerable<Vertex> VerticesOf(Node node) =>
        node.Attributes.Count == 0 || HasEdge(node.Head) ? [node.Head, .. node.Attributes] : node.Attributes;

    private bool HasEdge(Vertex vertex) => Graph.Edges.Exists(edge => edge.From == vertex || edge.To == vertex);
}

/// <summary>What the user has asked for: whole grammars, or one production.</summary>
internal sealed record Selection(IReadOnlyList<GrammarView> Grammars, IReadOnlyList<ProductionView>? Productions = null)
{
    public IEnumerable<Figure> Figures =>
        (Productions?.Select(Of) ?? Grammars.SelectMany(Of)).Select((figure, i) => figure with { Id = $"g{i}" });

    /// <exception cref="UsageException">A name is not there.</exception>
    public static Selection Of(IReadOnlyList<GrammarView> grammars, string? grammar, string? production)
    {
        var chosen = grammar is null ? grammars : GrammarsNamed(grammar, grammars);
        return new(chosen, production is null ? null : ProductionsNamed(production, [.. chosen.SelectMany(view => view.Productions)]));
    }

    private static List<GrammarView> GrammarsNamed(string name, IReadOnlyList<GrammarView> all) =>
        Named(all, name, "grammar", view => view.Subject.Name, IdsOf);

    private static IEnumerable<string> IdsOf(GrammarView grammar) =>
        grammar.Nonterminals.Select(nonterminal => nonterminal.Symbol.Type.Id).Append(grammar.Subject.Id);

    private static List<ProductionView> ProductionsNamed(string name, IReadOnlyList<ProductionView> all) =>
        Named(all, name, "production", view => view.Production.Type.Name, view => [view.Production.Type.Id]);

    private static List<T> Named<T>(
        IReadOnlyList<T> all, string name, string what, Func<T, string> nameOf, Func<T, IEnumerable<string>> idsOf)
    {
        const int MostListed = 12;
        List<T> found = [.. all.Where(item => nameOf(item) == name || idsOf(item).Contains($"global::{name}"))];
        var names = all.Select(nameOf).Distinct().OrderBy(other => !other.Contains(name, StringComparison.OrdinalIgnoreCase)).ToList();
        var listed = string.Join(", ", names.Take(MostListed)) + (names.Count > MostListed ? ", …" : ".");
        return found.Count > 0 ? found : throw new UsageException($"There is no {what} named {name}. There are: {listed}");
    }

    private static IEnumerable<Figure> Of(GrammarView grammar) =>
    [
        .. grammar.Cycles.Select(tree => new Figure("", "cycle", $"Cycle in {tree.Title}", tree, [])),
        .. grammar.Nonterminals.SelectMany(nonterminal => nonterminal.Productions.Select(Of).Prepend(Of(nonterminal))),
    ];

    private static Figure Of(NonterminalView nonterminal) => new("", "nonterminal", nonterminal.Name, nonterminal.Graph,
    [
        .. nonterminal.Protocols.SelectMany((visits, plan) => visits.Select((visit, i) =>
            $"{Heading(nonterminal.Protocols.Count, $"Plan {plan + 1}", i)}: {Names(visit.Inherited)} → {Names(visit.Synthesized)}")),
    ]);

    private static Figure Of(ProductionView production)
    {
        var visits = production.Plans.SelectMany(plan => plan.Visits.Select((steps, i) =>
            $"{Heading(production.Plans.Count, plan.Name, i)}: {StepView.Spell(steps)}"));
        return new("", "production", $"{production.Name}: {production.Derivation}", production.Graph, [.. visits]);
    }

    private static string Heading(int plans, string plan, int visit) => plans == 1 ? $"Visit {visit + 1}" : $"{plan}, visit {visit + 1}";

    private static string Names(IEnumerable<Vertex> vertices) => $"({string.Join(", ", vertices.Select(vertex => vertex.Name))})";
}
