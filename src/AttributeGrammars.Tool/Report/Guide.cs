using AttributeGrammars.Tool.Drawing;
using AttributeGrammars.Tool.Support;
using static AttributeGrammars.Tool.Support.Markup;

namespace AttributeGrammars.Tool.Report;

/// <summary>What the report says about itself.</summary>
internal static class Guide
{
    public const string Anchor = "guide";

    private const int RowHeight = 18;

    private static readonly (Func<int, Markup> Sample, string Meaning)[] Marks =
    [
        (Pill("inherited", 1.5), "inherited"),
        (Pill("synthesized", 7), "synthesized"),
        (Pill("local", 4), "local"),
        (Pill("terminal", 1.5), "grey: a terminal's value"),
        (Pill("inherited implied", 1.5), "only passes through"),
        (Arrow("direct"), "is read by"),
        (Arrow("induced"), "induced by a subtree"),
        (Arrow("neighbour"), "to the neighbour in a list"),
        (Arrow("cycle"), "red: on a cycle"),
        (Arrow("input"), "input of what you point at"),
        (Arrow("reader"), "reader of it"),
    ];

    public static Markup Legend => Of($"""
        <svg class="picture legend" width="200" height="{Marks.Length * RowHeight}" role="img" aria-label="Legend">
        {Each(Marks.Index(), mark => Row(mark.Index * RowHeight, mark.Item.Sample, mark.Item.Meaning))}
        </svg>
        <p class="quiet more">{Parts.Link(Anchor, "How to read this page")}</p>
        """);

    public static Markup Section => Parts.Section(Anchor, "overview guide", "How to read this page", $"""
        <dl>
        <dt>Visit</dt><dd>A parent hands a node some inherited attributes, and gets some synthesized ones back.
        A production's visit lists its steps in order.</dd>
        <dt>Plan</dt><dd>One order of the visits to a nonterminal. If its parents need its attributes in different orders it has several,
        and each production has steps for each. A plan has cases if the order also depends on the subtrees.</dd>
        <dt>Red</dt><dd>A box, an arrow or a rule on a cycle, and a rule that is missing. In the contents, a type with a finding.</dd>
        <dt>Grey</dt><dd>A rule that nobody wrote: the option named beside it implies it. A grey box is a terminal's value,
        and a grey dashed arrow a dependency that some subtree has.</dd>
        <dt>Keys</dt><dd>Tab reaches each box, rule and step. Enter or a click keeps one lit. A slash goes to the search.
        Escape lets go, and ends the search.</dd>
        </dl>
        """);

    private static Markup Row(int top, Func<int, Markup> sample, string meaning) =>
        Of($"""{sample(top)}<text x="44" y="{top + 13}">{meaning}</text>""");

    private static Func<int, Markup> Pill(string classes, double radius) =>
        top => Of($"""<g class="{classes}">{Picture.Rectangle(new(1, top + 2, 34, 14), radius)}</g>""");

    private static Func<int, Markup> Arrow(string kind) =>
        top => Of($"""<g class="edges"><path class="{kind}" d="M1 {top + 9}h28"/></g>""");
}
