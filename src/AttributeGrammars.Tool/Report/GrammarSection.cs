using AttributeGrammars.Core.Support;
using AttributeGrammars.Tool.Support;
using AttributeGrammars.Tool.Views;
using static AttributeGrammars.Tool.Support.Markup;

namespace AttributeGrammars.Tool.Report;

/// <summary>One grammar's part of the report, and of its table of contents.</summary>
internal sealed class GrammarSection(GrammarView grammar, Anchors anchors)
{
    private readonly ILookup<string?, FindingView> findings = grammar.Findings.ToLookup(finding => finding.Type);
    private readonly ILookup<string, ProductionView> productions = grammar.Productions.ToLookup(view => view.Production.Type.Id);
    private readonly Definitions definitions = new(grammar, anchors);

    /// <summary>By the id of a production's type, the number of the nonterminal that it is shown under.</summary>
    private readonly ILookup<string, int> homes = grammar.Nonterminals.Index()
        .SelectMany(home => home.Item.Productions, (home, view) => (view.Production.Type.Id, home.Index))
        .ToLookup(pair => pair.Id, pair => pair.Index);

    public Markup Contents => Of($"""
        <a class="grammar" href="#{Anchor("grammar")}">{grammar.Name}</a>
        {Each(grammar.Nonterminals, nonterminal => $"""
            <div>{Link(nonterminal)}{Each(nonterminal.Productions, production => Link(production, nonterminal))}</div>
            """)}
        {If(grammar.Parsers.Count > 0, $"""<div><a class="nonterminal" href="#{Anchor("syntax")}">FIRST and FOLLOW</a></div>""")}
        """);

    public Markup Body => Of($"""
        <header id="{Anchor("grammar")}" class="overview">
        <h1>{Parts.Link(Anchor("grammar"), $"The grammar of {grammar.Name}")}</h1>
        <p class="verdict">It is <strong>{grammar.Class}</strong>. {grammar.Evaluation}</p>
        <p class="quiet">{NonterminalCount}, {ProductionCount},
        {RuleCount}</p>
        </header>
        {Each(grammar.Findings, Finding)}
        {Obstacles}
        {Regions}
        {new ChildMap(grammar, anchors).Section}
        {Each(grammar.Nonterminals, nonterminal => $"""
            {Cards.Nonterminal(nonterminal, Subtypes(nonterminal))}
            {Each(nonterminal.Productions, production => Cards.Production(production, FindingsOf(production)))}
            """)}
        {Syntax}
        {definitions.Templates}
        """);

    private Cards Cards => new(anchors, definitions);

    private string NonterminalCount => Wording.Count(grammar.Nonterminals.Count, "nonterminal", "nonterminals");

    private string ProductionCount => Wording.Count(grammar.Productions.Count(), "production", "productions");

    private string RuleCount
    {
        get
        {
            var rules = grammar.Productions.SelectMany(production => production.Rules).ToList();
            var implied = rules.Count(rule => rule.IsImplied);
            return Wording.Count(rules.Count - implied, "rule", "rules") + (implied > 0 ? $" and {implied} implied" : "");
        }
    }

    // A cycle keeps a grammar out of every class, and has been shown already.
    private Markup Obstacles => grammar.Obstacles.Count == 0 || grammar.Cycles.Any() ? None : Parts.Section(
        Anchor("class"),
        "overview",
        "Why it is in no simpler class",
        $"""<table class="obstacles">{Each(grammar.Obstacles, Obstacle)}</table>""");

    private Markup Regions => grammar.Regions.Count == 0
        ? None
        : Parts.Section(Anchor("regions"), "overview", "Independent regions", grammar.Regions.Count == 1 ? OneRegion : SeveralRegions);

    private static Markup OneRegion =>
        Of($"<p>Rules join all its attributes into one region. Each production shows those that its own rules leave apart.</p>");

    private Markup SeveralRegions => Of($"""
        <p>No tree has a dependency between two of these groups, so they can be computed side by side.</p>
        {Parts.Folded(grammar.Regions.Count, "region", "regions", RegionList, isLong: grammar.Regions.Sum(region => region.Count) > 60)}

        """);

    private Markup RegionList => Parts.Regions(grammar.Regions, region => $"{string.Join(", ", region)}");

