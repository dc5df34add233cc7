using System.Text.RegularExpressions;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Parsing.Tests;

public sealed class PatternTests
{
    internal const string Characters = "aabbAB01 \n-]é٣λK\u212A";

    private static readonly string[] Atoms =
    [
        "a", "b", "A", "0", "k", "é", " ", "]", "-", ".", @"\d", @"\w", @"\W", @"\s", @"\n", @"\x61", @"\u03BB", @"\p{Lu}", @"\P{L}", @"\p{IsGreek}",
        "[ab]", "[^a]", "[]a]", @"[a-z-[b]]", @"[\d\-]", @"[^\]\s]", "(?#note)a", "a{,",
        @"\141", @"\012", @"[\101-\102]", @"[\12\60]", @"\055", @"\cJ", @"[+--[a]", "[a-b-[B]]", "[a-i]", "[kK]", @"\u212A",
    ];

    internal static string RandomPattern(Seeded random, int depth) => random.Below(depth == 0 ? 1 : 7) switch
    {
        0 or 1 => random.Pick(Atoms) + random.Pick("", "", "", "*", "+", "?"),
        2 or 3 => RandomPattern(random, depth - 1) + RandomPattern(random, depth - 1),
        4 => $"{RandomPattern(random, depth - 1)}|{RandomPattern(random, depth - 1)}",
        _ => $"({random.Pick("", "?:", "?<n>", "?i:", "?-i:", "?-I:", "?s-i:", "?s:", "(?i)")}{RandomPattern(random, depth - 1)}){random.Pick("", "*", "+", "?", "{2}", "{1,3}", "{2,}")}",
    };

    [Fact]
    public void The_automaton_matches_what_Regex_matches()
    {
        var (random, matches) = (new Seeded(3), 0);
        for (var i = 0; i < Seeded.Scaled(300); i++)
        {
            var (source, ignoreCase) = (RandomPattern(random, 3), random.OneIn(4));
            var regex = new Regex($@"\A(?:{source})\z", RegexOptions.CultureInvariant | (ignoreCase ? RegexOptions.IgnoreCase : RegexOptions.None));
            var budget = new Budget(long.MaxValue, default);
            var dfa = Dfa.Of([PatternParser.Parse(source, ignoreCase)], budget)!.Minimized(budget);
            var texts = random.Many(60, 60, () => string.Concat(random.Many(1, 4, () => random.Pick([.. Characters]))));
            foreach (var text in texts.Concat(dfa.Examples().Skip(1).Take(40).Select(example => example.Text)))
            {
                var state = text.Aggregate(Dfa.Start, (from, c) => dfa.Moves[from][dfa.Classes.Of(c)]);
                Assert.True(regex.IsMatch(text) == dfa.Accepts[state].Count > 0, $"/{source}/ on '{text}', ignoring case: {ignoreCase}");
                matches += dfa.Accepts[state].Count;
            }
        }

        Assert.InRange(matches, 1000, int.MaxValue);
    }

    [Theory]
    [InlineData(@"(?<q>a)\<q>", @"\<q>")]
    [InlineData(@"(?<q>a)\'q'b", @"\'q'")]
    [InlineData(@"\k'q'(?<q>a)", @"\k'q'")]
    [InlineData(@"(a)\<1>", @"\<1>")]
    [InlineData(@"(a)\1", @"\1")]
    [InlineData(@"(?<11>a)\11", @"\11")]
    public void A_backreference_is_refused_in_each_spelling(string source, string underlined)
    {
        var finding = Assert.Throws<NotationException>(() => PatternParser.Parse(source, ignoreCase: false)).At(Place.OfType("T"), Problem.UnsupportedPattern);
        Assert.Contains("backreferences", finding.Message);
        Assert.Equal(underlined, source.Substring(finding.Place.Start, finding.Place.Length));
    }

    [Theory]
    [InlineData(@"(a)\11", "a\t")]
    [InlineData(@"\18\1010", "\u00018A0")]
    [InlineData(@"\777[\7]", "\u00FF\a")]
    [InlineData(@"\<a\>\<1a>\'", "<a><1a>'")]
    public void What_only_looks_like_a_backreference_is_text(string source, string text) =>
        Assert.Equal([text], PatternParser.Parse(source, ignoreCase: false).Texts(2));

    [Fact]
    public void Nested_counts_are_not_spelled_out_without_end() =>
        Assert.Null(PatternParser.Parse("(((((((a{32}){32}){32}){32}){32}){32}){32}){32}", ignoreCase: false).Texts(32));

