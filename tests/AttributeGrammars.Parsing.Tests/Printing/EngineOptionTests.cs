using AttributeGrammars.Parsing.Tests.Printing.Snake;

namespace AttributeGrammars.Parsing.Tests.Printing;

/// <summary>Printing, together with the options that need the table-driven parser.</summary>
public sealed class EngineOptionTests
{
    [Fact]
    public void Line_tokens_give_the_lines_and_marks_break_only_inside_brackets() => Assert.Equal(
        "a\n\ndef f(x, y):\n    if x + y + x + y + x + y:\n        g(\n            first,\n            second\n        )\n    else:\n        b\n\nc\n",
        Tree.Print(Script.Parse("a\ndef f(x,y):\n if x+y+x+y+x+y: # no\n   g(first,second)\n else:\n  b\nc"), width: 20));

    [Theory]
    [InlineData("let let = def\n", "let let = def\n")]
    [InlineData("let x:a<b<c> > =y>>z", "let x: a<b<c>> = y >> z\n")]
    [InlineData("let x=\" if {a+\"if\"} # {b}{ {c} }\"+\"\"+{d}", "let x = \" if {a + \"if\"} # {b}{{ c }}\" + \"\" + { d }\n")]
    [InlineData("not(a)+b", "not (a) + b\n")]
    [InlineData("", "")]
    public void A_contextual_scanner_gets_the_usual_spaces(string text, string expected) => Assert.Equal(expected, Tree.Print(Script.Parse(text)));

    [Fact]
    public void No_line_is_broken_inside_a_string() =>
        Assert.Equal("\"{f(a, b) + c} d\"\n", Tree.Print(Script.Parse("\"{f(a,b)+c} d\""), width: 1));

    [Fact]
    public void What_the_scanner_would_misread_is_refused()
    {
        Refused.With(new Name("if"), "Name", "is read as the literal 'if'");
        Refused.With(new Quoted([new Plain("a"), new Plain("b")]), "Quoted", "would run into");
        Refused.With(new Script([new Def("f", [], new([]))]), "The Suite at Body[0].Body", "empty");
    }

    [Fact]
    public void A_name_that_would_be_a_keyword_gets_brackets() =>
        Assert.Equal("(let)\n", Tree.Print(new Script([new Do(new Name("let"))])));

    [Fact]
    public void A_line_break_that_is_a_token_is_written_only_where_the_grammar_says() => Assert.Equal("a b c\n(\n    d e\n)\nf", Compiled.From("""
        Console.WriteLine(Tree.Print(Unit.Parse("a b c\n(d\ne)\nf\n"), width: 3));
        [Grammar(Print = true, Scanning = ScanningMode.Contextual, Skip = " +|\n"), Production("{Lines '\n'}")] partial record Unit(Line[] Lines);
        [Nonterminal] abstract partial record Line;
        [Production("{Words / ?}+")] partial record Bare([Token("[a-z]+")] string[] Words) : Line;
        [Production("'(' < ? {Words} > ? ')'")] partial record Held([Token("[a-z]+")] string[] Words) : Line;
        """).Run());

    [Fact]
    public void A_token_of_another_reading_keeps_two_tokens_apart() => Assert.Equal("a > >\na > >", Compiled.From("""
        Console.WriteLine(Tree.Print(new Unit(new Twice(new()))));
        Console.WriteLine(Tree.Print(new Twice(new())));
        [Grammar(Print = true, Scanning = ScanningMode.Contextual), Production("Body")] partial record Unit(E Body);
        [Nonterminal] abstract partial record E;
        [Production("'a'")] partial record A;
        [Production("Left '>' ~ '>'")] partial record Twice(A Left) : E;
        [Production("'a' '>>'")] partial record Shift : E;
        """).Run());

    [Fact]
    public void An_ambiguous_text_gets_brackets() => Assert.Equal("(x + x) + x; x + (x + x); x + x;", Compiled.From("""
        var pair = new Add(new X(), new X());
        Console.WriteLine(Tree.Print(new Unit([new Add(pair, new X()), new Add(new X(), pair), pair])));
        [Grammar(Print = true, Parser = ParserKind.Glr), Production("{Items ';'}")] partial record Unit(E[] Items);
        [Nonterminal] abstract partial record E;
        [Production("Left '+' Right")] partial record Add(E Left, E Right) : E;
        [Production("'x'")] partial record X : E;
        [Production("'(' Inner ')'")] partial record Group(E Inner) : E;
        """).Run());

    [Fact]
    public void A_repaired_tree_prints_unless_a_token_with_a_value_was_inserted() => Assert.Equal("set a to b;\nits To is \"\"", Compiled.From("""
        Unit.TryParse("set a to b", out var tree, out _);
        Console.WriteLine(Tree.Print(tree!));
        Unit.TryParse("set a to ;", out tree, out _);
        try { Tree.Print(tree!); } catch (ArgumentException e) { Console.WriteLine(e.Message.Split("because ")[1].Split(',')[0]); }
        [Grammar(Print = true, Recover = true), Production("'set' Name 'to' To ';'")]
        partial record Unit([Token("[a-z]+")] string Name, [Token("[a-z]+")] string To);
        """).Run());
}
