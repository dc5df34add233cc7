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
    public static Markup Write(string project, IReadOnlyList<GrammarView> grammars)
    {
        var anchors = new Anchors();
        var sections = grammars.Select(grammar => new GrammarSection(grammar, anchors)).ToList();
        var script = Of($"\"use strict\";\n{Each(["lighting.js", "search.js", "navigation.js"], Resource)}");
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script.ToString())));
        return Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{hash}'">
            <title>{project}: attribute grammars</title>
            <style>{Picture.Style}{Each(["picture-dark.css", "report.css"], Resource)}</style>
            </head>
            <body>
            <a class="skip" href="#content">Skip the contents</a>
            <svg class="arrowheads" aria-hidden="true">{Picture.Arrowheads}</svg>
            <aside>
            <p class="project">{project}</p>
            <input id="search" type="search" placeholder="Search names and rules" aria-label="Search names and rules" autocomplete="off">
            <p id="matches" role="status"></p>
            <nav aria-label="Contents">{Each(sections, section => section.Contents)}</nav>
            {Guide.Legend}
            </aside>
            <main id="content" tabindex="-1">{Each(sections, section => section.Body)}{Guide.Section}</main>
            <script>{script}</script>
            </body>
            </html>

            """);
    }
}
