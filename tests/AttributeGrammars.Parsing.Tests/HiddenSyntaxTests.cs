namespace AttributeGrammars.Parsing.Tests;

public sealed class HiddenSyntaxTests
{
    private const string Conditionals = """
        [Production("'if' a", Precedence = 1)] public sealed partial record If(E a) : E;
        [Production("'if' a 'else' b", Precedence = 1)] public sealed partial record IfElse(E a, E b) : E;
        """;

    private const string Path = """
        [Production("'@' ['.' rest]")] public sealed partial class Path(Path? rest) { public Path? Rest => rest; }
        [Production("path ['.'] ';'")] public sealed partial record Import(Path path) : E;
        """;

    [Theory]
    [InlineData("Lalr1", Path, "path ['.'] ';'",
        "Import with '.' can never be parsed. At the • in `@ • . ;`, '.' always goes to the optional part of Path, the nearest production that can take it. "
        + "End Path with a token of its own, or begin its optional part with another token.")]
    [InlineData("LL1", Path, "path ['.'] ';'", "Import with '.' can never be parsed. At the • in `@ • . ;`, '.' always goes to the optional part of Path")]
    [InlineData("Glr", Conditionals + """[Production("'try' a 'else' '!'")] public sealed partial record Try(E a) : E;""", "'if' a 'else' b",
        "IfElse can never be parsed.")]
    [InlineData("Lalr1", Conditionals + """[Production("'try' a 'else' '!'")] public sealed partial record Try(E a) : E;""", "'if' a 'else' b",
        "IfElse can never be parsed. At the • in `if 1 • else 1`, Precedence always ends If, where IfElse could go on. "
        + "Give IfElse a higher Precedence than If, or add a closing token to If.")]
    [InlineData("Lalr1", """
        [Production("'max' {all / ','}+", Precedence = 1)] public sealed partial record Max(E[] all) : E;
        [Production("'(' {all / ','}+ ')'", Precedence = 1)] public sealed partial record Row(E[] all) : E;
        """, "'max' {all / ','}+", "Max with a further item in {E / ','}+ can never be parsed. At the • in `max 1 • , 1`")]
    [InlineData("Lalr1", """
        [Production("'max' {all / ','}+", Precedence = 1, Associativity = Associativity.None)] public sealed partial record Max(E[] all) : E;
        """, "'max' {all / ','}+", "Associativity.None makes ',' an error after Max. Set Associativity.Right on Max")]
    [InlineData("Lalr1", """
        [Production("'x' ['+' more]")] public sealed partial class Mark(Mark? more) { public Mark? More => more; }
        [Production("mark op '!'")] public sealed partial record Step(Mark mark, [Token("[-+]")] char op) : E;
        """, "mark op '!'", "Step with '+' can never be parsed")]
    [InlineData("LL1", """
        [Production("'x' ['+' more]")] public sealed partial class Mark(Mark? more) { public Mark? More => more; }
        [Production("mark ('+' '!' | '-')")] public sealed partial record Step(Mark mark) : E;
        """, "mark ('+' '!' | '-')", "Step with '+' '!' can never be parsed")]
    [InlineData("Lalr1", """
        [Production("'x' ['!']")] public sealed partial record Mark;
        [Production("mark '!'")] public sealed partial record Shout(Mark mark) : E;
        """, "'x' ['!']", "Mark without '!' can never be parsed")]
    public void What_a_settlement_hides_is_reported_once(string parser, string productions, string underlined, string message)
    {
        var problem = Compile(parser, productions).Single("ATG0106");
        Assert.Equal(underlined, problem.Text);
        Assert.Contains(message, problem.Message);
    }

    [Theory]
    [InlineData("@ . ;", "1")]
    [InlineData("@ . @ . ;", "2")]
    [InlineData("@ . @ ;", "2")]
    public void Glr_parses_what_the_nearest_optional_part_would_hide(string text, string paths) =>
        Assert.Equal(paths, Compile("Glr", Path, "Console.WriteLine(Tree.Descendants(E.Parse(args[0])).OfType<Path>().Count());").Clean().Run(text));

    [Fact]
    public void A_reading_that_only_a_fork_reaches_is_not_hidden() => Compile("Glr", """
        [Production("a '+' b", Precedence = 1)] public sealed partial record Add(E a, E b) : E;
        [Production("'x'")] public sealed partial record One;
        [Production("'x'")] public sealed partial record Other;
        [Production("x '.' 'a'")] public sealed partial record First(One x) : E;
        [Production("x '.' 'b'")] public sealed partial record Second(Other x) : E;
        """).Clean();

    [Theory]
    [InlineData(Conditionals, "if 1 else if 2", "IfElse { a = N { n = 1 }, b = If { a = N { n = 2 } } }")]
    [InlineData("""
        [Production("'max' {all / ','}+", Precedence = 1)] public sealed partial record Max(E[] all) : E { public override string ToString() => $"({string.Join<E>(' ', all)})"; }
        """, "max 1, max 2, 3", "(N { n = 1 } (N { n = 2 } N { n = 3 }))")]
    public void Precedence_does_not_choose_what_can_only_fail(string productions, string text, string tree) =>
        Assert.Equal(tree, Compile("Lalr1", productions, "Console.WriteLine(E.Parse(args[0]));").Run(text));

    private static Compiled Compile(string parser, params string[] files) => Compiled.From(files.Append($$"""
        [Nonterminal, Grammar(Parser = ParserKind.{{parser}})] public abstract partial record E;
        [Production("n")] public sealed partial record N([Token("[0-9]+")] int n) : E;
        """));
}
