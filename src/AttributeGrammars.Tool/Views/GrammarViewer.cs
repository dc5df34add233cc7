using AttributeGrammars.Core;
using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Tables;
using AttributeGrammars.Tool.Graphs;
using AttributeGrammars.Tool.Support;

namespace AttributeGrammars.Tool.Views;

/// <summary>Gathers what the compiler knows of a grammar into a <see cref="GrammarView"/>.</summary>
/// <param name="subjects">The types that stand for the project's grammars.</param>
internal sealed class GrammarViewer(CheckedGrammar grammar, IEnumerable<NodeType> subjects, SourceCode source)
{
    private readonly CycleMarks cycles = new(grammar.Verdict);
    private readonly DistinctNames names = new(grammar.Grammar.Types.UnionBy(subjects, type => type.Id));
    private readonly PlanViewer plans = new(grammar.Schedule);
    private readonly Regions regions = new(grammar);
    private readonly HashSet<string> visited = [.. grammar.Lowered.Symbols.Select(symbol => symbol.Type.Id)];

    private LocalGraphs Graphs => field ??= new(grammar, cycles, names);

    public static NodeType SubjectOf(CheckedGrammar grammar) => ClassReport.Subject(grammar.Lowered) ?? grammar.Grammar.Types[0];

    /// <param name="ofReading">What is wrong with the declarations and rules of its types.</param>
    public GrammarView View(IEnumerable<FindingView> ofReading, CancellationToken cancellation)
    {
        var subject = SubjectOf(grammar);
        var nonterminals = FromTheTop(subject).ConvertAll(View);
        var productions = nonterminals.SelectMany(view => view.Productions).ToLookup(view => view.Production.Type.Id);
        var findings = ofReading.Concat(grammar.Findings.Select(finding => View(finding, productions)));
        var classification = grammar.Verdict.Classify(cancellation);
        var obstacles = classification.Obstacles.OrderBy(pair => pair.Key)
            .GroupBy(pair => pair.Value, pair => Classification.Adjective(pair.Key), View);
        return new(
            subject,
            names.Of(subject),
            grammar.Findings.Any(finding => finding.Problem == Problem.Circular) ? "circular" : classification.ToString(),
            Evaluation(),
            [.. obstacles],
            [.. findings.OrderBy(finding => finding.Severity != "error")],
            nonterminals,
            regions.OfGrammar(),
            [.. grammar.Parsers.Plans.Where(plan => plan.Table is not null).Select(plan => View(plan.Grammar.Source, plan.Table!))]);
    }

    private static string TypeOf(Slot slot) => PlainText.ShortType(slot.Parameters is { } parameters
        ? $"({string.Join(", ", parameters.Select(parameter => parameter.Type))}) → {slot.Type}"
        : slot.Type);

    private ParserView View(SyntaxGrammar source, ParseTable table)
    {
        var start = names.Of(grammar.Lowered.Hierarchy.Find(source.Start)!);
        var (bnf, sets) = (table.Bnf, table.Sets);
        List<string> Names(IEnumerable<int> terminals) => [.. terminals.Select(terminal => bnf.Names[terminal])];
        SetsView Row(int symbol) => new(bnf.Names[symbol], sets.IsNullable(symbol), Names(sets.First(symbol)), Names(sets.Follow(symbol)));
        var rows = bnf.Nonterminals.Where(symbol => symbol != bnf.Rules[0].Left).Select(Row);
        return new(start, source.MethodName, table.States.Count, table.Conflicts.Count, [.. rows]);
    }

    private string Evaluation()
    {
        if (grammar.Schedule is not { } schedule)
        {
            return grammar.Defect is null
                ? "It is evaluated on demand, so it has no visits."
                : "Until its errors are mended it has no visits.";
        }

        var protocols = schedule.Protocols.Values.SelectMany(ofSymbol => ofSymbol);
        var most = protocols.Select(protocol => protocol.Visits.Count).DefaultIfEmpty().Max();
        return most <= 1 ? "It is evaluated in one visit to each node." : $"It is evaluated in at most {most} visits to each node.";
    }

