using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Parsing.Tests.Documents;

/// <summary>Random grammars under a mix of parser options, with hooks, trivia and constructors that refuse, under random keystrokes.</summary>
public sealed class RandomDocumentTests
{
    private const int Grammars = 8;

    private static readonly string[] Words = [.. RandomGrammar.Words, "{", "}", "{ }", "7", "13", "99999999999", ">", "/*", "*/", "#", "!", "\n  "];

    public static TheoryData<uint> Batches => [.. Enumerable.Range(1, Seeded.Scaled(1)).Select(batch => (uint)batch)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void A_document_is_what_opening_its_text_gives(uint batch)
    {
        var random = new Seeded(700 + batch);
        var subjects = Enumerable.Range(0, Grammars).Select(number => Subject.Make(number, random)).ToList();
        var program = Compiled.From(subjects.Select(subject => subject.AsCSharp())).Load();
        var broken = 0;
        foreach (var subject in subjects)
        {
            dynamic open = program.Call<Delegate>($"G{subject.Number}.Start.Opener");
            var parse = subject.Recovers ? program.Call<Delegate>($"G{subject.Number}.Start.Parser") : null;
            broken += (int)Type(open, parse, subject.Text(random), new Typist(random.Below(int.MaxValue), Words), subject.Keystrokes);
        }

        Assert.InRange(broken, subjects.Sum(subject => subject.Keystrokes) / 4, int.MaxValue);
    }

    private static int Type<T>(Func<string, Document<T>> open, Delegate? parse, string text, Typist typist, int keystrokes)
        where T : class =>
        new TypingSession<T>(open) { Parse = (Func<string, (T, IReadOnlyList<SyntaxError>)>?)parse }.Run(text, typist, keystrokes);

    private sealed record Subject(int Number, RandomGrammar Grammar, bool IsGeneral)
    {
        public bool Recovers => Number % 3 != 2;

        /// <summary>In a very ambiguous grammar, each repair takes all the steps that it may.</summary>
        public int Keystrokes => IsGeneral ? 15 : 100;

        private bool IsContextual => Number % 3 == 1;

        private bool HasLines => Number % 4 >= 2;

        private bool HasTrivia => Number % 3 != 0;

        public static Subject Make(int number, Seeded random)
        {
            while (true)
            {
                var (grammar, isGeneral) = (RandomGrammar.Make(random), number % 2 == 1);
                var syntax = grammar.AsSyntax(topDown: false) with { Method = isGeneral ? ParsingMethod.Glr : ParsingMethod.Lalr1 };
                var usesAll = new WrittenGrammar(syntax, []).Productions.Count == grammar.Alternatives.Count;
                if (usesAll && grammar.Alternatives.Sum(each => each.Parameters.Count()) is >= 4 and < 12 && ParserPlan.Build(syntax).IsUsable)
                {
                    return new(number, grammar, isGeneral);
                }
            }
        }

        public string Text(Seeded random)
        {
            var sentences = Enumerable.Range(0, 200).Select(_ => Sentence.Of(Grammar, random)?.Tokens).Where(tokens => tokens?.Count <= 12);
            var items = sentences.Take(16).Select(tokens => $"{{ {Sentence.TextOf(tokens!)}}}{random.Pick("", "", " /* a */", " # b #")}\n");
            return string.Concat(items.Select(item => HasLines && random.OneIn(4) ? $"with\n  {item}  with\n     {item}" : item));
        }

        /// <summary>A comment after # ends at the next #, but at the end of its line if the text has a ! anywhere.</summary>
        public string AsCSharp() => $$"""
            namespace G{{Number}}
            {
                [Grammar(
                    Incremental = true,
                    Evaluation = Evaluation.{{(Number % 2 == 0 ? "Static" : "OnDemand")}},
                    Skip = @"\s+|/\*([^*]|\*+[^*/])*\*+/",
                    Parser = ParserKind.{{(IsGeneral ? "Glr" : "Lalr1")}},
                    Scanning = ScanningMode.{{(IsContextual ? "Contextual" : default(ScanningMode))}},
                    Indentation = {{(HasLines ? "true" : "false")}},
                    Recover = {{(Recovers ? "true" : "false")}})]
                [Production("{Items}")]
                public sealed partial record Start(Item[] Items) : Node
                {
                    public static Func<string, Document<Start>> Opener() => Open;

                    public static Func<string, (Start, IReadOnlyList<SyntaxError>)> Parser() => text =>
                    {
                        TryParse(text, out var tree, out var errors);
                        return (tree!, errors);
                    };

                    [Skip("#")]
                    static int Comment({{(Number % 5 < 2 ? "string" : "ReadOnlySpan<char>")}} text, int start) =>
                        text[(start + 1)..].IndexOf(text.Contains('!') ? '\n' : '#') is >= 0 and var length ? start + length + 2 : -1;
                }

                [Nonterminal]
                public abstract partial record Node
                {
                    [Location] public partial SourceSpan Span { get; }
                }

                [Nonterminal]
                public abstract partial record Item : Node
                {
                    {{(HasTrivia ? "[Trivia] public partial string Leading { get; }" : "")}}
                }

                [Production("'{' Inner '}' {{(HasLines ? "NEWLINE" : "")}}")]
                public sealed partial record Braced(N0 Inner) : Item;

                [Production("'with' {{(HasLines ? "NEWLINE INDENT {Items}+ DEDENT" : "{Items / 'and'} 'end'")}}"{{(IsContextual && !HasLines ? ", Skip = \" \"" : "")}})]
                public sealed partial record With(List<Item> Items) : Item;

                {{string.Concat(Enumerable.Range(0, Grammar.SymbolCount).Select(symbol => $"[Nonterminal] public abstract partial record N{symbol} : Node;\n"))}}
                {{string.Concat(Grammar.Alternatives.Select(Production))}}
            }
            """;

        private string Production(Alternative alternative)
        {
            var values = alternative.Parameters.Select(use => use.Part).OfType<Value>().ToList();
            var refusals = values.Where(value => value.IsNumber).Select(value =>
                $"private readonly int ok{value.Name} = {value.Name} % 10 == 3 ? throw new ArgumentException(\"Unlucky.\") : 0;");
            return $$"""
                [Production("{{alternative.Syntax}}")]
                public sealed partial record {{alternative.Name}}({{RandomGrammar.ParametersOf(alternative)}}) : N{{alternative.Symbol}}
                {
                    {{string.Concat(values.Select(value => $"[Location(nameof({value.Name}))] public partial SourceSpan At{value.Name} {{ get; }}"))}}
                    {{(HasTrivia && alternative.Symbol == 1 ? "[Trivia] public partial string Leading { get; }" : "")}}
                    {{string.Concat(refusals)}}
                }

                """;
        }
    }
}
