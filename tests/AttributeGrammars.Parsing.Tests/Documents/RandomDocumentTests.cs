using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax;

namespace AttributeGrammars.Parsing.Tests.Documents;

/// <summary>Random grammars under every pair of parser options, with hooks, trivia and constructors that refuse, as one types.</summary>
public sealed class RandomDocumentTests
{
    private static readonly List<OptionSet> Mixes = OptionMixes.WithEveryPairOf(
        OptionSet.OnDemand | OptionSet.Glr | OptionSet.Contextual | OptionSet.Reserved
        | OptionSet.Indentation | OptionSet.Recover | OptionSet.IgnoreCase);

    private static readonly string[] Words =
        [.. RandomGrammar.Words, "{", "}", "{ }", "7", "13", "99999999999", ">", "/*", "*/", "#", "!", "\n  ", "IF", "goto"];

    public static TheoryData<uint> Batches => [.. Enumerable.Range(1, Seeded.Scaled(1)).Select(batch => (uint)batch)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void A_document_is_what_opening_its_text_gives(uint batch)
    {
        var random = new Seeded(700 + batch);
        var subjects = Mixes.Select((mix, number) => Subject.Make(number, mix, random)).ToList();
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

    private sealed record Subject(int Number, RandomGrammar Grammar, OptionSet Mix)
    {
        public bool Recovers => Mix.HasFlag(OptionSet.Recover);

        /// <summary>In a very ambiguous grammar, each repair takes all the steps that it may.</summary>
        public int Keystrokes => Mix.HasFlag(OptionSet.Glr) ? 15 : 100;

        private bool IsContextual => Mix.HasFlag(OptionSet.Contextual);

        private bool HasLines => Mix.HasFlag(OptionSet.Indentation);

        private bool HasTrivia => Number % 3 != 0;

        public static Subject Make(int number, OptionSet mix, Seeded random)
        {
            while (true)
            {
                var (grammar, isGeneral) = (RandomGrammar.Make(random), mix.HasFlag(OptionSet.Glr));
                var syntax = grammar.AsSyntax(topDown: false) with { Method = isGeneral ? ParsingMethod.Glr : ParsingMethod.Lalr1 };
                if (grammar.IsWorthTesting && ParserPlan.Build(syntax).IsUsable)
                {
                    return new(number, grammar, mix);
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
                [Grammar({{(Mix | OptionSet.Incremental).Arguments()}}, Skip = @"\s+|/\*([^*]|\*+[^*/])*\*+/")]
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
