using AttributeGrammars.Core.Support;
using AttributeGrammars.Tool.Drawing;
using AttributeGrammars.Tool.Graphs;
using AttributeGrammars.Tool.Support;
using AttributeGrammars.Tool.Views;
using static AttributeGrammars.Tool.Support.Markup;

namespace AttributeGrammars.Tool.Report;

/// <summary>The pieces of markup that the report's sections share.</summary>
internal static class Parts
{
    /// <summary>A longer list is folded away.</summary>
    public const int MostUnfolded = 16;

    /// <summary>The attributes of what the keyboard can reach and pin.</summary>
    public static Markup Button => Of($"tabindex=\"0\" role=\"button\"");

    public static Markup Link(string anchor, string? text) => Of($"""<a href="#{anchor}">{text}</a>""");

    public static Markup Section(string anchor, string classes, string heading, Markup content) =>
        Of($"""<section id="{anchor}" class="{classes}"><h2>{Link(anchor, heading)}</h2>{content}</section>""");

    public static Markup Folded(int count, string one, string many, Markup content, bool? isLong = null) =>
        isLong ?? count > MostUnfolded ? Of($"<details><summary>{Wording.Count(count, one, many)}</summary>{content}</details>") : content;

    public static Markup Regions<T>(IEnumerable<T> regions, Func<T, Markup> show) =>
        Of($"""<ol class="regions">{Each(regions, region => $"<li>{show(region)}</li>")}</ol>""");

    /// <summary>A picture whose boxes the keyboard can reach.</summary>
    /// <param name="more">Further attributes for a box.</param>
    public static Markup Figure(Graph graph, Func<Vertex, Markup>? more = null)
    {
        Markup Attributes(Vertex vertex) => Of($""" {Button} aria-label="{vertex.Spelling}"{more?.Invoke(vertex) ?? None}""");
        return Of($"<figure>{Picture.Draw(graph, Attributes).Svg}</figure>");
    }

    /// <summary>Where a rule comes from.</summary>
    public static string SourceOf(RuleView rule) => string.Join(", ", new[] { rule.Origin, rule.Location }.OfType<string>());
}
