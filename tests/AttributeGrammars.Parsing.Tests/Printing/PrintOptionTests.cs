namespace AttributeGrammars.Parsing.Tests.Printing;

public sealed class PrintOptionTests
{
    private static string Sums(string options) => $$"""
        Console.WriteLine(Tree.Print(Unit.Parse(args[0])));
        [Grammar({{options}}), Production("'sum' {Items / '+'}+")]
        public partial record Unit(Item[] Items)
        {
            [Synthesized] public partial int Total { get; }
            void Semantics(Rules r) => r.Define(Total, () => Items.Sum(item => item.Value));
        }
        [Production("Value")]
        public partial record Item([Token("[0-9]+", Print = nameof(Item.Spell))] int Value)
        {
            static string Spell(int value) => $"0{value}";
        }
        """;

    [Theory]
    [InlineData("")]
    [InlineData("Parser = ParserKind.LL1")]
    [InlineData("IgnoreCase = true")]
    [InlineData("Json = true")]
    [InlineData("Evaluation = Evaluation.OnDemand")]
    public void Printing_adds_files_and_changes_none(string options)
    {
        var (without, with) = (Compiled.From(Sums(options)), Compiled.From(Sums($"Print = true, {options}".TrimEnd(',', ' '))));
        Assert.Equal(without.Generated, with.Generated.Where(file => !file.Key.Contains(".Print.")));
        Assert.Equal("sum 01 + 02", with.Run(options.Contains("Case") ? "SUM 1+2" : "sum 1+2"));
    }

    [Fact]
    public void Without_the_option_the_exception_says_to_set_it() =>
        Assert.Contains("Set Print = true", Assert.Throws<ArgumentException>(() => Compiled.From(Sums("")).Run("sum 1")).Message);

    [Fact]
    public void Terminal_children_are_printed_and_computed_ones_are_not() => Assert.Equal("twice x", Compiled.From("""
        var tree = E.Parse("twice  x");
        Console.WriteLine(tree.Size == 2 ? Tree.Print(tree) : "");
        [Nonterminal, Grammar(Print = true)] abstract partial record E { [Synthesized] public partial int Size { get; } }
        [Production("'x'")] partial record X : E { void Semantics(Rules r) => r.Define(Size, () => 1); }
        [Production] partial record Both(E Left, E Right) : E { void Semantics(Rules r) => r.Define(Size, () => Left.Size + Right.Size); }
        [Production("'twice' Body")]
        partial record Twice([Terminal] E Body) : E
        {
            [Synthesized(Forward = true)] public partial E Meaning { get; }
            void Semantics(Rules r) => r.Define(Meaning, () => new Both(Body, Tree.Copy(Body)));
        }
        """).Run());

