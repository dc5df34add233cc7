using AttributeGrammars.Core.Support;
using AttributeGrammars.Tool.Drawing;
using AttributeGrammars.Tool.Support;
using AttributeGrammars.Tool.Views;
using static AttributeGrammars.Tool.Support.Markup;

namespace AttributeGrammars.Tool.Report;

/// <summary>One grammar's part of the report, and of its table of contents.</summary>
internal sealed class GrammarSection(GrammarView grammar, Anchors anchors)
{
    /// <summary>A map of fewer nonterminals says nothing.</summary>
    private const int FewestMapped = 4;

    public Markup Contents => Of($"""
        <a class="grammar" href="#{Anchor("grammar")}">{grammar.Name}</a>
        {Each(grammar.Nonterminals, nonterminal => $"""
            <div>{Link("nonterminal", nonterminal.Name, nonterminal.Symbol.Type.Id, AnchorOf(nonterminal))}{Each(nonterminal.Productions, production =>
                Link(production.Name == nonterminal.Name ? "same" : "production", production.Name, production.Production.Type.Id, AnchorOf(production)))}</div>
            """)}
        {If(grammar.Parsers.Count > 0, $"""<div><a class="nonterminal" href="#{Anchor("syntax")}">FIRST and FOLLOW</a></div>""")}
        """);

    public Markup Body => Of($"""
        <header id="{Anchor("grammar")}" class="overview">
        <h1>The grammar of {grammar.Name}</h1>
        <p class="verdict">It is <strong>{grammar.Class}</strong>. {grammar.Evaluation}</p>
        <p class="quiet">{Wording.Count(grammar.Nonterminals.Count, "nonterminal", "nonterminals")}, {Wording.Count(grammar.Productions.Count(), "production", "productions")},
        {Wording.Count(grammar.Productions.Sum(production => production.Rules.Count(rule => !rule.IsImplied)), "rule", "rules")}{ImpliedCount}</p>
        </header>
        {Each(grammar.Findings, Finding)}
        {Obstacles}
        {Regions}
        {Map}
        {Each(grammar.Nonterminals, nonterminal => $"""
            {Cards.Nonterminal(nonterminal, AnchorOf(nonterminal), Subtypes(nonterminal))}
            {Each(nonterminal.Productions, production => Cards.Production(production, AnchorOf(production), FindingsOf(production)))}
            """)}
        {Syntax}
        """);

    private string ImpliedCount => grammar.Productions.Sum(production => production.Rules.Count(rule => rule.IsImplied)) is > 0 and var count ? $" and {count} implied" : "";

    // A cycle keeps a grammar out of every class, and has been shown already.
    private Markup Obstacles => grammar.Obstacles.Count == 0 || grammar.Cycles.Any() ? None : Of($"""
        <section class="overview"><h2>Why it is in no simpler class</h2>
        <table class="obstacles">{Each(grammar.Obstacles, obstacle => $"""
            <tr><th class="{(obstacle.Classes.Count > 1 ? "many" : "one")}">not {Wording.Series(obstacle.Classes, "or")}</th><td>because {obstacle.Reason}</td><td class="where">{obstacle.Location}</td></tr>
            """)}</table></section>
        """);

    private Markup Regions => grammar.Regions switch
    {
        [] => None,
        [_] => Of($"""<section class="overview"><h2>Independent regions</h2><p>Rules join all its attributes into one region. Each production shows those that its own rules leave apart.</p></section>"""),
        _ => Of($"""
            <section class="overview"><h2>Independent regions</h2><p>No tree has a dependency between two of these groups, so they can be computed side by side.</p>
            {Cards.Folded(grammar.Regions.Count, "region", "regions", Cards.Regions(grammar.Regions, region => $"{string.Join(", ", region)}"), isLong: grammar.Regions.Sum(region => region.Count) > 60)}
            </section>
            """),
    };

    private Markup Map => grammar.Nonterminals.Count < FewestMapped ? None : Of($"""
        <section class="overview card map"><h2>Which nonterminal has which as a child</h2><figure>{GrammarMap.Draw(grammar, AnchorOf).Svg}</figure></section>
        """);

    private Markup Syntax => If(grammar.Parsers.Count > 0, $"""
        <section id="{Anchor("syntax")}" class="card syntax"><h2>FIRST and FOLLOW</h2>{Each(grammar.Parsers, Parser)}</section>
        """);

    private static Markup Parser(ParserView parser)
    {
        static Markup Set(IEnumerable<string> terminals) => Each(terminals, terminal => $"<code>{terminal}</code>", " ");
        var conflicts = parser.Conflicts == 0 ? "no conflicts" : $"{Wording.Count(parser.Conflicts, "conflict", "conflicts")}, shown at the top";
        return Of($"""
            <p>The {parser.Kind} parser of {parser.Start} has {If(parser.States > 0, $"{parser.States} states and ")}{conflicts}.</p>
            <table class="sets"><tr><th></th><th>FIRST</th><th>FOLLOW</th></tr>
            {Each(parser.Sets, row => $"<tr><th>{row.Nonterminal}</th><td>{Set(row.First)}{(row.IsNullable ? " ε" : "")}</td><td>{Set(row.Follow)}</td></tr>", "\n")}
            </table>
            """);
    }

    private Markup Subtypes(NonterminalView nonterminal)
    {
        var types = nonterminal.Symbol.Productions.Select(production => production.Type.Id).ToHashSet();
        var others = grammar.Nonterminals.Where(other => other != nonterminal && other.Productions.Any(production => types.Contains(production.Production.Type.Id))).ToList();
        return If(others.Count > 0, $"""<p class="quiet">It also has the productions of {Each(others, other => $"""<a href="#{AnchorOf(other)}">{other.Name}</a>""", ", ")}.</p>""");
    }

    private Markup Link(string kind, string name, string type, string anchor) =>
        Of($"""<a class="{kind}{(grammar.Findings.Any(finding => finding.Type == type) ? " faulty" : "")}" href="#{anchor}">{name}</a>""");

    private Markup Finding(FindingView finding)
    {
        var production = grammar.Productions.FirstOrDefault(production => production.Production.Type.Id == finding.Type);
        var where = production is null ? Of($"{finding.Location}") : Of($"""<a href="#{AnchorOf(production)}">{finding.Location}</a>""");
        return Of($"""
            <section class="card finding {finding.Severity}">
            <h3>{finding.Severity} {finding.Id}<span class="where">{where}</span></h3>
            <p>{finding.Message}</p>
            {(finding.Example is { } tree ? Of($"<figure>{Picture.Draw(tree).Svg}</figure>") : None)}
            </section>
            """);
    }

    private IEnumerable<FindingView> FindingsOf(ProductionView production) => grammar.Findings.Where(finding => finding.Type == production.Production.Type.Id);

    private string Anchor(string kind) => anchors.For(this, kind, grammar.Name);

    private string AnchorOf(NonterminalView nonterminal) => anchors.For(nonterminal.Graph, "nonterminal", nonterminal.Name);

    private string AnchorOf(ProductionView production) => anchors.For(production.Graph, "production", production.Name);
}
