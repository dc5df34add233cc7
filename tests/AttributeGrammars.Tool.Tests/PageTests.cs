using System.Collections.Concurrent;
using AttributeGrammars.Tool.Report;
using PuppeteerSharp;
using static AttributeGrammars.Tool.Tests.Fixtures;

namespace AttributeGrammars.Tool.Tests;

/// <summary>One browser for all tests, started by the first that needs it.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private readonly Lazy<Task<IBrowser>> browser = new(() => Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = NeedsAttribute.Find("chromium"),
        Timeout = 180_000,
        DefaultViewport = new() { Width = 1400, Height = 1000 },
        Args =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ],
    }));

    public async Task<IPage> NewPageAsync() => await (await browser.Value).NewPageAsync();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (browser.IsValueCreated)
        {
            await (await browser.Value).DisposeAsync();
        }
    }
}

public sealed class PageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly ConcurrentQueue<string> complaints = [];

    public void Dispose() => folder.Dispose();

    [Needs("chromium")]
    public async Task Pointing_at_an_attribute_lights_up_what_it_reads_and_what_reads_it()
    {
        await using var page = await OpenAsync(Source("Binary"));
        await page.HoverAsync("#production-Fraction .rule:nth-child(3)");
        Assert.Equal(["Position"], await TextsAsync(page, "g.chosen"));
        Assert.Equal(["Length"], await TextsAsync(page, "g.input"));
        Assert.Equal(["Value"], await TextsAsync(page, "g.reader"));

        await page.ClickAsync("#production-Fraction g.synthesized");
        await page.HoverAsync("h1");
        Assert.Equal(["Value = whole.Value + part.Value"], await TextsAsync(page, ".rule.chosen code"));
        Assert.Equal(["Value", "Value"], await TextsAsync(page, "g.input"));

        await page.Keyboard.PressAsync("Escape");
        Assert.Empty(await TextsAsync(page, "main :is(.lit, .chosen, .input, .reader)"));
        Assert.Empty(complaints);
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
        await using var page = await OpenAsync(string.Join('\n', nonterminals.Concat(productions)));
        Assert.Equal(170, (await TextsAsync(page, ".card.production:not([hidden])")).Length);
        Assert.Equal(17, (await TextsAsync(page, ".map a")).Length);

        await page.ClickAsync("nav a[href='#production-P123']");
        await page.WaitForFunctionAsync("() => Math.abs(document.getElementById('production-P123').getBoundingClientRect().top) < 50");

        await page.Keyboard.TypeAsync("/RULE123. depth");
        Assert.StartsWith("P123 ", Assert.Single(await TextsAsync(page, ".card:not([hidden]) h3")), StringComparison.Ordinal);
        Assert.Equal(["N4", "P123"], await page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('nav div a')].filter(a => a.checkVisibility()).map(a => a.textContent)"));
        Assert.Equal(["1 match"], await TextsAsync(page, "#matches"));
        Assert.Empty(complaints);
    }

    [Needs("chromium")]
    public async Task Text_stays_text_and_the_page_loads_nothing()
    {
        await using var page = await OpenAsync(Source("AwkwardText"));
        Assert.Equal([$"Größe → {Awkward}"], await TextsAsync(page, "h3 code"));
        Assert.Equal(["""class = new() { ["</code><img src=x>&lt;" + word] = 1 }"""], await TextsAsync(page, ".rule code"));
        Assert.Equal(["Dictionary<string, int>"], await TextsAsync(page, ".attributes code"));
        Assert.Empty(await TextsAsync(page, "img"));
        Assert.Empty(complaints);
    }

    [Needs("chromium")]
    public async Task Boxes_do_not_overlap_or_leave_their_picture_and_every_link_leads_somewhere()
    {
        foreach (var name in new[] { "Blocks", "Circular" })
        {
            await using var page = await OpenAsync(Source(name));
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

    private static Task<string[]> TextsAsync(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>("selector => [...document.querySelectorAll(selector)].map(element => element.textContent)", selector);

    private async Task<IPage> OpenAsync(string source)
    {
        var address = new Uri(folder.Write("report.html", ReportPage.Write("Test", [View(source)]).ToString())).AbsoluteUri;
        var page = await chromium.NewPageAsync();
        page.PageError += (_, error) => complaints.Enqueue(error.Message);
        page.Console += (_, console) => complaints.Enqueue(console.Message.Text);
        page.Request += (_, sent) => new[] { sent.Request.Url }.Where(url => url != address).ToList().ForEach(complaints.Enqueue);
        await page.GoToAsync(address, timeout: 180_000);
        return page;
    }
}
