namespace AttributeGrammars.Parsing.Tests;

public sealed class DeclarationTests
{
    [Theory]
    [InlineData("'(' Iner ')'", "Leaf inner", "ATG0101", "Iner", "no parameter named Iner. It has inner.")]
    [InlineData("'(' inner ')", "Leaf inner", "ATG0101", "')", "not closed")]
    [InlineData("['(' inner", "Leaf? inner", "ATG0101", "[", "Add ']'")]
    [InlineData("inner | 'x'", "Leaf inner", "ATG0101", "|", "A choice stands in round brackets")]
    [InlineData(@"'\t' inner inner", "Leaf inner", "ATG0101", "inner", "appears twice")]
    [InlineData("[inner]", "Leaf inner", "ATG0101", "inner", "Make it nullable")]
    [InlineData("{inner}", "Leaf inner", "ATG0101", "inner", "Make the parameter a list")]
    [InlineData("all", "Leaf[] all", "ATG0101", "all", "Write {all}")]
    [InlineData("{a b}", "Leaf[] a, Leaf[] b", "ATG0101", "{a b}", "one parameter")]
    [InlineData("inner n", "Leaf inner, int n", "ATG0101", "n", "[Token")]
    [InlineData("inner", "Leaf inner, int n", "ATG0101", "inner", "doesn't mention n")]
    [InlineData("inner t", """Leaf inner, [Token("a.*?b")] string t""", "ATG0102", "*?", "lazy")]
    [InlineData("inner t", """Leaf inner, [Token(@"\w+\b")] string t""", "ATG0102", @"\b", "anchors")]
    [InlineData("inner t", """Leaf inner, [Token("a(?=b)")] string t""", "ATG0102", "(?=", "lookaround")]
    [InlineData("inner t", """Leaf inner, [Token("(a")] string t""", "ATG0102", "(a", "not a regular expression")]
    [InlineData("inner t", """Leaf inner, [Token("a*")] string t""", "ATG0102", "a*", "empty text")]
    [InlineData("inner t", """Leaf inner, [Token("(a{999}){999}")] string t""", "ATG0102", "(a{999}){999}", "too large")]
    [InlineData("inner t", """Leaf inner, [Token("a+")] Uri t""", "ATG0103", "t", "static Uri Read(string text)")]
    [InlineData("inner t", """Leaf inner, [Token("a+", Convert = "Missing")] int t""", "ATG0103", "t", "static int Missing(string text)")]
    [InlineData("inner t", """Leaf inner, [Token("a+", Scan = nameof(Top.ToString))] string t""", "ATG0103", "t", "(string text, int start)")]
    [InlineData("inner a b", """Leaf inner, [Token("[0-9]+")] int a, [Token("[0-9][0-9]*")] int b""", "ATG0105", "[0-9][0-9]*", "'1' is read as a")]
    [InlineData("inner a b", """Leaf inner, [Token("[a-f0-9]+")] string a, [Token("[a-z]+")] string b""", "ATG0105", "[a-z]+", "'a' matches both")]
    public void A_mistake_is_underlined_where_it_is(string syntax, string parameters, string id, string underlined, string message)
    {
        var problem = Compiled.From($"""
            [Production("{syntax}")] public sealed partial record Top({parameters});
            [Production("'leaf'")] public sealed partial record Leaf;
            """).Single(id);
        Assert.Equal(underlined, problem.Text.Trim('"'));
        Assert.Contains(message, problem.Message);
    }

    [Theory]
    [InlineData("""[Production("'(' leaf")] public sealed partial record Top(Leaf leaf); [Production] public sealed partial record Leaf;""", "ATG0104", "leaf")]
    [InlineData("""
        [Nonterminal] public abstract partial record E;
        [Production("'(' e")] public sealed partial record Open(E e) : E;
        [Production] public sealed partial record Leaf : E;
        """, "ATG0104", "Open")]
    [InlineData("""[Production("leaf")] public sealed partial record Top(Leaf leaf); [Production("'x'")] public sealed partial class Leaf { Leaf() { } }""", "ATG0104", "Leaf")]
    [InlineData("""[Production("'x'")] public sealed partial record Top { public required int N { get; init; } }""", "ATG0104", "Top")]
    [InlineData("""[Grammar(Skip = "^a"), Production("'x'")] public sealed partial record Top;""", "ATG0102", "^")]
    [InlineData("""[Production("'x'")] public sealed partial record Top { [Skip("a")] int Comment(string text, int start) => 0; }""", "ATG0103", "Comment")]
    [InlineData("""[Production("'x'")] public sealed partial record Top { [Location] public partial int Span { get; } }""", "ATG0024", "Span")]
    [InlineData("""[Production("'x'")] public sealed partial record Top { public static Top Parse(string text) => new(); }""", "ATG0029", "Parse")]
    public void A_mistake_outside_the_string_gets_one_diagnostic(string source, string id, string underlined) => Assert.Equal(underlined, Compiled.From(source).Single(id).Text);

    [Fact]
    public void The_narrower_of_two_patterns_wins() => Assert.Equal("Top { A = x, B = X1 }", Compiled.From("""
        Console.WriteLine(Top.Parse("x X1"));
        [Production("A B")] public sealed partial record Top([Token("[a-z]+")] string A, [Token(@"\w+")] string B);
        """).Run());

    [Fact]
    public void Each_start_symbol_gets_a_parser_with_the_grammar_s_options() => Assert.Equal("2 1", Compiled.From("""
        Console.WriteLine($"{Many.Parse("x_X").All.Length} {One.Parse("_x_").Span.Start}");
        [Grammar(Skip = "_", IgnoreCase = true), Production("{All}")] public sealed partial record Many(One[] All);
        [Grammar, Production("'x'")] public sealed partial record One { [Location] public partial SourceSpan Span { get; init; } }
        """).Run());

    [Fact]
    public void Odd_names_and_literals_stay_text() => Assert.Equal("7 5", Compiled.From("""
        Console.WriteLine(Outer.Run());
        static partial class Outer
        {
            public static string Run() => $"{Text.Translate("*/ \" \\ \u2028 ' 2", 5).Values} {Text.Translate("*/ \" \\ \u2028 ' 0", text: 5).Values}";

            [Grammar(Skip = " "), Production("'*/' '\"' '\\' '\u2028' \"'\" @class")]
            private sealed partial record Text([Token("[0-9]+", Name = "a \"number\"\n")] int @class)
            {
                [Inherited] public partial int text { get; }
                [Synthesized] public partial int Values { get; }
                void S(Rules r) => r.Define(Values, () => text + @class);
            }
        }
        """).Run());
}
