using AttributeGrammars.Tool.Graphs;
using AttributeGrammars.Tool.Support;
using AttributeGrammars.Tool.Views;
using static AttributeGrammars.Tool.Report.Parts;
using static AttributeGrammars.Tool.Support.Markup;

namespace AttributeGrammars.Tool.Report;

/// <summary>
/// A picture with its text beside it. The page's script lights them up by the numbers of vertices: <c>data-vertex</c> on what
/// stands for one, and <c>data-defines</c> and <c>data-reads</c> on a rule.
/// </summary>
internal sealed class Cards(Anchors anchors, Definitions definitions)
{
    /// <param name="subtypes">Where its other productions are.</param>
    public Markup Nonterminal(NonterminalView view, Markup subtypes)
    {
        var (anchor, plans) = (anchors.Of(view), view.Protocols.Count);
        var attributes = Of($"""<table class="attributes">{Each(view.Attributes, Attribute)}</table>""");
        var protocols = Each(view.Protocols.Index(), protocol => Visits(plans, $"Plan {protocol.Index + 1}", protocol.Item, Exchange));
        return Of($"""
            <section id="{anchor}" class="card nonterminal">
            <h2>{Link(anchor, view.Name)}<span class="where">{view.Location}</span></h2>
            {subtypes}
            {If(view.Attributes.Count > 0, $"""
                <div class="sides">{Figure(view.Graph, vertex => definitions.For(view, vertex))}<div class="text">
                {Folded(view.Attributes.Count, "attribute", "attributes", attributes)}
                {If(plans > 1, $"""<p class="note">Its parents need these in different orders. A plan is one such order.</p>""")}
                {Folded(plans, "plan", "plans", protocols, isLong: plans > 1 && plans * view.Attributes.Count > 2 * MostUnfolded)}
                </div></div>
                """)}
            </section>
            """);
    }

    public Markup Production(ProductionView view, IEnumerable<FindingView> findings)
    {
        var anchor = anchors.Of(view);
        var rules = view.Rules.ToLookup(rule => rule.IsImplied);
        var plans = Each(view.Plans, plan => Visits(view.Plans.Count, plan.Name, plan.Visits, Steps));
        var steps = view.Plans.SelectMany(plan => plan.Visits).Sum(visit => visit.Count);
        var badges = Each(findings.DistinctBy(finding => finding.Id), Badge);
        var regions = Folded(view.Regions.Count, "", "regions that its own rules don't join", Regions(view.Regions, Names), isLong: true);
        return Of($"""
            <section id="{anchor}" class="card production">
            <h3>{Link(anchor, view.Name)} <code>{view.Derivation}</code>{badges}<span class="where">{view.Location}</span></h3>
            <div class="sides">{Figure(view.Graph, vertex => definitions.For(view, vertex))}<div class="text">
            {Each(view.Missing, vertex => Missing(vertex, hasDefect: view.Production.Type.Defect is not null))}
            {Rules(view, [.. rules[false]], "rule", MostUnfolded)}
            {Rules(view, [.. rules[true]], "implied rule", mostUnfolded: 4)}
            {Folded(view.Plans.Count, "visit sequence", "visit sequences", plans, isLong: steps > 2 * MostUnfolded)}
            {If(view.Regions.Count > 1, regions)}
            </div></div>
            </section>
            """);
    }

    private static Markup Attribute(AttributeView attribute)
    {
        var role = Of($"""<td class="quiet">{PlainText.Lower(attribute.Vertex.Role)}</td>""");
        var details = Of($"""<td><code>{attribute.Type}</code></td><td class="quiet">{attribute.Notes}</td>""");
        return Of($"""<tr data-vertex="{attribute.Vertex.Number}" tabindex="0">{role}<th>{attribute.Vertex.Name}</th>{details}</tr>""");
    }

    /// <summary>What goes down and comes up in one visit.</summary>
    private static Markup Exchange(VisitView visit)
    {
        var takes = If(visit.Inherited.Count > 0, $"{Quiet("takes")} {Names(visit.Inherited)} ");
        return Of($"{takes}{Quiet(visit.Synthesized.Count == 0 ? "gives nothing" : "gives")} {Names(visit.Synthesized)}");
    }

    private static Markup Missing(Vertex vertex, bool hasDefect) =>
        RuleLine($"class=\"rule missing\"", [vertex], [], vertex.Spelling, hasDefect ? "has no rule that could be read" : "has no rule");

    private static Markup RuleLine(Markup identity, IEnumerable<Vertex> defines, IEnumerable<Vertex> reads, string code, string note)
    {
        static Markup Numbers(IEnumerable<Vertex> vertices) => Each(vertices, vertex => $"{vertex.Number}", " ");
        var content = Of($"""<code>{code}</code><span class="where">{note}</span>""");
        return Of($"""<div {identity} data-defines="{Numbers(defines)}" data-reads="{Numbers(reads)}" {Button}>{content}</div>""");
    }

    private static Markup Visits<T>(int plans, string name, IEnumerable<T> visits, Func<T, Markup> show)
    {
        var rows = Each(visits.Index(), visit => $"<tr><th>Visit {visit.Index + 1}</th><td>{show(visit.Item)}</td></tr>");
        return Of($"""<table class="visits">{If(plans > 1, $"<caption>{Link(Guide.Anchor, name)}</caption>")}{rows}</table>""");
    }

    private static Markup Steps(IReadOnlyList<StepView> steps) => steps.Count == 0 ? Quiet("nothing") : Each(steps, Step, " ");

    private static Markup Step(StepView step) => step.Kind == StepKind.Loop
        ? Of($"""<span class="loop">{Quiet($"{step.Text}:")} {Steps(step.Body)}</span>""")
        : Mention(step.Subject, step.Kind == StepKind.Visit ? "descend" : PlainText.Lower(step.Subject.Role), step.Text);

    private static Markup Names(IEnumerable<Vertex> vertices) =>
        Each(vertices, vertex => Mention(vertex, PlainText.Lower(vertex.Role), vertex.Spelling), " ");

    private static Markup Mention(Vertex vertex, string kind, string text) =>
        Of($"""<span class="step {kind}" data-vertex="{vertex.Number}" {Button}>{text}</span>""");

    private static Markup Quiet(string text) => Of($"""<span class="quiet">{text}</span>""");

    private Markup Badge(FindingView finding) =>
        Of($"""<a class="badge {finding.Severity}" href="#{anchors.Of(finding)}" title="{finding.Message}">{finding.Id}</a>""");

    /// <summary>A rule on a cycle is never folded away.</summary>
    private Markup Rules(ProductionView view, List<RuleView> rules, string noun, int mostUnfolded)
    {
        var isLong = rules.Count > mostUnfolded;
        var isFolded = rules.ToLookup(rule => isLong && !rule.IsOnCycle);
        Markup List(bool folded) => Each(isFolded[folded], rule => Rule(view, rule));
        return Of($"{List(false)}{Folded(isFolded[true].Count(), noun, $"{noun}s", List(true), isFolded.Contains(true))}");
    }

    private Markup Rule(ProductionView view, RuleView rule)
    {
        var classes = $"rule{(rule.IsImplied ? " implied" : "")}{(rule.IsOnCycle ? " cycle" : "")}";
        var note = SourceOf(rule) + (rule.IsOnCycle ? ", on a cycle" : "");
        return RuleLine($"id=\"{anchors.Of(view, rule)}\" class=\"{classes}\"", rule.Defines, rule.Reads, rule.Text, note);
    }
}
