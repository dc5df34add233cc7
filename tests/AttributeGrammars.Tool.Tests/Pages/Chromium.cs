using PuppeteerSharp;

namespace AttributeGrammars.Tool.Tests.Pages;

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

[CollectionDefinition(nameof(Chromium))]
public sealed class ChromiumUsers : ICollectionFixture<Chromium>;
