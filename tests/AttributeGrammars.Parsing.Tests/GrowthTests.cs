namespace AttributeGrammars.Parsing.Tests;

/// <summary>Grammars and texts that are large in one way.</summary>
public sealed class GrowthTests
{
    private const string Sum = """
        [Nonterminal] public abstract partial class X { [Synthesized] public partial int V { get; } }
        [Production("d")] public sealed partial class N([Token("[0-9]+")] int d) : X { void S(Rules r) => r.Define(V, () => d); }
        """;

    [Fact]
    public void Thousands_of_keywords_are_told_from_names_and_from_each_other()
    {
        var random = new Seeded(7);
        string Word() => string.Concat(random.Many(8, 12, () => (char)('a' + random.Below(26))));
        var phrases = Enumerable.Range(0, 44).Select(_ => random.Many(50, 50, Word).ToList()).ToList();
        var productions = phrases.Select((words, i) => $"[Production(\"'{string.Join("' '", words)}'\")] public sealed partial class K{i} : X;");
        var compiled = Compiled.From(string.Join('\n', productions), """
            [Nonterminal] public abstract partial class X;
            [Production("name")] public sealed partial class Id([Token("[a-z]+")] string name) : X { public override string ToString() => name; }
            [Grammar, Production("{Items}")]
            public sealed partial record Top(X[] Items)
            {
                public static string Read(string text) => TryParse(text, out var top, out var errors) ? string.Join<X>(' ', top.Items) : errors[0].Message;
            }
            """);
        var program = compiled.Clean().Load();
        var (first, all) = (phrases[0][0], string.Join(' ', phrases.SelectMany(words => words)));
        var kinds = string.Join(' ', phrases.Select((_, i) => $"K{i}"));
        Assert.Equal($"{first[..^1]} {kinds} {first}s", program.Call<string>("Top.Read", $"{first[..^1]} {all} {first}s"));
        Assert.Equal($"Expected '{phrases[0][1]}', but found 'x'.", program.Call<string>("Top.Read", $"{first} x"));
    }

    [Theory]
    [InlineData("Lalr1", "e")]
    [InlineData("LL1", "[e] '.'")]
    public void The_parser_grows_linearly_with_prefix_forms(string kind, string operand)
    {
        var (small, large) = (Prefixes(30), Prefixes(300));
        Assert.InRange(ParserLength(large), 0, 11 * ParserLength(small));

        var text = "k299 k0 k150 k7 1000" + (operand == "e" ? "" : "....");
        Assert.Equal("1456 1456", large.Call<string>("Top.Both", text));

        static int ParserLength(Compiled compiled) => compiled.Generated.Values.Single(code => code.Contains("class __Parser")).Length;

        Compiled Prefixes(int count) => Compiled.From(Sum, string.Join('\n', Enumerable.Range(0, count).Select(Form)), $$"""
            [Grammar(Parser = ParserKind.{{kind}}), Production("x")]
            public sealed partial class Top(X x)
            {
                [Synthesized] public partial int V { get; }
                public static string Both(string text) => $"{Parse(text).V} {Translate(text).V}";
                void S(Rules r) => r.Define(V, () => x.V);
            }
            """);

        string Form(int i) => $$"""
            [Production("'k{{i}}' {{operand}}")]
            public sealed partial class P{{i}}(X? e) : X { void S(Rules r) => r.Define(V, () => (e?.V ?? 0) + {{i}}); }
            """;
    }

    [Fact]
    public void Precedence_overrules_the_shifts_that_states_share()
    {
        var program = Compiled.From("""
            [Nonterminal, Grammar] public abstract partial record E
            {
                public static string Read(string text) => TryParse(text, out var tree, out var errors) ? $"{tree}" : errors[0].Message;
                public sealed override string ToString() => this switch
                {
                    Apply(var f, var x) => $"({f} {x})",
                    Pair(var a, var b) => $"<{a} {b}>",
                    Quote(var e) => $"[{e}]",
                    _ => ((Name)this).Text,
                };
            }

            [Production("Text")] public sealed partial record Name([Token("[a-z]+")] string Text) : E;
            [Production("F X", Precedence = 2)] public sealed partial record Apply(E F, E X) : E;
            [Production("'!' Inner", Precedence = 3)] public sealed partial record Quote(E Inner) : E;
            [Production("A ',' B", Precedence = 1, Associativity = Associativity.None)] public sealed partial record Pair(E A, E B) : E;
            """).Clean().Load();
        Assert.Equal("<((f x) y) ([g] [z])>", program.Call<string>("E.Read", "f x y, !g !z"));
        Assert.Equal("Expected name, '!' or the end of the text, but found ','.", program.Call<string>("E.Read", "a, b, c"));
    }

    [Theory]
    [InlineData("[ab]*a[ab]{15}", "counted repetition")]
    [InlineData("[ab]*a[ab][ab][ab][ab][ab][ab][ab][ab][ab][ab][ab][ab][ab][ab][ab]", "too many places in it")]
    [InlineData("[a-d]*c[a-d][a-d][a-d][a-d][a-d][a-d][a-d][a-d]!", "together")]
    public void A_scanner_that_is_too_large_is_blamed_on_its_cause(string pattern, string cause)
    {
        var problem = Compiled.From($$"""
            [Grammar, Production("A B C")]
            public sealed partial record Top(
                [Token("[a-d]*d[a-d][a-d][a-d][a-d][a-d][a-d][a-d][a-d]=")] string A, [Token("{{pattern}}")] string B, [Token("[0-9]{4}")] string C);
            """).Single("ATG0102");
        Assert.Contains(pattern, problem.Text);
        Assert.Contains(cause, problem.Message);
    }

    [Fact]
    public void Translating_a_right_recursive_list_takes_less_memory_than_its_tree()
    {
        var program = Compiled.From("""
            [Grammar(Parser = ParserKind.LL1), Production("rest")]
            public sealed partial class Top(Rest rest)
            {
                [Synthesized] public partial long Total { get; }
                [Synthesized] public partial (decimal, decimal, decimal, decimal, decimal, decimal) OnlyHere { get; }
                public static long ByTree(string text) => Parse(text).Total;
                public static long Directly(string text) => Translate(text).Total;
                void S(Rules r) { r.Define(rest.Place, () => 1); r.Define(Total, () => rest.Sum); r.Define(OnlyHere, () => default); }
            }

            [Nonterminal] public abstract partial class Rest { [Inherited] public partial long Place { get; } [Synthesized] public partial long Sum { get; } }
            [Production("")] public sealed partial class Stop : Rest { void S(Rules r) => r.Define(Sum, () => 0); }
            [Production("item rest")]
            public sealed partial class More(Item item, Rest rest) : Rest
            {
                void S(Rules r) { r.Define(item.At, () => Place); r.Define(rest.Place, () => item.At + 1); r.Define(Sum, () => item.Value + rest.Sum); }
            }

            [Production("n")]
            public sealed partial class Item([Token("[0-9]+")] int n)
            {
                [Inherited] public partial long At { get; }
                [Synthesized] public partial long Value { get; }
                void S(Rules r) => r.Define(Value, () => At * n);
            }
            """).Clean().Load();
        var numbers = Enumerable.Range(0, 30_000).Select(i => i % 7).ToList();
        var (text, total) = (string.Join(' ', numbers), numbers.Select((n, i) => n * (i + 1L)).Sum());
        Assert.InRange(Allocated("Top.Directly"), 0, Allocated("Top.ByTree") * 3 / 4);

        long Allocated(string method)
        {
            program.Call<long>(method, "1");
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(total, program.Call<long>(method, text));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}
