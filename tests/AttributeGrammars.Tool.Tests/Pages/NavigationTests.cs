using PuppeteerSharp;
using static AttributeGrammars.Tool.Tests.Fixtures;

namespace AttributeGrammars.Tool.Tests.Pages;

public sealed class NavigationTests(Chromium chromium) : BrowserTest(chromium)
{
    [Needs("chromium")]
    public async Task Back_forward_and_reload_show_the_card_that_the_address_names()
    {
        var page = await OpenAsync(Oberon0);
        string[] cards = ["#nonterminal-Expr", "#production-RecordTypeExpr", "#production-While", "#production-ArrayTypeExpr"];
        foreach (var card in cards)
        {
            await page.ClickAsync($"nav a[href='{card}']");
            await page.AssertAtTopAsync(card);
        }

        foreach (var (step, card) in new[] { (-1, cards[2]), (-1, cards[1]), (-1, cards[0]), (1, cards[1]) })
        {
            await GoAsync(page, step, card);
            await page.AssertAtTopAsync(card);
        }

        await page.ReloadAsync();
        await page.AssertAtTopAsync(cards[1]);
        await GoAsync(page, -2, "");
        await page.AssertAtTopAsync("html");
    }

    [Needs("chromium")]
    public async Task A_link_to_a_card_that_the_search_hides_shows_it()
    {
        var page = await OpenAsync(Oberon0, "#production-While");
        await page.Keyboard.TypeAsync("/out of reach");
        await page.ClickAsync("nav a[href='#nonterminal-Named']");
        await page.AssertAtTopAsync("#nonterminal-Named");

        await page.Keyboard.TypeAsync("/Misuse");
        await GoAsync(page, -1, "#production-While");
        await page.AssertAtTopAsync("#production-While");
        Assert.Equal([""], await page.TextsAsync("#matches"));
    }

    [Needs("chromium")]
    public async Task Escape_ends_a_search_and_stays_at_the_card()
    {
        var page = await OpenAsync(Oberon0);
        await page.Keyboard.TypeAsync("/out of reach");
        var top = await page.TopOfAsync("#production-Named");
        await page.Keyboard.PressAsync("Escape");
        Assert.InRange(await page.TopOfAsync("#production-Named"), top - 2, top + 2);
        Assert.Empty(await page.TextsAsync("main > [hidden]"));

        await page.Keyboard.TypeAsync("nothing has this");
        Assert.Equal(["0 matches"], await page.TextsAsync("#matches"));
        await page.Keyboard.PressAsync("Escape");
        Assert.InRange(await page.TopOfAsync("#production-Named"), top - 2, top + 2);

        await page.Keyboard.TypeAsync("Condition");
        await page.ClickAsync("nav a[href='#production-While']");
        await page.AssertAtTopAsync("#production-While");
        await page.Keyboard.PressAsync("Escape");
        await page.AssertAtTopAsync("#production-While");
        Assert.Empty(await page.TextsAsync("main > [hidden]"));
    }

    [Needs("chromium")]
    public async Task A_search_unfolds_its_matches_and_reads_the_overview()
    {
        var page = await OpenAsync(Oberon0);
        await page.Keyboard.TypeAsync("/gathers");
        var shown = await page.EvaluateExpressionAsync<bool[]>("[...document.querySelectorAll('details .rule .found')].map(match => match.closest('details').open)");
        Assert.Equal([true], shown.Distinct());

        await page.Keyboard.PressAsync("Escape");
        Assert.InRange((await page.TextsAsync("details[open]")).Length, 0, 2);
        await page.Keyboard.TypeAsync("ordered");
        Assert.Contains("ordered", Assert.Single(await page.TextsAsync(".verdict.found")), StringComparison.Ordinal);
        await page.AssertInWindowAsync(".verdict");
    }

    [Needs("chromium")]
    public async Task The_first_tab_skips_the_contents_and_a_slash_shows_the_search_box()
    {
        var page = await OpenAsync(MiniLanguage, width: 390);
        await page.Keyboard.PressAsync("Tab");
        await page.AssertInWindowAsync(".skip:focus");
        await page.Keyboard.PressAsync("Enter");
        await page.SettleAsync();
        await page.Keyboard.PressAsync("Tab");
        Assert.Equal(["The grammar of Program"], await page.TextsAsync("main :focus"));

        await page.EvaluateExpressionAsync("location.hash = 'production-Goto'");
        await page.AssertAtTopAsync("#production-Goto");
        await page.Keyboard.PressAsync("/");
        await page.AssertInWindowAsync("#search:focus");
    }

    private static async Task GoAsync(IPage page, int steps, string hash)
    {
        await page.EvaluateFunctionAsync("steps => history.go(steps)", steps);
        await page.WaitForFunctionAsync("hash => location.hash === hash", hash);
    }
}
