using System.Text.RegularExpressions;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Parsing.Tests;

/// <summary>Generated scanners for random patterns, against the longest match as Regex finds it.</summary>
public sealed class ScannerTests
{
    private static readonly string[] Literals = ["ab", "a", "K", "ab0", "λ", "--", "]"];

    [Fact]
    public void Scanners_take_the_longest_match_and_prefer_literals()
    {
        var random = new Seeded(6);
        var lexicons = Enumerable.Range(0, int.MaxValue)
            .Select(_ => new Lexicon(PatternTests.RandomPattern(random, 2), random.Pick(@"[a-z]\w*", @"\w+", "-[^-]*-"), random.Pick(Literals), random.Pick(@"\s+", " ", @"\s+|1.*", ""), random.OneIn(3)))
            .Where(lexicon => !lexicon.Matches(lexicon.Token, "")).Take(Seeded.Scaled(20)).ToList();
        using var program = Compiled.From(lexicons.Select((lexicon, i) => lexicon.AsCSharp(i))).Clean("ATG0105").Load();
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

    private sealed record Lexicon(string Random, string Usual, string Literal, string Skip, bool IgnoreCase)
    {
        public string Token => $"(?:{Random})|{Usual}";

        public bool Matches(string pattern, string text) =>
            Regex.IsMatch(text, $@"\A(?:{pattern})\z", RegexOptions.CultureInvariant | (IgnoreCase ? RegexOptions.IgnoreCase : RegexOptions.None));

        public string? Scan(string text) => text.Length == 0 ? "" : Enumerable.Range(1, text.Length).Reverse()
            .Select(length => (Length: length, Shown: Matches(Regex.Escape(Literal), text[..length]) ? "<>" : Matches(Token, text[..length]) ? $"<{text[..length]}>" : Matches(Skip, text[..length]) ? "" : null))
            .FirstOrDefault(match => match.Shown is not null) is (var taken, { } shown) && Scan(text[taken..]) is { } rest ? shown + rest : null;

        public string AsCSharp(int number) => $$"""
            namespace G{{number}};

            [Grammar(Skip = {{CSharpText.Literal(Skip)}}, IgnoreCase = {{(IgnoreCase ? "true" : "false")}}), Production("{All}")]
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
