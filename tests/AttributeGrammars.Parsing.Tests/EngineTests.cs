using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Parsing.Tests;

/// <summary>Random grammars, most of them with conflicts, on the table-driven engine and against Earley's algorithm.</summary>
public sealed class EngineTests
{
    private const int Grammars = 24;
    private const int MostTokens = 16;

    public static TheoryData<uint> Batches => [.. Enumerable.Range(1, Seeded.Scaled(1)).Select(batch => (uint)batch)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void The_engine_accepts_prefers_and_expects_what_Earley_does(uint batch)
    {
        var random = new Seeded(300 + batch);
        var subjects = Enumerable.Range(0, Grammars).Select(number => Subject.Make(number, random)).ToList();
        var program = Compiled.From(subjects.Select(subject => subject.AsCSharp())).Clean().Load();
        List<string> kinds = [];
        foreach (var subject in subjects)
        {
            var sentences = Enumerable.Range(0, 30).Select(_ => Sentence.Of(subject.Grammar, random)?.Tokens).OfType<List<string>>();
            foreach (var tokens in sentences.Where(tokens => tokens.Count <= MostTokens).SelectMany(tokens => Mutants(tokens, random)))
            {
                kinds.Add(Check(subject, tokens, program));
            }
        }

        Assert.All(["error", "tie", "tree"], kind => Assert.InRange(kinds.Count(found => found == kind), 10, int.MaxValue));
    }

    [Fact]
    public void Any_syntax_string_is_a_parser_or_a_reported_mistake()
    {
        var (random, usable) = (new Seeded(5), 0);
        string[] pieces = ["'a'", "'b'", "\"'\"", "A", "B", "L", "[", "]", "{", "}", "}+", "/", "(", "|", ")", " ", " ", "~", "!", "?", "<", ">", "^", "'", "NEWLINE", "('a'|A)", "{L/('a'|'b' 'b')}"];
        for (var i = 0; i < Seeded.Scaled(3000); i++)
        {
            var text = string.Join(random.Pick("", " "), random.Many(0, 7, () => random.Pick(pieces)));
            var production = new SyntaxType("P", "P", null, new NodeSyntax { Text = text, Skip = random.Pick(null, null, "") })
            {
                Parameters = [Token("A", Holder.One), Token("B", Holder.One), Token("L", Holder.Array)],
            };
            var plan = ParserPlan.Build(new SyntaxGrammar("P", [production]) { Method = (ParsingMethod)random.Below(3), Indentation = random.OneIn(3) });
            Assert.True(plan.IsUsable || plan.Findings.Any(finding => finding.Problem.IsError()), text);
            Assert.All(plan.Findings, finding => Assert.InRange(finding.Place.Start + finding.Place.Length, 0, text.Length));
            usable += plan.IsUsable ? 1 : 0;
        }

        Assert.InRange(usable, 300, int.MaxValue);

        static Member Token(string name, Holder holder) => new(name, MemberKind.Terminal, new("") { Holder = holder }, null)
        {
            ParameterName = name,
            CanBeAbsent = true,
            Token = new TokenSyntax($"{name}+", Conversion.String, "string"),
        };
    }

    /// <summary>The text itself, and others with one wrong token and with several.</summary>
    private static IEnumerable<List<string>> Mutants(List<string> tokens, Seeded random)
    {
        for (var wrong = 0; wrong < 4; wrong++)
        {
            yield return tokens;
            tokens = Sentence.Mutant(tokens, random);
        }
    }

    private static string Check(Subject subject, List<string> tokens, LoadedProgram program)
    {
        var (text, earley) = (Sentence.TextOf(tokens), new Earley(subject.Grammar, subject.PreferenceOf, tokens));
        var (prefer, errors) = program.Call<(int?, IReadOnlyList<SyntaxError>)>($"G{subject.Number}.Start.Read", text);
        var context = $"{subject.Options}\n{subject.Grammar}\n{text}\n{string.Join('\n', errors)}";
        Assert.True(prefer is not null == (subject.Recovers || errors.Count == 0), context);
        if (earley.Accepts)
        {
            var (highest, isTie) = earley.Best;
            Assert.True(isTie == errors.Count > 0 && errors.All(error => error.Message.Contains("is ambiguous")), context);
            Assert.True(prefer is null || prefer == highest, context);
            return isTie ? "tie" : "tree";
        }

        var first = errors.FirstOrDefault(error => !error.Message.Contains("is ambiguous"));
        var start = earley.Viable < tokens.Count ? Sentence.TextOf(tokens.Take(earley.Viable)).Length : Math.Max(text.Length - 1, 0);
        Assert.True(first?.Span.Start == start, context);
        Assert.True(earley.Expected.SequenceEqual(first.Expected.Order()), $"{context}\nEarley: {string.Join(' ', earley.Expected)}");
        return "error";
    }

    private sealed record Subject(int Number, RandomGrammar Grammar, bool IsGlr, bool IsContextual, bool Recovers)
    {
        public string Options =>
            $"Parser = ParserKind.{(IsGlr ? "Glr" : "Lalr1")}, Scanning = ScanningMode.{(IsContextual ? "Contextual" : "Global")}, "
            + $"Recover = {(Recovers ? "true" : "false")}, Reserved = [\"if\"]";

        public static Subject Make(int number, Seeded random)
        {
            while (true)
            {
                var (grammar, isGlr) = (RandomGrammar.Make(random), number % 4 != 0);
                var plan = ParserPlan.Build(grammar.AsSyntax(topDown: false) with { Method = isGlr ? ParsingMethod.Glr : ParsingMethod.Lalr1 });
                if (plan is { IsUsable: true, Findings.Count: 0 } && plan.Grammar.Productions.Count == grammar.Alternatives.Count
                    && plan.Table!.States.Count is > 8 and < 150 && plan.Table.States.Any(state => state.Forks.Count > 0) == isGlr)
                {
                    // By context, the text <= could be a < and a stray sign.
                    return new(number, grammar, isGlr, IsContextual: !grammar.ToString().Contains("<=") && !random.OneIn(3), Recovers: !random.OneIn(3));
                }
            }
        }

        public int PreferenceOf(string production) => IsGlr && Number % 2 == 1 ? (production[^1] % 3) - 1 : 0;

        public string AsCSharp() => $$"""
            namespace G{{Number}};

            [Grammar({{Options}}), Production("Top")]
            public sealed partial record Start(N0 Top)
            {
                public static (int?, IReadOnlyList<SyntaxError>) Read(string text)
                {
                    TryParse(text, out var tree, out var errors);
                    return (tree is null ? null : Tree.Descendants(tree).OfType<Node>().Sum(node => node.Prefer), errors);
                }
            }

            [Nonterminal] public abstract partial record Node { public abstract int Prefer { get; } }
            {{string.Concat(Enumerable.Range(0, Grammar.SymbolCount).Select(symbol => $"[Nonterminal] public abstract partial record N{symbol} : Node;\n"))}}
            {{string.Concat(Grammar.Alternatives.Select(Production))}}
            """;

        private string Production(Alternative each) => $$"""
            [Production("{{each.Syntax}}", Prefer = {{PreferenceOf(each.Name)}})]
            public sealed partial record {{each.Name}}({{RandomGrammar.ParametersOf(each)}}) : N{{each.Symbol}} { public override int Prefer => {{PreferenceOf(each.Name)}}; }

            """;
    }
}