    /// <summary>The start symbol first, and each other where it is first used.</summary>
    private List<Symbol> FromTheTop(NodeType subject)
    {
        List<Symbol> order = [];
        HashSet<Symbol> seen = [];
        var subjectFirst = grammar.Lowered.Symbols.OrderBy(symbol => !grammar.Lowered.Hierarchy.IsA(symbol.Type, subject.Id));
        foreach (var root in subjectFirst.Where(seen.Add))
        {
            order.Add(root);
            for (var i = order.Count - 1; i < order.Count; i++)
            {
                var children = order[i].Productions.SelectMany(production => production.Children);
                order.AddRange(children.Select(child => child.Symbol).Where(seen.Add));
            }
        }

        return order;
    }

    private ObstacleView View(Obstacle obstacle, IEnumerable<string> classes) =>
        new([.. classes], obstacle.Reason.Replace(Finding.Citation.ToString(), ""), source.Cite(obstacle.Place));

    private FindingView View(Finding finding, ILookup<string, ProductionView> productions)
    {
        if (grammar.Verdict.Cycles.FirstOrDefault(found => found.Finding == finding).Trace is not { } cycle)
        {
            return source.View(finding);
        }

        var rules =
            from step in cycle.Rules
            from production in productions[step.Production.Type.Id]
            from rule in production.Rules
            where rule.Occurrences.Contains(step.Equation.Target)
            select (production, rule);
        return source.View(finding) with { Example = ExampleTree.Of(grammar.Lowered, cycle), Rules = [.. rules.Distinct()] };
    }

    private NonterminalView View(Symbol symbol)
    {
        var graph = Graphs.Of(symbol);
        var productions = symbol.Productions.Where(IsNearest).OrderBy(production => source.Position(Place.OfType(production.Type.Id)));
        return new(
            symbol,
            source.Cite(Place.OfType(symbol.Type.Id)),
            graph,
            [.. graph.Root.Attributes.OrderBy(vertex => vertex.Role).Select(vertex => View(symbol, vertex))],
            plans.ProtocolsOf(symbol, graph.Root),
            [.. productions.Select(View)]);
    }

    /// <summary>Whether no nonterminal that parents visit lies between the production and its left side.</summary>
    private bool IsNearest(Production production) =>
        grammar.Lowered.Hierarchy.Lineage(production.Type).First(type => visited.Contains(type.Id)).Id == production.Left.Type.Id;

    private AttributeView View(Symbol symbol, Vertex vertex)
    {
        var slot = vertex.Slot!;
        var type = TypeOf(slot);
        if (grammar.Lowered.Slots.DeclarationIn(symbol.Type, slot)?.Attribute is not { } attribute)
        {
            return new(vertex, slot.Kind == SlotKind.Signal ? "" : type, slot.Kind switch
            {
                SlotKind.Signal => "only some productions have it",
                SlotKind.Bag => slot.Name,
                _ => "passes through",
            });
        }

        string?[] notes =
        [
            attribute.Kind == AttributeKind.Collected ? "collected" : null,
            attribute.Copy ? "copied" : null,
            attribute.Chain is { } end ? $"chained to {end}" : null,
            attribute.ComputedNode is null ? null : "computed child",
            attribute.Keep ? null : "not kept",
        ];
        return new(vertex, type, string.Join(", ", notes.OfType<string>()));
    }

    private ProductionView View(Production production)
    {
        var graph = Graphs.Of(production);
        var children = graph.Root.Children.Select(child => child.Caption.Length > 0 ? child.Caption : child.Symbol);
        var right = production.Type.Syntax?.Text ?? string.Join(" ", children);
        var defined = production.Equations.Select(equation => graph.Find(production, equation.Target)).ToHashSet();
        Role OutputOf(Node node) => node == graph.Root ? Role.Synthesized : Role.Inherited;
        var outputs = graph.Vertices.Where(vertex => vertex.Role == Role.Local || vertex.Role == OutputOf(vertex.Node));
        return new(
            production,
            $"{production.Left} → {(string.IsNullOrWhiteSpace(right) ? "ε" : right)}",
            source.Cite(Place.OfType(production.Type.Id)),
            graph,
            new RuleViewer(source, cycles, production, graph).Rules(),
            [.. outputs.Where(vertex => !defined.Contains(vertex))],
            plans.PlansOf(production, graph),
            regions.Of(production, graph));
    }
}
