using static AttributeGrammars.Tool.Tests.Fixtures;

namespace AttributeGrammars.Tool.Tests.Pages;

public sealed class PageTests(Chromium chromium) : BrowserTest(chromium)
{
    [Needs("chromium")]
    public async Task Pointing_at_an_attribute_lights_up_what_it_reads_and_what_reads_it()
    {
        var page = await OpenAsync(View(Source("Binary")));
        await page.HoverAsync("#production-Fraction .rule:nth-child(3)");
        Assert.Equal(["Position"], await page.TextsAsync("g.chosen"));
        Assert.Equal(["Length"], await page.TextsAsync("g.input"));
        Assert.Equal(["Value"], await page.TextsAsync("g.reader"));

        await page.ClickAsync("#production-Fraction g.synthesized");
        await page.HoverAsync("h1");
        Assert.Equal(["Value = whole.Value + part.Value"], await page.TextsAsync(".rule.chosen code"));
        Assert.Equal(["Value", "Value"], await page.TextsAsync("g.input"));

        await page.Keyboard.PressAsync("Escape");
        Assert.Empty(await page.TextsAsync("main :is(.lit, .chosen, .input, .reader)"));
    }

    [Needs("chromium")]
    public async Task The_contents_and_a_search_find_one_of_170_productions()
    {
        var productions = Enumerable.Range(0, 170).Select(i => $$"""
            [Production] public sealed partial class P{{i}}(N{{(i + 1) % 17}}? left, N{{i * 7 % 17}}[] rest) : N{{i % 17}}
            {
                void Semantics(Rules r) => r.Define(Size, () => Depth + (left?.Size ?? 0) + rest.Sum(each => each.Size) + "rule{{i}}.".Length);
            }
            """);
        var nonterminals = Enumerable.Range(0, 17).Select(i => $$"""
            [Nonterminal] public abstract partial class N{{i}} { [Inherited(Copy = true)] public partial int Depth { get; } [Synthesized] public partial int Size { get; } }
            """);
        var page = await OpenAsync(View(string.Join('\n', nonterminals.Concat(productions))));
        Assert.Equal(170, (await page.TextsAsync(".card.production:not([hidden])")).Length);
        Assert.Equal(17, (await page.TextsAsync(".map figure a")).Length);

        await page.ClickAsync("nav a[href='#production-P123']");
        await page.WaitForFunctionAsync("() => Math.abs(document.getElementById('production-P123').getBoundingClientRect().top) < 50");

        await page.Keyboard.TypeAsync("/RULE123. depth");
        Assert.StartsWith("P123 ", Assert.Single(await page.TextsAsync(".card:not([hidden]) h3")), StringComparison.Ordinal);
        Assert.Equal(["N4", "P123"], await page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('nav div a')].filter(a => a.checkVisibility()).map(a => a.textContent)"));
        Assert.Equal(["1 match"], await page.TextsAsync("#matches"));
    }

    [Needs("chromium")]
    public async Task Text_stays_text_and_the_page_loads_nothing()
    {
        var page = await OpenAsync(View(Source("AwkwardText")));
        Assert.Equal([$"Größe → {Awkward}"], await page.TextsAsync("h3 code"));
        Assert.Equal(["""class = new() { ["</code><img src=x>&lt;" + word] = 1 }"""], await page.TextsAsync(".rule code"));
        Assert.Equal(["Dictionary<string, int>"], await page.TextsAsync(".attributes code"));
        Assert.Empty(await page.TextsAsync("img"));
    }

