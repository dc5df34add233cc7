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
        var attributes = Of($"""<table class="attributes">{Each(view.Attributes, Attribute)}</table>""");
        var plans = view.Protocols.Count;
        var protocols = Each(view.Protocols.Index(), protocol => Visits(plans, $"Plan {protocol.Index + 1}", protocol.Item, Exchange));
        return Of($"""
            <section id="{anchor}" class="card nonterminal">
            <h2>{view.Name}<span class="where">{view.Location}</span></h2>
            {subtypes}
            {If(view.Attributes.Count > 0, $"""
                <div class="sides"><figure>{Picture.Draw(view.Graph).Svg}</figure><div class="text">
                {Folded(view.Attributes.Count, "attribute", "attributes", attributes)}
                {Folded(plans, "plan", "plans", protocols, isLong: plans > 1 && plans * view.Attributes.Count > 2 * MostUnfolded)}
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
        var badges = Each(findings.DistinctBy(finding => finding.Id), Badge);
        var regions = Folded(view.Regions.Count, "", "regions that its own rules don't join", Regions(view.Regions, Names), isLong: true);
        return Of($"""
            <section id="{anchor}" class="card production">
            <h3>{view.Name} <code>{view.Derivation}</code>{badges}<span class="where">{view.Location}</span></h3>
            <div class="sides"><figure>{Picture.Draw(view.Graph).Svg}</figure><div class="text">
            {Each(view.Missing, vertex => Missing(vertex, hasDefect: view.Production.Type.Defect is not null))}
            {Folded(rules[false].Count(), "rule", "rules", Each(rules[false], Rule))}
            {Folded(rules[true].Count(), "implied rule", "implied rules", Each(rules[true], Rule), isLong: rules[true].Count() > 4)}
            {Folded(view.Plans.Count, "visit sequence", "visit sequences", plans, isLong: steps > 2 * MostUnfolded)}
            {If(view.Regions.Count > 1, regions)}
            </div></div>
            </section>
            """);
    }

    public static Markup Regions<T>(IEnumerable<T> regions, Func<T, Markup> show) =>
        Of($"""<ol class="regions">{Each(regions, region => $"<li>{show(region)}</li>")}</ol>""");

    public static Markup Folded(int count, string one, string many, Markup content, bool? isLong = null) =>
        isLong ?? count > MostUnfolded ? Of($"<details><summary>{Wording.Count(count, one, many)}</summary>{content}</details>") : content;

    private static Markup Attribute(AttributeView attribute)
    {
        var role = Of($"""<td class="quiet">{PlainText.Lower(attribute.Vertex.Role)}</td>""");
        var details = Of($"""<td><code>{attribute.Type}</code></td><td class="quiet">{attribute.Notes}</td>""");
        return Of($"<tr{Focusable(attribute.Vertex)}>{role}<th>{attribute.Vertex.Name}</th>{details}</tr>");
    }

    /// <summary>What goes down and comes up in one visit.</summary>
    private static Markup Exchange(VisitView visit)
    {
        var takes = If(visit.Inherited.Count > 0, $"{Quiet("takes")} {Names(visit.Inherited)} ");
        return Of($"{takes}{Quiet(visit.Synthesized.Count == 0 ? "gives nothing" : "gives")} {Names(visit.Synthesized)}");
    }

    private static Markup Badge(FindingView finding) =>
        Of($"""<span class="badge {finding.Severity}" title="{finding.Message}">{finding.Id}</span>""");

    private static Markup Missing(Vertex vertex, bool hasDefect) =>
        RuleLine("rule missing", vertex, vertex.Spelling, hasDefect ? "has no rule that could be read" : "has no rule");

    private static Markup Rule(RuleView rule)
    {
        var where = string.Join(", ", new[] { rule.Origin, rule.Location }.OfType<string>());
        return RuleLine(rule.IsImplied ? "rule implied" : "rule", rule.Target, rule.Text, where);
    }

    private static Markup RuleLine(string classes, Vertex? target, string code, string note) =>
        Of($"""<div class="{classes}"{Focusable(target)}><code>{code}</code><span class="where">{note}</span></div>""");

    private static Markup Focusable(Vertex? vertex) => vertex is null ? None : Of($" data-vertex=\"{vertex.Number}\" tabindex=\"0\"");

    private static Markup Visits<T>(int plans, string name, IEnumerable<T> visits, Func<T, Markup> show)
    {
        var rows = Each(visits.Index(), visit => $"<tr><th>Visit {visit.Index + 1}</th><td>{show(visit.Item)}</td></tr>");
        return Of($"""<table class="visits">{If(plans > 1, $"<caption>{name}</caption>")}{rows}</table>""");
    }

    private static Markup Steps(IReadOnlyList<StepView> steps) => steps.Count == 0 ? Quiet("nothing") : Each(steps, Step, " ");

    private static Markup Step(StepView step) => step.Kind == StepKind.Loop
        ? Of($"""<span class="loop">{Quiet($"{step.Text}:")} {Steps(step.Body)}</span>""")
        : Mention(step.Subject, step.Kind == StepKind.Visit ? "descend" : PlainText.Lower(step.Subject.Role), step.Text);

    private static Markup Names(IEnumerable<Vertex> vertices) =>
        Each(vertices, vertex => Mention(vertex, PlainText.Lower(vertex.Role), vertex.Spelling), " ");

    private static Markup Mention(Vertex vertex, string kind, string text) =>
        Of($"""<span class="step {kind}" data-vertex="{vertex.Number}">{text}</span>""");

    private static Markup Quiet(string text) => Of($"""<span class="quiet">{text}</span>""");
}
