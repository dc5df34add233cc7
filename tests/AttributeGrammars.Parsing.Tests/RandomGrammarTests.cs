using AttributeGrammars.Core.Syntax;

namespace AttributeGrammars.Parsing.Tests;

/// <summary>Random grammars without conflicts, compiled as users' code and run under each parser that takes them.</summary>
public sealed class RandomGrammarTests
{
    private const int GrammarsOfEachKind = 6;

    public static TheoryData<uint> Batches => [.. Enumerable.Range(1, Seeded.Scaled(1)).Select(batch => (uint)batch)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void Parsers_and_translators_agree_with_the_derivation_and_with_brute_force(uint batch)
    {
        var random = new Seeded(100 + batch);
        var parsers = Choose(random).SelectMany((chosen, i) => chosen.Kinds.Select(topDown => (chosen.Grammar, TopDown: topDown, Space: $"G{i}{topDown}"))).ToList();
        var sources = parsers.Select(parser => parser.Grammar.AsCSharp(parser.Space, parser.TopDown ? OptionSet.LL1 : OptionSet.None));
        var compiled = Compiled.From(sources).Clean();
        Assert.InRange(compiled.Generated.Values.Count(code => code.Contains("class __Translator")), parsers.Count(parser => parser.TopDown) + 1, parsers.Count);

        var program = compiled.Load();
        foreach (var same in parsers.GroupBy(parser => parser.Grammar))
        {
            var methods = same.SelectMany(parser => new[] { $"{parser.Space}.Start.ByTree", $"{parser.Space}.Start.Directly" }).ToList();
            foreach (var sentence in Enumerable.Range(0, 25).Select(_ => Sentence.Of(same.Key, random)).OfType<Sentence>())
            {
                Assert.Equal((same.Key.ToString(), sentence.Trace), (same.Key.ToString(), Agreed(sentence.Tokens)));

                var mutant = Sentence.Mutant(sentence.Tokens, random);
                Assert.True(new Recognizer(same.Key, mutant).Accepts() != Agreed(mutant).StartsWith('('), $"{same.Key}\n{Sentence.TextOf(mutant)}");
            }

            string Agreed(List<string> tokens) => Assert.Single(methods.Select(method => Outcome(program, method, Sentence.TextOf(tokens))).Distinct());
        }
    }

    /// <summary>The trace, or the error. One wrong token must give just one.</summary>
    private static string Outcome(LoadedProgram program, string method, string text)
    {
        try
        {
            return program.Call<string>(method, text);
        }
        catch (SyntaxException exception)
        {
            return Assert.Single(exception.Errors).ToString();
        }
    }

    /// <summary>Some grammars that both parsers take, and some that only LALR(1) does.</summary>
    private static List<(RandomGrammar Grammar, bool[] Kinds)> Choose(Seeded random)
    {
        List<(RandomGrammar Grammar, bool[] Kinds)> chosen = [];
        while (chosen.Count < 2 * GrammarsOfEachKind)
        {
            var grammar = RandomGrammar.Make(random);
            if (grammar.IsWorthTesting && Plan(grammar, topDown: false).IsUsable)
            {
                bool[] kinds = Plan(grammar, topDown: true).IsUsable ? [false, true] : [false];
                chosen.AddRange(chosen.Count(other => other.Kinds.Length == kinds.Length) < GrammarsOfEachKind ? [(grammar, kinds)] : []);
            }
        }

        return chosen;

        static ParserPlan Plan(RandomGrammar grammar, bool topDown) => ParserPlan.Build(grammar.AsSyntax(topDown));
    }
}
