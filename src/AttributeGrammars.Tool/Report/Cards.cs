using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Tool.Drawing;
using AttributeGrammars.Tool.Graphs;
using AttributeGrammars.Tool.Support;
using AttributeGrammars.Tool.Views;
using static AttributeGrammars.Tool.Support.Markup;

namespace AttributeGrammars.Tool.Report;

/// <summary>A picture with its text beside it. Both name vertices by <c>data-vertex</c>, which the page's script lights up.</summary>
internal static class Cards
{
    /// <summary>A longer list is folded away.</summary>
    private const int MostUnfolded = 16;

    /// <param name="subtypes">Where its other productions are.</param>
    public static Markup Nonterminal(NonterminalView view, string anchor, Markup subtypes)
    {
        var attributes = Of($"""<table class="attributes">{Each(view.Attributes, attribute => $"""
            <tr data-vertex="{attribute.Vertex.Number}" tabindex="0"><td class="quiet">{PlainText.Lower(attribute.Vertex.Role)}</td><th>{attribute.Vertex.Name}</th><td><code>{attribute.Type}</code></td><td class="quiet">{attribute.Notes}</td></tr>
            """)}</table>""");
        var protocols = Each(view.Protocols.Index(), protocol => Visits(view.Protocols.Count, $"Plan {protocol.Index + 1}", protocol.Item, visit => $"""
            {If(visit.Inherited.Count > 0, $"""<span class="quiet">takes</span> {Names(visit.Inherited)} """)}<span class="quiet">gives{(visit.Synthesized.Count == 0 ? " nothing" : "")}</span> {Names(visit.Synthesized)}
            """));
        return Of($"""
            <section id="{anchor}" class="card nonterminal">
            <h2>{view.Name}<span class="where">{view.Location}</span></h2>
            {subtypes}
            {If(view.Attributes.Count > 0, $"""
                <div class="sides"><figure>{Picture.Draw(view.Graph).Svg}</figure><div class="text">
                {Folded(view.Attributes.Count, "attribute", "attributes", attributes)}
                {Folded(view.Protocols.Count, "plan", "plans", protocols, isLong: view.Protocols.Count > 1 && view.Protocols.Count * view.Attributes.Count > 2 * MostUnfolded)}
                </div></div>
                """)}
            </section>
            """);
    }

    public static Markup Production(ProductionView view, string anchor, IEnumerable<FindingView> findings)
    {
        var rules = view.Rules.ToLookup(rule => rule.IsImplied);
        var plans = Each(view.Plans, plan => Visits(view.Plans.Count, plan.Name, plan.Visits, Steps));
        var steps = view.Plans.SelectMany(plan => plan.Visits).Sum(visit => visit.Count);
        return Of($"""
            <section id="{anchor}" class="card production">
            <h3>{view.Name} <code>{view.Derivation}</code>{Each(findings.DistinctBy(finding => finding.Id), finding => $"""<span class="badge {finding.Severity}" title="{finding.Message}">{finding.Id}</span>""")}<span class="where">{view.Location}</span></h3>
            <div class="sides"><figure>{Picture.Draw(view.Graph).Svg}</figure><div class="text">
            {Each(view.Missing, vertex => $"""<div class="rule missing" data-vertex="{vertex.Number}" tabindex="0"><code>{vertex.Spelling}</code><span class="where">has no rule{(view.Production.Type.Defect is null ? "" : " that could be read")}</span></div>""")}
            {Folded(rules[false].Count(), "rule", "rules", Each(rules[false], Rule))}
            {Folded(rules[true].Count(), "implied rule", "implied rules", Each(rules[true], Rule), isLong: rules[true].Count() > 4)}
            {Folded(view.Plans.Count, "visit sequence", "visit sequences", plans, isLong: steps > 2 * MostUnfolded)}
            {If(view.Regions.Count > 1, Folded(view.Regions.Count, "", "regions that its own rules don't join", Regions(view.Regions, Names), isLong: true))}
            </div></div>
            </section>
            """);
    }

    public static Markup Regions<T>(IEnumerable<T> regions, Func<T, Markup> show) => Of($"""<ol class="regions">{Each(regions, region => $"<li>{show(region)}</li>")}</ol>""");

    public static Markup Folded(int count, string one, string many, Markup content, bool? isLong = null) =>
        isLong ?? count > MostUnfolded ? Of($"<details><summary>{Wording.Count(count, one, many)}</summary>{content}</details>") : content;

    private static Markup Rule(RuleView rule) => Of($"""
        <div class="rule{(rule.IsImplied ? " implied" : "")}"{(rule.Target is { } target ? Of($" data-vertex=\"{target.Number}\" tabindex=\"0\"") : None)}><code>{rule.Text}</code><span class="where">{string.Join(", ", new[] { rule.Origin, rule.Location }.OfType<string>())}</span></div>
        """);

    private static Markup Visits<T>(int plans, string name, IEnumerable<T> visits, Func<T, Markup> show) => Of($"""
        <table class="visits">{If(plans > 1, $"<caption>{name}</caption>")}{Each(visits.Index(), visit => $"<tr><th>Visit {visit.Index + 1}</th><td>{show(visit.Item)}</td></tr>")}</table>
        """);

    private static Markup Steps(IReadOnlyList<StepView> steps) => steps.Count == 0 ? Of($"""<span class="quiet">nothing</span>""") : Each(steps, Step, " ");

    private static Markup Step(StepView step) => step.Kind == StepKind.Loop
        ? Of($"""<span class="loop"><span class="quiet">{step.Text}:</span> {Steps(step.Body)}</span>""")
        : Of($"""<span class="step {(step.Kind == StepKind.Visit ? "descend" : PlainText.Lower(step.Subject.Role))}" data-vertex="{step.Subject.Number}">{step.Text}</span>""");

    private static Markup Names(IEnumerable<Vertex> vertices) =>
        Each(vertices, vertex => $"""<span class="step {PlainText.Lower(vertex.Role)}" data-vertex="{vertex.Number}">{vertex.Spelling}</span>""", " ");
}
