using System.Text.RegularExpressions;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Parsing.Tests;

/// <summary>Generated scanners for random patterns, against the longest match as Regex finds it.</summary>
public sealed class ScannerTests
{
    private static readonly string[] Literals = ["ab", "a", "K", "ab0", "λ", "--", "]"];

    [Theory]
    [InlineData("ParserKind.Lalr1")]
    [InlineData("ParserKind.Glr")]
    public void Scanners_take_the_longest_match_and_prefer_literals(string parser)
    {
        var random = new Seeded(6);
        var lexicons = Enumerable.Range(0, int.MaxValue)
            .Select(_ => new Lexicon(PatternTests.RandomPattern(random, 2), random.Pick(@"[a-z]\w*", @"\w+", "-[^-]*-"), random.Pick(Literals), random.Pick(@"\s+", " ", @"\s+|1.*", ""), random.OneIn(3)))
            .Where(lexicon => !lexicon.Matches(lexicon.Token, "")).Take(Seeded.Scaled(20)).ToList();
        var program = Compiled.From(lexicons.Select((lexicon, i) => lexicon.AsCSharp(i, parser))).Clean("ATG0105").Load();
        var scanned = 0;
        foreach (var (i, lexicon) in lexicons.Index())
        {
            foreach (var text in random.Many(150, 150, () => string.Concat(random.Many(0, 8, () => random.Pick([.. PatternTests.Characters])))))
            {
                var expected = lexicon.Scan(text);
                Assert.Equal((lexicon, text, expected), (lexicon, text, program.Call<string?>($"G{i}.Tokens.Scan", text)));
                scanned += expected?.Length > 0 ? 1 : 0;
            }
        }

        Assert.InRange(scanned, 300, int.MaxValue);
    }

    /// <summary>Both rows end a word by the same rule, so the table's lookaheads there hold the patterns of both.</summary>
    [Fact]
    public void A_contextual_scanner_takes_the_longest_match_of_what_the_stack_accepts()
    {
        var random = new Seeded(7);
        var cases = random.Many(Seeded.Scaled(16), Seeded.Scaled(16), () => (Patterns: random.Many(3, 3, Pattern), Skip: random.Pick(@"\s+", " ", "1+", "")));
        var program = Compiled.From(cases.Select((each, i) => $$"""
            namespace G{{i}};

            [Grammar(Scanning = ScanningMode.Contextual, Skip = {{CSharpText.Literal(each.Skip)}}), Production("(Plus | Minus) Last")]
            public sealed partial record Row(Plus? Plus, Minus? Minus, [Token({{CSharpText.Literal(each.Patterns[2])}})] string Last)
            {
                public static string? Scan(string text) => TryParse(text, out var row, out _) ? $"{row.Plus?.Text}{row.Minus?.Text}|{row.Last}" : null;
            }

            [Production("'+' Word Text")] public sealed partial record Plus(Word Word, [Token({{CSharpText.Literal(each.Patterns[0])}})] string Text);
            [Production("'~' Word Text")] public sealed partial record Minus(Word Word, [Token({{CSharpText.Literal(each.Patterns[1])}})] string Text);
            [Production("'=' ['%']")] public sealed partial record Word;
            """)).Clean().Load();
        var accepted = 0;
        foreach (var (i, (patterns, skip)) in cases.Index())
        {
            foreach (var (row, text) in random.Many(400, 400, () => (random.Below(2), string.Concat(random.Many(2, 5, () => random.Pick([.. "ab01 -"]))))))
            {
                var rest = text;
                var taken = new[] { patterns[row], patterns[2], null }.Select(pattern => Take(ref rest, pattern, skip)).ToList();
                var expected = taken is [{ } first, { } last, _] && rest.Length == 0 ? $"{first}|{last}" : null;
                Assert.Equal((patterns[row], patterns[2], skip, text, expected), (patterns[row], patterns[2], skip, text, program.Call<string?>($"G{i}.Row.Scan", $"{"+~"[row]}={text}")));
                accepted += expected is null ? 0 : 1;
            }
        }

        Assert.InRange(accepted, 300, int.MaxValue);

        // Each has too many texts to stand for literals, which would be keywords.
        string Pattern() => string.Join('|', random.Many(1, 2, () => string.Concat(random.Many(1, 2, () => random.Pick("[ab]+", "[01]+", "[^a]+", ".-*", "a.*b", "[a0]-*1*", " ?[ab01]+")))));
    }

    /// <summary>Skips for as long as that takes more text than the pattern would, and then takes the pattern's longest match.</summary>
    private static string? Take(ref string text, string? pattern, string skip)
    {
        while (Longest(text, skip) is var skipped && skipped > Longest(text, pattern))
        {
            text = text[skipped..];
        }

        var length = Longest(text, pattern);
        (var token, text) = (text[..length], text[length..]);
        return length == 0 ? null : token;

        static int Longest(string text, string? pattern) =>
            Enumerable.Range(1, text.Length).LastOrDefault(length => pattern is not null && Regex.IsMatch(text[..length], $@"\A(?:{pattern})\z"));
    }

    private sealed record Lexicon(string Random, string Usual, string Literal, string Skip, bool IgnoreCase)
    {
        public string Token => $"(?:{Random})|{Usual}";

        public bool Matches(string pattern, string text) =>
            Regex.IsMatch(text, $@"\A(?:{pattern})\z", RegexOptions.CultureInvariant | (IgnoreCase ? RegexOptions.IgnoreCase : RegexOptions.None));

        public string? Scan(string text) => text.Length == 0 ? "" : Enumerable.Range(1, text.Length).Reverse()
            .Select(length => (Length: length, Shown: Matches(Regex.Escape(Literal), text[..length]) ? "<>" : Matches(Token, text[..length]) ? $"<{text[..length]}>" : Matches(Skip, text[..length]) ? "" : null))
            .FirstOrDefault(match => match.Shown is not null) is (var taken, { } shown) && Scan(text[taken..]) is { } rest ? shown + rest : null;

        public string AsCSharp(int number, string parser) => $$"""
            namespace G{{number}};

            [Grammar(Parser = {{parser}}, Skip = {{CSharpText.Literal(Skip)}}, IgnoreCase = {{(IgnoreCase ? "true" : "false")}}), Production("{All}")]
            public sealed partial record Tokens(Any[] All)
            {
                public static string? Scan(string text) => TryParse(text, out var tree, out _) ? string.Concat(tree.All.Select(any => $"<{(any as Other)?.Text}>")) : null;
            }

            [Nonterminal] public abstract partial record Any;
            [Production("'{{Literal}}'")] public sealed partial record Literal : Any;
            [Production("Text")] public sealed partial record Other([Token({{CSharpText.Literal(Token)}})] string Text) : Any;
            """;
    }
}