    [Fact]
    public void A_letter_has_the_cases_that_Regex_gives_it()
    {
        var cased = string.Concat(Enumerable.Range(0, CharSet.AlphabetSize).Select(c => (char)c).Where(c => char.IsUpper(c) || char.IsLower(c) || c is >= '\u2160' and <= '\u24FF'));
        foreach (var letter in cased)
        {
            var expected = Whole(Regex.Escape($"{letter}"), ignoreCase: true);
            Assert.Equal(cased.Where(other => expected.IsMatch([other])), CharSet.Of(letter, RegexOptions.IgnoreCase).Members.Where(cased.Contains));
        }
    }

    [Fact]
    public void The_literals_of_a_small_pattern_match_what_it_matches_when_case_is_ignored()
    {
        const string Letters = "abiABIkK\u212AsSſßẞσςΣµμıİ-1";
        var (random, split) = (new Seeded(7), 0);
        string Letter() => $"{random.Pick([.. Letters])}";
        string Part() => random.Pick(Letter(), $"[{Letter()}{Letter()}]", "[a-i]", $"[a-k-[{Letter()}]]", $"(?-i:{Letter()})", $"(?-I:[aA]|{Letter()})", $"(?#-i){Letter()}");
        for (var i = 0; i < Seeded.Scaled(400); i++)
        {
            var source = string.Join(random.Pick("", "|"), random.Many(1, 2, Part));
            if (CaseFolding.Texts(PatternParser.Parse(source, ignoreCase: true), PatternParser.Parse(source, ignoreCase: false), 32) is not { } literals)
            {
                Assert.True(source.Contains("(?-") || source.Count('[') > 1, source);
                continue;
            }

            split++;
            var regex = Whole(source, ignoreCase: true);
            foreach (var text in Letters.SelectMany(first => Letters.Select(second => $"{first}{second}").Append($"{first}")))
            {
                Assert.True(regex.IsMatch(text) == literals.Exists(literal => CaseFolding.Folded(literal) == CaseFolding.Folded(text)), $"/{source}/ on '{text}'");
            }
        }

        Assert.InRange(split, 200, int.MaxValue);
    }

    [Fact]
    public void Literals_are_merged_only_if_each_matches_the_other() => Assert.Equal("True True False", Compiled.From("""
        Console.WriteLine($"{Top.TryParse("σ ς \u212A k C c", out _, out _)} {Top.TryParse("Σ ς k K c D", out _, out _)} {Top.TryParse("ς σ k k c c", out _, out _)}");
        [Grammar(IgnoreCase = true), Production("'σ' 'ς' 'k' '\u212A' A B")] public sealed partial record Top([Token("[cx]")] char A, [Token("[c-i]")] char B);
        """).Run());

    [Fact]
    public void Any_string_means_what_it_means_to_Regex_or_is_a_reported_mistake()
    {
        string[] pieces =
        [
            "(", ")", "(?", "[", "[", "]", "]", "[^", "-", "-[", "\\", "\\", "a", "a", "A", "x", "p", "c", "k", "i", "0", "1", "8", "{", "}", ",", "*", "?", "|", "#", "<", ">",
            "'", ":", " ", "\n", "\v", "^", ".", "(?x)", "(?i)", "(?-i)", "(?n)", "(?<a>a)", "(a)", "[:a:]", @"\d", @"\-", "(?#)",
        ];
        var (random, read) = (new Seeded(4), 0);
        for (var i = 0; i < Seeded.Scaled(6000); i++)
        {
            var (source, ignoreCase) = (string.Concat(random.Many(1, 8, () => random.Pick(pieces))), random.OneIn(4));
            Pattern? pattern = null;
            var mistake = Record.Exception(() => pattern = PatternParser.Parse(source, ignoreCase));
            Assert.True(mistake is null or NotationException, $"/{source}/: {mistake}");
            if (pattern is null || Dfa.Of([pattern], Dfa.BudgetFor([pattern], default)) is not { } dfa)
            {
                continue;
            }

            read++;
            var regex = Whole(source, ignoreCase);
            var texts = random.Many(40, 40, () => string.Concat(random.Many(1, 3, () => random.Pick([.. source, 'A', '\t', '\u0001']))));
            foreach (var text in texts.Concat(dfa.Examples().Skip(1).Take(20).Select(example => example.Text)))
            {
                Assert.True(regex.IsMatch(text) == Accepts(dfa, text), $"/{source}/ on '{text}', ignoring case: {ignoreCase}");
            }
        }

        Assert.InRange(read, 1000, int.MaxValue);
    }

    internal static bool Accepts(Dfa dfa, string text) => dfa.Accepts[text.Aggregate(Dfa.Start, (from, c) => dfa.Moves[from][dfa.Classes.Of(c)])].Count > 0;

    /// <summary>The line break ends a comment that the source may end in, and is itself ignored.</summary>
    private static Regex Whole(string source, bool ignoreCase) =>
        new($"\\A(?:{source}(?x)\n)\\z", RegexOptions.CultureInvariant | (ignoreCase ? RegexOptions.IgnoreCase : RegexOptions.None));
}