    [Needs("chromium")]
    public async Task Boxes_do_not_overlap_or_leave_their_picture_and_every_link_leads_somewhere()
    {
        foreach (var name in new[] { "Blocks", "Circular" })
        {
            var page = await OpenAsync(View(Source(name)));
            await page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);
            Assert.Empty(await page.EvaluateExpressionAsync<string[]>("""
                [...document.querySelectorAll("main svg")].flatMap(svg => {
                  const boxes = [...svg.querySelectorAll("[data-vertex]")].map(vertex => [vertex.textContent, vertex.getBBox()]);
                  const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
                  const [all, view] = [svg.getBBox(), svg.viewBox.baseVal];
                  const fits = all.width > 0 && all.x >= 0 && all.y >= 0 && all.x + all.width <= view.width && all.y + all.height <= view.height;
                  return [...fits ? [] : [svg.ariaLabel], ...boxes.filter(([, box], i) => boxes.slice(0, i).some(([, other]) => meet(box, other))).map(([text]) => text)];
                }).concat([...document.querySelectorAll("a")].map(link => link.getAttribute("href")).filter(target => !document.getElementById(target.slice(1))))
                """));
        }
    }

    [Needs("chromium")]
    public async Task No_text_is_clipped_and_the_legend_is_there_in_a_wide_and_a_narrow_window()
    {
        foreach (var width in new[] { 1280, 830, 390 })
        {
            var page = await OpenAsync(Oberon0, "#production-RecordTypeExpr", width);
            Assert.True(await page.EvaluateExpressionAsync<bool>("document.querySelector('.legend').checkVisibility()"));
            Assert.Empty(await page.EvaluateExpressionAsync<string[]>("""
                document.querySelectorAll("details").forEach(details => details.open = true);
                document.querySelectorAll(".card").forEach(card => card.style.contentVisibility = "visible");
                const [root, faults, range] = [document.documentElement, [], document.createRange()];
                for (const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT); walker.nextNode();) {
                  const [text, figure] = [walker.currentNode, walker.currentNode.parentElement.closest("figure")];
                  const frame = (figure ?? text.parentElement.closest("main > *, aside"))?.getBoundingClientRect();
                  const right = figure ? frame.left + figure.scrollWidth : Math.min(frame?.right, root.clientWidth);
                  range.selectNode(text);
                  if (frame && text.data.trim() && [...range.getClientRects()].some(line => line.left < frame.left - 1 || line.right > right + 1)) faults.push(text.data);
                }
                root.scrollWidth > root.clientWidth ? ["The page is too wide.", ...faults] : faults
                """));
        }
    }

    [Needs("chromium")]
    public async Task Text_and_arrows_stand_out_in_a_light_and_a_dark_scheme()
    {
        var page = await OpenAsync(CircularMiniLanguage);
        foreach (var (scheme, isDark) in new[] { ("light", false), ("dark", true) })
        {
            await page.EmulateMediaFeaturesAsync([new() { MediaFeature = PuppeteerSharp.MediaFeature.PrefersColorScheme, Value = scheme }]);
            Assert.Empty(await page.EvaluateFunctionAsync<string[]>("""
                isDark => {
                  const style = getComputedStyle;
                  const linear = value => value <= 10 ? value / 3294 : ((value / 255 + 0.055) / 1.055) ** 2.4;
                  const light = colour => colour.match(/[\d.]+/g).slice(0, 3).reduce((sum, value, i) => sum + linear(+value) * [0.2126, 0.7152, 0.0722][i], 0.05);
                  const behind = element => style(element).backgroundColor.endsWith(", 0)") ? behind(element.parentElement) : style(element).backgroundColor;
                  const pairs = [
                    ...[...document.querySelectorAll("a:not(svg a), p, code, .where, .step, th, dd")].map(text => [text, style(text).color, behind(text), 4.5]),
                    ...[...document.querySelectorAll("svg text, svg tspan")].map(text => [text, style(text).fill, text.previousElementSibling?.matches("rect") ? style(text.previousElementSibling).fill : behind(text), 4.5]),
                    ...[...document.querySelectorAll(".edges path")].map(arrow => [arrow, style(arrow).stroke, behind(arrow), 3]),
                    ...[...document.querySelectorAll("marker")].map(head => [head, style(head).fill, behind(head), 3]),
                  ];
                  const faults = pairs.filter(([element, ink, paper, least]) => (light(ink) / light(paper)) ** (isDark === element.matches(".badge") ? -1 : 1) < least);
                  return faults.slice(0, 5).map(([element]) => element.outerHTML);
                }
                """, isDark));
        }
    }

    [Needs("chromium")]
    public async Task Headings_link_to_themselves_and_plans_and_colours_are_explained()
    {
        var page = await OpenAsync(View(Source("Crossed")));
        Assert.Empty(await page.EvaluateExpressionAsync<string[]>("""
            [...document.querySelectorAll("h1, h2, h3")].filter(heading => heading.querySelector("a")?.hash !== `#${heading.parentElement.id}`).map(heading => heading.textContent)
            """));
        await page.ClickAsync("#production-Top caption a");
        await page.AssertAtTopAsync("#guide");
        Assert.Superset(new HashSet<string> { "Plan", "Red", "Grey" }, (await page.TextsAsync("#guide dt")).ToHashSet());
    }

    [Needs("chromium")]
    public async Task Not_being_S_attributed_is_put_down_to_the_line_of_the_attribute()
    {
        var cells = await (await OpenAsync(MiniLanguage)).TextsAsync(".obstacles tr:first-child td");
        Assert.Equal("because Block.Start is inherited", cells[0]);
        var lines = File.ReadAllLines(Path.Combine(Repository.Root, "samples", "MiniLanguage", cells[1].Split(':')[0]));
        var above = lines[..int.Parse(cells[1].Split(':')[1], provider: null)];
        Assert.Matches(@"\[Inherited.* Start ", above[^1]);
        Assert.Contains("class Block", above.Last(line => line.Contains(" class ", StringComparison.Ordinal)), StringComparison.Ordinal);
    }

    [Needs("chromium")]
    public async Task Start_symbols_of_one_name_are_told_apart()
    {
        var page = await OpenAsync(ViewAll("""
            namespace Old { [Production("'a'"), Grammar] partial record Script; }
            namespace New { [Production("'b' Inner"), Grammar] partial record Script(Parts.Script Inner); }
            namespace New.Parts { [Production("'c'"), Grammar] partial record Script; }
            """));
        Assert.Equal(["New.Parts.Script", "Old.Script"], await page.TextsAsync("nav .grammar"));
        Assert.Equal(["The grammar of New.Parts.Script", "The grammar of Old.Script"], await page.TextsAsync("h1"));
        Assert.Equal(["New.Parts.Script", "New.Script", "Old.Script"], (await page.TextsAsync(".syntax p")).Select(text => text.Split(' ')[4]));
    }

    [Needs("chromium")]
    public async Task A_copy_or_a_chain_is_credited_to_a_type_of_its_production()
    {
        var page = await OpenAsync(View("""
            [Production] partial record Aside { ATTRIBUTES }
            [Production] partial record Leaf { ATTRIBUTES }
            [Production] partial record Middle(Leaf Leaf);
            [Production] partial record Outer(Middle Middle);
            [Production] partial record Top(Aside Aside, Wrapper Wrapper) { ATTRIBUTES }
            [Production] partial record Wrapper(Outer Outer) { ATTRIBUTES }
            """.Replace("ATTRIBUTES", """
            [Inherited(Copy = true)] public partial int Depth { get; }
            [Inherited(Chain = nameof(After))] public partial int Before { get; }
            [Synthesized] public partial int After { get; }
            """, StringComparison.Ordinal)));
        async Task<IEnumerable<string>> OriginsAsync(string production) => (await page.TextsAsync($"#production-{production} .rule .where")).Distinct();
        Assert.Equal(["Copy = true on Leaf.Depth", "Chain on Leaf.Before"], (await OriginsAsync("Middle")).OrderDescending());
        Assert.Equal(["Copy = true on Leaf.Depth in Middle", "Chain on Leaf.Before in Middle"], (await OriginsAsync("Outer")).OrderDescending());
        Assert.Equal(["Copy = true on Wrapper.Depth", "Chain on Wrapper.Before"], (await OriginsAsync("Wrapper")).OrderDescending());
    }
}
