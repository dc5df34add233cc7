using System.Security.Cryptography;
using System.Text;
using AttributeGrammars.Tool.Drawing;
using AttributeGrammars.Tool.Support;
using AttributeGrammars.Tool.Views;
using static AttributeGrammars.Tool.Support.Markup;

namespace AttributeGrammars.Tool.Report;

/// <summary>The report: one page that loads nothing.</summary>
internal static class ReportPage
{
    private static Markup Legend => Of($"""
        <svg class="picture legend" width="196" height="186" role="img" aria-label="Legend">
        <g class="inherited"><rect x="1" y="2" width="34" height="15" rx="1.5"/></g><text x="46" y="14">inherited</text>
        <g class="synthesized"><rect x="1" y="22" width="34" height="15" rx="7.5"/></g><text x="46" y="34">synthesized</text>
        <g class="local"><rect x="1" y="42" width="34" height="15" rx="4"/></g><text x="46" y="54">local</text>
        <g class="inherited implied"><rect x="1" y="62" width="34" height="15" rx="1.5"/></g><text x="46" y="74">only passes through</text>
        <g class="edges"><path d="M1 90h28"/>{Line("induced", 110)}{Line("neighbour", 130)}{Line("input", 150)}{Line("reader", 170)}</g>
        {Label(94, "is read by")}{Label(114, "induced by a subtree")}{Label(134, "to the neighbour in a list")}
        {Label(154, "input of what you point at")}{Label(174, "reader of it")}
        </svg>
        """);

    public static Markup Write(string project, IReadOnlyList<GrammarView> grammars)
    {
        var anchors = new Anchors();
        var sections = grammars.Select(grammar => new GrammarSection(grammar, anchors)).ToList();
        var script = Resource("report.js");
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script.ToString())));
        return Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{hash}'">
            <title>{project}: attribute grammars</title>
            <style>{Picture.Style}{Resource("report.css")}</style>
            </head>
            <body>
            <svg class="definitions" aria-hidden="true">{Picture.Arrowheads}</svg>
            <aside>
            <p class="project">{project}</p>
            <input id="search" type="search" placeholder="Search names and rules" aria-label="Search names and rules" autocomplete="off">
            <p id="matches" role="status"></p>
            <nav>{Each(sections, section => section.Contents)}</nav>
            {Legend}
            </aside>
            <main>{Each(sections, section => section.Body)}</main>
            <script>{script}</script>
            </body>
            </html>

            """);
    }

    private static Markup Line(string kind, int y) => Of($"""<path class="{kind}" d="M1 {y}h28"/>""");

    private static Markup Label(int y, string text) => Of($"""<text x="46" y="{y}">{text}</text>""");
}
