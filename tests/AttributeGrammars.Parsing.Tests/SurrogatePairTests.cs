using System.Text.RegularExpressions;
using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Parsing.Tests;

/// <summary>Characters beyond U+FFFF, in patterns and in messages.</summary>
public sealed class SurrogatePairTests
{
    /// <summary>In ascending order, each with a private-use character that stands for it. Some share a first half, and some a second.</summary>
    private static readonly (string Pair, string StandIn)[] Pairs = [("𐐀", "\uF000"), ("🍍", "\uF001"), ("🍎", "\uF002"), ("👍", "\uF003"), ("👎", "\uF004")];

    [Fact]
    public void A_pair_works_as_a_single_unit_would()
    {
        var (random, matches) = (new Seeded(8), 0);
        string Pair() => random.Pick(Pairs).Pair;
        string Member() => random.Pick(Pair(), "a", "B", @"\d", "🍍-👍", "🍎-👎", "b-🍎");
        string Class() => $"[{random.Pick("", "", "^")}{Pair()}{Member()}{random.Pick("", "", $"-[{Member()}]")}]";
        for (var i = 0; i < Seeded.Scaled(25); i++)
        {
            var source = random.Pick("", "(?i)") + string.Concat(random.Many(1, 2, () => random.Pick(Pair(), Class(), "a") + random.Pick("", "+", "?", "{2}")));
            var regex = new Regex($@"\A(?:{WithStandIns(source)})\z", RegexOptions.CultureInvariant);
            var dfa = AutomatonOf(source);
            foreach (var text in random.Many(150, 150, () => string.Concat(random.Many(1, 3, () => random.Pick(Pair(), Pair(), "a", "b", "1")))))
            {
                Assert.True(regex.IsMatch(WithStandIns(text)) == PatternTests.Accepts(dfa, text), $"/{source}/ on '{text}'");
                matches += regex.IsMatch(WithStandIns(text)) ? 1 : 0;
            }
        }

        Assert.InRange(matches, 100, int.MaxValue);
    }

    [Theory]
    [InlineData(@"\uD83D\uDC4D+", "👍👍", true)]
    [InlineData(@"[\uD83D\uDC4D-\uD83D\uDC4E]", "👎", true)]
    [InlineData(@"[\S-[👍]]", "👎", true)]
    [InlineData(@"[\S-[👍]]+", "👍", false)]
    [InlineData(@"[\uD800-\uDBFF\uDC00-\uDFFF]{2}", "👍", true)]
    [InlineData(@"[\uD83D\uDC00-\uDFFF]{2}", "👍", true)]
    [InlineData(".", "👍", false)]
    [InlineData(".[^a]", "👍", true)]
    public void Escaped_pairs_are_whole_and_patterns_about_units_stay_so(string source, string text, bool matches) =>
        Assert.Equal(matches, PatternTests.Accepts(AutomatonOf(source), text));

    [Theory]
    [InlineData("""[Token("[🍍🍎]")] char t""", "ATG0107", "t", "Make t a string")]
    [InlineData("""[Token("[a🍍-～]")] string t""", "ATG0107", "🍍-～", "runs backwards")]
    [InlineData("""[Token("🍍*")] string t""", "ATG0107", "🍍*", "matches empty text")]
    [InlineData("""[Token("[a🍎-🍍]")] string t""", "ATG0102", "🍎-🍍", "runs backwards")]
    public void A_pair_that_cannot_work_is_reported(string parameter, string id, string underlined, string message)
    {
        var problem = Compiled.From($"""[Production("t")] public sealed partial record Top({parameter});""").Single(id);
        Assert.Equal(underlined, problem.Text.Trim('"'));
        Assert.Contains(message, problem.Message);
    }

    [Fact]
    public void A_stray_pair_in_a_syntax_string_is_shown_whole()
    {
        var problem = Compiled.From("""[Production("'a' 🍍")] public sealed partial record Top;""").Single("ATG0101");
        Assert.Equal("🍍", problem.Text);
        Assert.StartsWith("'🍍' means nothing", problem.Message);
    }

    [Fact]
    public void A_warning_leaves_a_parser() => Assert.Equal("🍍🍍", Compiled.From("""
        Console.WriteLine(Top.Parse("🍍🍍").T);
        [Production("T")] public sealed partial record Top([Token("🍍*")] string T);
        """).Clean("ATG0107").Load().Run());

    [Fact]
    public void An_example_in_a_diagnostic_escapes_half_a_pair() => Assert.Contains(@"'\uD83C'", Compiled.From("""
        [Production("a b")] public sealed partial record Top([Token(@"\uD83C|a+")] string a, [Token(@"\uD83C|b+")] string b);
        """).Single("ATG0105").Message);

    [Theory]
    [InlineData("🍍", "🍎", "0+2 Expected '🍍', but found '🍎'.")]
    [InlineData("<[a🍍]*>", "<a🍎>", "0+2 Expected the rest of the t '<a', but found '🍎'.")]
    [InlineData("<a*>", "<a🍎>", "0+2 Expected the rest of the t '<a', but found '🍎'.")]
    [InlineData("<[^>]*>", "<🍎🍎🍎🍎🍎🍎🍎🍎🍎🍎🍎🍎🍎🍎🍎🍎", "0+33 Expected the rest of the t '<🍎🍎🍎🍎🍎🍎🍎🍎🍎🍎🍎🍎🍎🍎...', but found the end of the text.")]
    [InlineData(".", "🍎", "0+2 Expected the end of the text, but found '🍎'.")]
    public void A_syntax_error_shows_and_spans_whole_characters(string pattern, string text, string expected) => Assert.Equal(expected, Compiled.From($$"""
        Top.TryParse(args[0], out _, out var errors);
        Console.WriteLine($"{errors[0].Span.Start}+{errors[0].Span.Length} {errors[0].Message}");
        [Production("T")] public sealed partial record Top([Token("{{pattern}}")] string T);
        """).Run(text));

    private static string WithStandIns(string text) => Pairs.Aggregate(text, (so, pair) => so.Replace(pair.Pair, pair.StandIn, StringComparison.Ordinal));

    private static Dfa AutomatonOf(string source)
    {
        var pattern = PatternParser.Parse(source, ignoreCase: false, warning => Assert.Fail(warning.Message));
        return Dfa.Of([pattern], Dfa.BudgetFor([pattern], default))!;
    }
}
