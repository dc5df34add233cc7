using System.Text.RegularExpressions;

namespace AttributeGrammars.Parsing.Tests;

/// <summary>Random grammars with attributes, under every pair of options, against their derivations and Earley's algorithm.</summary>
public sealed class OptionPairTests
{
    private const int Sentences = 10;

    /// <summary>Limits and derived productions don't touch a parser.</summary>
    private static readonly List<OptionSet> Mixes = OptionMixes.WithEveryPairOf(OptionMixes.All & ~(OptionSet.Limits | OptionSet.Derives));

    public static TheoryData<uint> Batches => [.. Enumerable.Range(1, Seeded.Scaled(1)).Select(batch => (uint)batch)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void Every_way_from_a_text_to_its_values_agrees_with_the_derivation(uint batch)
    {
        var random = new Seeded(900 + batch);
        var languages = Mixes.Select((mix, i) => MixedLanguage.Make($"G{i}", mix, Sentences, random)).ToList();
        var assemblies = new Assemblies();
        assemblies.Add("Hosts", languages.Select(language => language.HostAsCSharp())).Clean();
        assemblies.Add("User", languages.Select(language => language.AsCSharp()), "Hosts").Clean();
        var program = assemblies.Load("User");
        foreach (var language in languages)
        {
            var reader = new Reader(language, program);
            foreach (var sentence in language.Sentences)
            {
                // A document keeps most of its nodes from each of these texts to the next.
                reader.CheckValues(sentence);
                reader.CheckMutant(Sentence.Mutant(sentence.Tokens, random));
                reader.CheckValues(sentence);
            }

            reader.CheckWords(language.Sentences[0].Tokens);
        }
    }

    private sealed class Reader(MixedLanguage language, LoadedProgram program)
    {
        public void CheckValues(Sentence sentence)
        {
            var text = language.TextOf(sentence.Tokens);
            Assert.True(Errors(text) is [], Context(text));
            foreach (var way in language.Ways)
            {
                var (expected, found) = (sentence.Trace, Call<string>(way.Name, text));
                var isRight = way.KeepsSpans ? expected == found : WithoutSpans(expected) == WithoutSpans(found);
                Assert.True(isRight, $"{way.Name} gives\n{found}\nand not\n{expected}\n{Context(text)}");
            }
        }

        public void CheckMutant(List<string> tokens)
        {
            var (text, earley) = (language.TextOf(tokens), new Earley(language.Grammar, _ => 0, tokens));
            var errors = Errors(text);
            if (earley.Accepts)
            {
                Assert.True(earley.Best.IsTie == errors.Count > 0 && errors.All(IsAmbiguity), Context(text));
            }
            else
            {
                var start = Sentence.TextOf(tokens.Take(earley.Viable)).Length;
                Assert.True(errors.FirstOrDefault(error => !IsAmbiguity(error))?.Span.Start == start, Context(text));
            }

            var repaired = Call<string?>("Repaired", text);
            Assert.True(repaired is not null == (errors.Count == 0 || language.Has(OptionSet.Recover)), Context(text));
            if (language.Has(OptionSet.Incremental))
            {
                var edited = Call<string>("Edited", text);
                Assert.True(edited == Call<string>("Opened", text) && edited == (repaired ?? edited), Context(text));
            }
        }

        /// <summary>Each of these texts is correct only by some of the scanner's options.</summary>
        public void CheckWords(List<string> tokens)
        {
            var (ignoresCase, isReserved) = (language.Has(OptionSet.IgnoreCase), language.Has(OptionSet.Reserved));
            Check(language.TextOf(tokens, name: "let"), language.Has(OptionSet.Contextual));
            Check(language.TextOf(tokens, name: "goto"), !isReserved);
            Check(language.TextOf(tokens, name: "gotos"), isCorrect: true);
            Check(language.TextOf(tokens, name: "GOTO"), ignoresCase && !isReserved);
            Check(language.TextOf(tokens, name: "LET"), ignoresCase && language.Has(OptionSet.Contextual));
            Check(language.TextOf(tokens).ToUpperInvariant(), ignoresCase);
            Check(language.TextOf(tokens).Replace(":", "~:"), language.Has(OptionSet.Skip));
            Check(language.TextOf(tokens).Replace("\n  ", "\n"), !language.Has(OptionSet.Indentation));

            void Check(string text, bool isCorrect) => Assert.True(Errors(text) is [] == isCorrect, Context(text));
        }

        private static bool IsAmbiguity(SyntaxError error) => error.Message.Contains("is ambiguous");

        private static string WithoutSpans(string trace) => Regex.Replace(trace, @"@\d+\+\d+", "");

        private IReadOnlyList<SyntaxError> Errors(string text) => Call<IReadOnlyList<SyntaxError>>("Errors", text);

        private T Call<T>(string method, string text) => program.Call<T>($"{language.Space}.Ways.{method}", text);

        private string Context(string text) => $"{language.Mix}\n{language.Grammar}\n{text}\n{string.Join('\n', Errors(text))}";
    }
}
