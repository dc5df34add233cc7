using AttributeGrammars.Parsing.Tests.Printing.Curly;

namespace AttributeGrammars.Parsing.Tests.Printing;

public sealed class LayoutTests
{
    [Theory]
    [InlineData("f ( a , b [ 1 ] ) . c ;", "f(a, b[1]).c;")]
    [InlineData("a?-b:not(c)+[d];", "a ? -b : not (c) + [d];")]
    [InlineData("if(a)(b);else((c));", "if (a) (b); else ((c));")]
    [InlineData("a / b; // Comments are no part of a tree.", "a/b;")]
    public void Spaces_go_where_they_are_usual(string text, string expected) => Assert.Equal(expected, Tree.Print(Unit.Parse(text)));

    [Theory]
    [InlineData("- -x;")]
    [InlineData("---x;")]
    [InlineData("1 .x;")]
    [InlineData("1.5.x;")]
    [InlineData("a/ *b;")]
    public void Tokens_touch_only_if_they_stay_apart(string text) => Assert.Equal(text, Tree.Print(Unit.Parse(text)));

    [Fact]
    public void Marks_give_lines_and_indentation() => Assert.Equal(
        "a;\n\ndef f = 1;\n\ndef g = 2;\n\nwhile (b) {\n    c;\n    {\n        d;\n    }\n}",
        Tree.Print(Unit.Parse("a; def f = 1; def g = 2; while (b) { c; { d; } }")));

    [Theory]
    [InlineData(24, "f(one, g(two, three), x);", "f(\n    one,\n    g(two, three),\n    x\n);")]
    [InlineData(25, "f(one, g(two, three), x);", "f(one, g(two, three), x);")]
    [InlineData(17, "f(one, g(two, three), x);", "f(\n    one,\n    g(\n        two,\n        three\n    ),\n    x\n);")]
    [InlineData(12, "def f = g(a, b);", "def f =\n    g(a, b);\n")]
    public void A_node_breaks_at_all_its_marks_or_none(int width, string text, string expected) =>
        Assert.Equal(expected, Tree.Print(Unit.Parse(text), width));

    [Fact]
    public void Lines_without_marks_are_filled() =>
        Assert.Equal("aa + bb + cc\n    + dd +\n    ee;", Tree.Print(Unit.Parse("aa + bb + cc + dd + ee;"), width: 12));

    [Fact]
    public void The_width_must_be_positive() => Assert.Throws<ArgumentOutOfRangeException>(() => Tree.Print(new Name("a"), width: 0));

    [Theory]
    [InlineData("", "'a' ^ 'b' ! 'c' < ? 'd' >", "abcd", "abcd")]
    [InlineData(" +", "'a' ~ 'b' ! 'c' < ? 'd' >", "abcd", "ab c d")]
    [InlineData(@"\n", "'a' 'b' < ! 'c' >", "abc", "ab\nc")]
    [InlineData(@"\n", "'a' 'b' ['ab']", "a\nb", "a\nb")]
    [InlineData(" +", @"'a' < '\n' 'b' > '\n' ! 'c'", "a\nb\nc", "a\n    b\nc")]
    [InlineData(@"\s+", "'.' ~ '.' ~ '.' ['...']", ". . .", ". ..")]
    public void Only_what_is_skipped_is_added(string skip, string syntax, string text, string expected) => Assert.Equal(expected, Compiled.From($$"""
        Console.WriteLine(Tree.Print(Unit.Parse(args[0]), width: 3 + (args[0].Contains('.') ? 9 : 0)));
        [Grammar(Print = true, Skip = @"{{skip}}"), Production("{{syntax}}")] partial record Unit;
        """).Run(text));

    [Fact]
    public void A_deep_tree_needs_no_stack()
    {
        const int Depth = 200_000;
        Expr deep = new Name("a");
        for (var i = 0; i < Depth; i++)
        {
            deep = new Sum(new Name("b"), '-', deep);
        }

        var text = Tree.Print(new Unit([new Do(deep)]), int.MaxValue);
        Assert.True(text == $"{string.Concat(Enumerable.Repeat("b - (", Depth - 1))}b - a{new string(')', Depth - 1)};");
    }

    [Fact]
    public void Indentation_stops_growing_so_that_the_text_stays_linear()
    {
        var lines = Tree.Print(Unit.Parse(new string('{', 1000) + new string('}', 1000))).Split('\n');
        Assert.Equal((2000, 81), (lines.Length, lines.Max(line => line.Length)));
    }
}