    [Fact]
    public void Each_start_symbol_prints_its_own_nodes() => Assert.Equal("a \"\\ b\nb\nc b", Compiled.From(""""
        Console.WriteLine(Tree.Print(new Outer.A(new())));
        Console.WriteLine(Tree.Print(new B()));
        Console.WriteLine(Outer.Hidden());
        [Production("'b'")] partial record B;
        static partial class Outer
        {
            public static string Hidden() => Tree.Print(new C(new()));
            [Grammar, Production("'c' Inner")] private partial record C(B Inner);
            [Grammar(Print = true), Production("""'a' '"\' Inner""")] internal partial record A(B Inner);
        }
        """").Run());

    [Fact]
    public void A_token_that_needs_the_end_of_its_line_gets_it() => Assert.Equal("#a b|#c|", Compiled.From("""
        Console.WriteLine(Tree.Print(Notes.Parse("#a b\n\n#c\n")).Replace('\n', '|'));
        [Grammar(Print = true), Production("{Items}")]
        partial record Notes([Token("#", Scan = nameof(Notes.ToLineEnd))] string[] Items)
        {
            static int ToLineEnd(string text, int start) => text.IndexOf('\n', start);
        }
        """).Run());

    [Fact]
    public void Unusual_declarations_compile_and_print() => Assert.Equal("base 2\nmore 3 4\nThe Quiet", Compiled.From("""
        Console.WriteLine(Tree.Print(new Hooks(2)));
        Console.WriteLine(Tree.Print(Lexicon.Parse("more 3 4")));
        try { Tree.Print(new Quiet()); } catch (ArgumentException e) { Console.WriteLine(e.Message[..9]); }
        [Nonterminal, Grammar(Print = true)] abstract partial class Lexicon;
        [Production("'base' @class", Precedence = -1)]
        partial class Hooks([Token("[0-9]+")] int @class, dynamic? extra = null, DayOfWeek day = DayOfWeek.Friday, (int, string) pair = default) : Lexicon
        {
            public int Grammar => @class;
            public dynamic? Extra { get; } = extra;
            public DayOfWeek Day { get; } = day;
            public (int, string) Arguments { get; } = pair;
        }
        [Production("'more' First Text")]
        partial class Grammar2([Token("[0-9]+")] int first, [Token("[0-9]+")] Grammar2.Size text) : Hooks(first)
        {
            public Size Text { get; } = text;
            public sealed class Size(string digits) { public static Size Parse(string text) => new(text); public override string ToString() => digits; }
        }
        [Production] partial class Quiet() : Hooks(0);
        """).Run());

    [Fact]
    public void A_list_may_be_kept_as_another_kind() => Assert.Equal("a b", Compiled.From("""
        Console.WriteLine(Tree.Print(Words.Parse("a  b")));
        [Grammar(Print = true), Production("{Items}")]
        partial class Words([Token("[a-z]+")] IEnumerable<string> items) { public ImmutableArray<string> Items { get; } = [.. items]; }
        """).Run());

    [Fact]
    public void A_token_that_is_not_stored_is_a_diagnostic()
    {
        const string Source = """
            [Grammar(Print = true), Production("Word")]
            partial class Unit { public Unit([Token("[a-z]+")] string word) { Size = word.Length; } public int Size { get; } }
            """;
        var problem = Compiled.From(Source).Single("ATG0103");
        Assert.Equal("word", problem.Text);
        Assert.Contains("doesn't keep 'word'", problem.Message);
        Compiled.From(Source.Replace("true", "false")).Clean();
    }

    [Theory]
    [InlineData("")]
    [InlineData("string Spell(int value) => \"\";")]
    [InlineData("static int Spell(int value) => 0;")]
    [InlineData("static string Spell(string value) => value;")]
    public void Print_must_name_a_usable_method(string method) => Assert.Contains("static string Spell(int value)", Compiled.From($$"""
        [Grammar(Print = true), Production("Value")] partial record Unit([Token("[0-9]+", Print = "Spell")] int Value) { {{method}} }
        """).Single("ATG0103").Message);

    [Theory]
    [InlineData("new Pair(\"a\", \"b\")")]
    [InlineData("new Unit(new(\"a\", \"b\"))")]
    public void Tokens_that_nothing_can_part_are_refused(string tree) => Assert.Contains("\"a\" would run into \"b\"", Assert.Throws<ArgumentException>(() => Compiled.From($$"""
        Tree.Print({{tree}});
        [Grammar(Print = true, Skip = ""), Production("Pair")] partial record Unit(Pair Pair);
        [Production("Left Right")] partial record Pair([Token("[a-z]+")] string Left, [Token("[a-z]+")] string Right);
        """).Run()).Message);

    [Fact]
    public void A_constructor_that_changes_its_value_shows_in_the_check() => Assert.Contains("another text", Assert.Throws<ArgumentException>(() => Compiled.From("""
        Tree.Print(new Word("a"));
        [Grammar(Print = true), Production("Text")]
        partial class Word([Token("[a-z]+")] string text) { public string Text { get; } = text + "s"; }
        """).Run()).Message);
}
