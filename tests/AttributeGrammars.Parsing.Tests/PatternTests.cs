using System.Text.RegularExpressions;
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
    ];

    internal static string RandomPattern(Seeded random, int depth) => random.Below(depth == 0 ? 1 : 7) switch
    {
        0 or 1 => random.Pick(Atoms) + random.Pick("", "", "", "*", "+", "?"),
        2 or 3 => RandomPattern(random, depth - 1) + RandomPattern(random, depth - 1),
        4 => $"{RandomPattern(random, depth - 1)}|{RandomPattern(random, depth - 1)}",
        _ => $"({random.Pick("", "?:", "?<n>", "?i:", "?-i:", "?s:", "(?i)")}{RandomPattern(random, depth - 1)}){random.Pick("", "*", "+", "?", "{2}", "{1,3}", "{2,}")}",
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

    [Fact]
    public void Any_string_is_a_pattern_or_a_reported_mistake()
    {
        var (random, read) = (new Seeded(4), 0);
        for (var i = 0; i < Seeded.Scaled(3000); i++)
        {
            var source = string.Concat(random.Many(1, 7, () => random.Pick("(", ")", "(?", "[", "]", "[^", "-", "\\", "a", "x", "p", "1", "{", "}", "*", "?", "|", "#", "<", ">", ":", " ", "(?x)")));
            var mistake = Record.Exception(() => PatternParser.Parse(source, ignoreCase: false));
            Assert.True(mistake is null or NotationException, $"/{source}/: {mistake}");
            read += mistake is null ? 1 : 0;
        }

        Assert.InRange(read, 300, int.MaxValue);
    }
}
