using AttributeGrammars.Tool.Drawing;
using AttributeGrammars.Tool.Support;
using static AttributeGrammars.Tool.Support.Markup;

namespace AttributeGrammars.Tool.Formats;

/// <summary>One image: the cycles and the productions, drawn as in the report, in rows.</summary>
internal static class SvgFormat
{
    private const double PageWidth = 1000;
    private const double Gap = 20;
    private const double HeadingHeight = 22;

    public static void Write(Selection selection, TextWriter output)
    {
        List<Markup> drawn = [];
        var (x, y, width, height) = (Gap, Gap, 0.0, 0.0);
        foreach (var figure in selection.Figures.Where(figure => figure.Kind != "nonterminal"))
        {
            var picture = Picture.Draw(figure.Graph);
            var span = Math.Max(picture.Width, (Font.Width(figure.Title, 14) * 1.05) + 14);
            (x, y) = x > Gap && x + span > PageWidth ? (Gap, height) : (x, y);
            var name = figure.Kind == "production" ? figure.Graph.Title : "";
            drawn.Add(Of($"""
                <text class="heading" x="{x + 14}" y="{y + 12}"><tspan>{name}</tspan>{figure.Title[name.Length..]}</text>
                <g transform="translate({x + ((span - picture.Width) / 2)} {y + HeadingHeight})">{picture.Content}</g>
                """));
            x += span + Gap;
            (width, height) = (Math.Max(width, x), Math.Max(height, y + HeadingHeight + picture.Height + Gap));
        }

        output.WriteLine(Of($"""
            <svg xmlns="http://www.w3.org/2000/svg" class="picture" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
            <style>{Picture.Style}</style>
            {Picture.Arrowheads}
            <path d="M0 0H{width}V{height}H0z" fill="#fff"/>
            {Each(drawn, Of, "\n")}
            </svg>
            """));
    }
}
