using System.Collections.Concurrent;
using AttributeGrammars.Tool.Report;
using AttributeGrammars.Tool.Views;
using PuppeteerSharp;

namespace AttributeGrammars.Tool.Tests.Pages;

/// <summary>Opens reports in Chromium. The test fails if a page throws, logs or loads anything.</summary>
[Collection(nameof(Chromium))]
public abstract class BrowserTest(Chromium chromium) : IAsyncLifetime, IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly ConcurrentQueue<string> complaints = [];
    private readonly List<IPage> pages = [];

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await Task.WhenAll(pages.Select(page => page.CloseAsync()));
        Assert.Empty(complaints);
    }

    public void Dispose()
    {
        folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected Task<IPage> OpenAsync(GrammarView grammar, string hash = "", int width = 1400) => OpenAsync([grammar], hash, width);

    private protected async Task<IPage> OpenAsync(IReadOnlyList<GrammarView> grammars, string hash = "", int width = 1400)
    {
        var address = new Uri(folder.Write($"report{pages.Count}.html", ReportPage.Write("Test", grammars).ToString())).AbsoluteUri;
        var page = await chromium.NewPageAsync();
        pages.Add(page);
        page.PageError += (_, error) => complaints.Enqueue(error.Message);
        page.Console += (_, console) => complaints.Enqueue(console.Message.Text);
        page.Request += (_, sent) => new[] { sent.Request.Url }.Where(url => url.Split('#')[0] != address).ToList().ForEach(complaints.Enqueue);
        await page.SetViewportAsync(new() { Width = width, Height = 900 });
        await page.GoToAsync(address + hash, timeout: 180_000);
        await page.SettleAsync();
        return page;
    }
}

internal static class PageExtensions
{
    public static Task<string[]> TextsAsync(this IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>("selector => [...document.querySelectorAll(selector)].map(element => element.textContent)", selector);

    /// <summary>Waits more frames than the page takes to find its place.</summary>
    public static Task SettleAsync(this IPage page) =>
        page.EvaluateFunctionAsync("async () => { for (let i = 0; i < 15; i++) await new Promise(requestAnimationFrame); }");

    /// <summary>How far below the top of the window an element stands, once the page is still. It must be shown.</summary>
    public static async Task<double> TopOfAsync(this IPage page, string selector)
    {
        await page.SettleAsync();
        Assert.True(await page.EvaluateFunctionAsync<bool>("selector => document.querySelector(selector).checkVisibility()", selector), $"{selector} is hidden.");
        return await page.EvaluateFunctionAsync<double>("selector => document.querySelector(selector).getBoundingClientRect().top", selector);
    }

    public static async Task AssertAtTopAsync(this IPage page, string selector) => Assert.InRange(await page.TopOfAsync(selector), -2, 2);

    public static async Task AssertInWindowAsync(this IPage page, string selector) => Assert.InRange(await page.TopOfAsync(selector), -2, 880);
}
