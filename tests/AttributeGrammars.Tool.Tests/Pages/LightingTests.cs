using PuppeteerSharp;
using static AttributeGrammars.Tool.Tests.Fixtures;

namespace AttributeGrammars.Tool.Tests.Pages;

public sealed class LightingTests(Chromium chromium) : BrowserTest(chromium)
{
    [Needs("chromium")]
    public async Task A_finding_lists_every_rule_on_its_cycle_and_the_cards_mark_them()
    {
        var page = await OpenAsync(CircularMiniLanguage);
        var listed = await page.TextsAsync(".finding li code");
        var places = await page.TextsAsync(".finding li .where");
        Assert.Matches(@"^Grammar/Commands\.cs:\d+$", places[Array.IndexOf(listed, "Size = label.Target")]);
        Assert.Equal(13, listed.Length);
        Assert.All(places, place => Assert.Matches(@"\.cs:\d+$", place));
        Assert.Contains("That is only 4 of its 7 written rules", (await page.TextsAsync(".finding p"))[0], StringComparison.Ordinal);
        Assert.Equal(listed.Order(), (await page.TextsAsync(".production .rule.cycle code")).Order());
        Assert.Equal(listed, await page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('.finding li a')].map(link => document.querySelector(`${link.hash} code`).textContent)"));
        Assert.Empty(await page.TextsAsync("details .rule.cycle"));

        await page.ClickAsync(".finding a[href='#rule-Goto_Size']");
        await page.AssertInWindowAsync("#production-Goto .rule.cycle.chosen");
        await page.EvaluateExpressionAsync("history.back()");
        await page.WaitForFunctionAsync("() => location.hash === '#finding-ATG0001'");
        await page.AssertAtTopAsync(".finding");
    }

    [Needs("chromium")]
    public async Task Of_several_contributions_only_the_one_that_reads_an_attribute_lights_up()
    {
        var page = await OpenAsync(Oberon0, "#production-Named");
        var contributions = (await page.TextsAsync("#production-Named .rule code")).Where(IsContribution).ToList();
        Assert.Equal(3, contributions.Count);

        await page.HoverAsync("#production-Named g[aria-label='Misuse']");
        Assert.Contains("{Misuse}", Assert.Single(await page.TextsAsync(".rule.reader code"), IsContribution), StringComparison.Ordinal);
        await page.HoverAsync("#production-Named g[aria-label='Type']");
        Assert.Contains("Type", Assert.Single(await page.TextsAsync(".rule.reader code"), IsContribution), StringComparison.Ordinal);

        await page.HoverAsync("#production-Named .rule.reader[id*='Errors']");
        Assert.Single(await page.TextsAsync(".rule.chosen"));
        Assert.Contains("Type", await page.TextsAsync("g.input"));
        Assert.DoesNotContain("Misuse", await page.TextsAsync("g.input"));

        static bool IsContribution(string text) => text.StartsWith("Contribute", StringComparison.Ordinal);
    }

    [Needs("chromium")]
    public async Task An_effect_lights_up_what_it_reads_and_is_lit_by_that()
    {
        var page = await OpenAsync(View(Source("Blocks")), "#production-Use");
        await page.HoverAsync("#rule-Use_Do");
        Assert.Equal(["IsKnown"], await page.TextsAsync("g.input"));
        await page.HoverAsync("#production-Use g[aria-label='IsKnown']");
        Assert.Single(await page.TextsAsync("#rule-Use_Do.reader"));
    }

    [Needs("chromium")]
    public async Task An_attribute_from_outside_a_production_leads_to_the_rules_that_define_it()
    {
        var page = await OpenAsync(View(Source("Binary")), "#production-More");
        await page.HoverAsync("#production-More g[aria-label='Position']");
        Assert.Equal(["Position is defined in Fraction for whole, Fraction for part, More for rest."], await page.TextsAsync("#definitions"));

        page = await OpenAsync(Oberon0, "#production-Assignment");
        await page.HoverAsync("#production-Assignment g[aria-label='Target.Type']");
        Assert.Contains("Named", await page.TextsAsync("#definitions a"));
        await page.ClickAsync("#definitions a[href='#rule-Named_Type']");
        await page.AssertInWindowAsync("#production-Named .rule.chosen");
        Assert.StartsWith("Type = ", Assert.Single(await page.TextsAsync(".rule.chosen code")), StringComparison.Ordinal);
    }

    [Needs("chromium")]
    public async Task The_keyboard_reaches_and_pins_boxes_and_steps_and_reaches_the_definitions()
    {
        var page = await OpenAsync(View(Source("Binary")), "#production-Fraction");
        await TabToAsync(page, "g[aria-label='part.Length']");
        await page.Keyboard.PressAsync("Enter");
        await TabToAsync(page, "#definitions a");
        Assert.Equal(["Length"], await page.TextsAsync("g.chosen[aria-pressed]"));

        await page.Keyboard.PressAsync("Escape");
        await TabToAsync(page, ".step.inherited");
        await page.Keyboard.PressAsync("Space");
        await page.Keyboard.PressAsync("Tab");
        Assert.Equal(["whole.Position"], await page.TextsAsync(".step.chosen[aria-pressed]"));
        Assert.Equal(["Position"], await page.TextsAsync("g.chosen"));
    }

    private static async Task TabToAsync(IPage page, string selector)
    {
        for (var tabs = 0; !await page.EvaluateFunctionAsync<bool>("selector => document.activeElement.matches(selector)", $"#production-Fraction {selector}"); tabs++)
        {
            Assert.True(tabs < 30, $"{selector} can't be reached.");
            await page.Keyboard.PressAsync("Tab");
        }
    }
}