    private Markup Syntax => grammar.Parsers.Count == 0
        ? None
        : Parts.Section(Anchor("syntax"), "card syntax", "FIRST and FOLLOW", Each(grammar.Parsers, Parser));

    private static Markup Obstacle(ObstacleView obstacle)
    {
        var size = obstacle.Classes.Count > 1 ? "many" : "one";
        var classes = Of($"""<th class="{size}">not {Wording.Series(obstacle.Classes, "or")}</th>""");
        return Of($"""<tr>{classes}<td>because {obstacle.Reason}</td><td class="where">{obstacle.Location}</td></tr>""");
    }

    private static Markup Sets(SetsView row)
    {
        static Markup Set(IEnumerable<string> terminals) => Each(terminals, terminal => $"<code>{terminal}</code>", " ");
        return Of($"<tr><th>{row.Nonterminal}</th><td>{Set(row.First)}{(row.IsNullable ? " ε" : "")}</td><td>{Set(row.Follow)}</td></tr>");
    }

    private static Markup Parser(ParserView parser)
    {
        var count = Wording.Count(parser.Conflicts, "conflict", "conflicts");
        var conflicts = parser.Conflicts == 0 ? "no conflicts" : $"{count}, shown at the top";
        return Of($"""
            <p>The {parser.Kind} parser of {parser.Start} has {If(parser.States > 0, $"{parser.States} states and ")}{conflicts}.</p>
            <table class="sets"><tr><th></th><th>FIRST</th><th>FOLLOW</th></tr>
            {Each(parser.Sets, Sets, "\n")}
            </table>
            """);
    }

    private Markup Subtypes(NonterminalView nonterminal)
    {
        var numbers = nonterminal.Symbol.Productions.SelectMany(production => homes[production.Type.Id]).Distinct().Order();
        var others = numbers.Select(number => grammar.Nonterminals[number]).Where(other => other != nonterminal).ToList();
        var links = Each(others, other => Parts.Link(anchors.Of(other), other.Name), ", ");
        return If(others.Count > 0, $"""<p class="quiet">It also has the productions of {links}.</p>""");
    }

    private Markup Link(NonterminalView view) => Link("nonterminal", view.Name, view.Symbol.Type.Id, anchors.Of(view));

    private Markup Link(ProductionView view, NonterminalView left) =>
        Link(view.Name == left.Name ? "same" : "production", view.Name, view.Production.Type.Id, anchors.Of(view));

    private Markup Link(string kind, string name, string type, string anchor) =>
        Of($"""<a class="{kind}{(findings.Contains(type) ? " faulty" : "")}" href="#{anchor}">{name}</a>""");

    private Markup Finding(FindingView finding)
    {
        var production = finding.Type is null ? null : productions[finding.Type].FirstOrDefault();
        var where = production is null ? Of($"{finding.Location}") : Parts.Link(anchors.Of(production), finding.Location);
        return Of($"""
            <section id="{anchors.Of(finding)}" class="card finding {finding.Severity}">
            <h3>{Parts.Link(anchors.Of(finding), $"{finding.Severity} {finding.Id}")}<span class="where">{where}</span></h3>
            <p>{finding.Message}</p>
            {If(finding.Rules.Count > 0, $"""
                <p class="note">Every rule on the cycle, in the order that the value first reaches them:</p>
                <ol class="cycle">{Each(finding.Rules, step => RuleOnCycle(step.Production, step.Rule))}</ol>
                """)}
            {(finding.Example is { } tree ? Parts.Figure(tree) : None)}
            </section>
            """);
    }

    private Markup RuleOnCycle(ProductionView production, RuleView rule)
    {
        var link = Parts.Link(anchors.Of(production, rule), production.Name);
        var source = Parts.SourceOf(rule with { Location = rule.Location ?? production.Location });
        var content = Of($"""{link} <code>{rule.Text}</code><span class="where">{source}</span>""");
        return Of($"""<li><div class="rule{(rule.IsImplied ? " implied" : "")}">{content}</div></li>""");
    }

    private IEnumerable<FindingView> FindingsOf(ProductionView production) => findings[production.Production.Type.Id];

    private string Anchor(string part) => anchors.Of(grammar, part);
}
