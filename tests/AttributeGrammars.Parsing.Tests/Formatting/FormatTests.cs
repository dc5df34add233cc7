using AttributeGrammars.Parsing.Tests.Formatting.Blocks;
using AttributeGrammars.Parsing.Tests.Formatting.Braces;
using AttributeGrammars.Parsing.Tests.Formatting.Lines;
using AttributeGrammars.Parsing.Tests.Notes;

namespace AttributeGrammars.Parsing.Tests.Formatting;

public sealed class FormatTests
{
    [Theory]
    [InlineData("", "")]
    [InlineData("\n\n/*a*/  ", "/*a*/")]
    [InlineData("// a", "// a\n")]
    [InlineData("a;b;\n\n\n", "a;\nb;\n")]
    [InlineData("a;// one\n\n\n  // two\n /* 3\n  4 */\n\nb; /*five*/ c;", "a; // one\n\n// two\n/* 3\n  4 */\n\nb; /*five*/\nc;")]
    [InlineData("a+/*b*/\nc/*d*/;", "a + /*b*/ c /*d*/;")]
    [InlineData("a+// b\nc;", "a + // b\n    c;")]
    [InlineData("a\n/*b*/+c;", "a\n    /*b*/ + c;")]
    [InlineData("f( /*a*/ b,c);", "f(/*a*/ b, c);")]
    [InlineData("f(a,// b\nc\n// d\n);", "f(\n    a, // b\n    c\n    // d\n);")]
    [InlineData("while a{\n// b\n\n}while c{d;\n\n\ne;\n// f\n}", "while a {\n    // b\n}\nwhile c {\n    d;\n\n    e;\n    // f\n}")]
    [InlineData("a<#b<#c#>#>\n+%d\ne;", "a <#b<#c#>#> + %d\n    e;")]
    public void Comments_and_blank_lines_keep_their_places(string text, string expected) => AssertFormats(Unit.Open, text, expected);

    [Theory]
    [InlineData("WHILE 0X01f{\"a\";}", "WHILE 0X01f {\n    \"a\";\n}")]
    [InlineData("f(0x01,/*a*/);", "f(0x01 /*a*/);")]
    [InlineData("use a&/*b*/c AND ALSO/*d*/e,f;", "use a, /*b*/ c, /*d*/ e, f;")]
    [InlineData("pad(0)/*a*/0;", "pad 0 /*a*/;")]
    [InlineData("pad(0)07;", "pad (0) 07;")]
    [InlineData("f(\"a\",);", "f(\"a\",);")]
    public void Tokens_keep_their_spelling_and_go_only_if_the_tree_is_the_same_without(string text, string expected) =>
        AssertFormats(Unit.Open, text, expected);

    [Theory]
    [InlineData("\uFEFFa;//b\r\nc;\n", "\uFEFFa; //b\r\nc;\r\n")]
    [InlineData("a;\r\r\rwhile b{c;}", "a;\r\rwhile b {\r    c;\r}")]
    [InlineData("a;\r\n/*\n*/\"b\nc\";d;", "a;\r\n/*\n*/\r\n\"b\nc\";\r\nd;")]
    public void Lines_end_as_the_first_does(string text, string expected) => AssertFormats(Unit.Open, text, expected);

    [Theory]
    [InlineData("# a\nif b :  # c\n\t\t# d\n e\n\n\n\nf", "# a\nif b: # c\n    # d\n    e\n\nf\n")]
    [InlineData("if a:\n if b:\n  c\n  # d\n # e\n# f\ng\n", "if a:\n    if b:\n        c\n        # d\n    # e\n# f\ng\n")]
    [InlineData("if a:\n b\n # c", "if a:\n    b\n    # c\n")]
    [InlineData("if a:\r\n let let=b+\\\r\nc", "if a:\r\n    let let = b + \\\r\n        c\r\n")]
    [InlineData("f(a, # b\n\"c # {d+e}\")", "f(\n    a, # b\n    \"c # {d + e}\"\n)\n")]
    [InlineData("if a:\n skip # b\n # c\nd", "if a:\n    skip # b\n    # c\nd\n")]
    public void Blocks_keep_their_comments(string text, string expected) => AssertFormats(Script.Open, text, expected);

    [Theory]
    [InlineData("\n\na=b;#c\n  #d\n\n\n\ne=f\n", "a = b #c\n#d\n\ne = f\n")]
    [InlineData("a=b\r\n\r\n#c\r\nd=e #f", "a = b\r\n\r\n#c\r\nd = e #f")]
    public void Line_breaks_that_are_tokens_stay_for_comments_and_a_blank_line(string text, string expected) =>
        AssertFormats(Sheet.Open, text, expected);

    [Theory]
    [InlineData("\t", 12, "while a {\n\tf(b, c);\n}")]
    [InlineData("\t", 11, "while a {\n\tf(\n\t\tb,\n\t\tc\n\t);\n}")]
    [InlineData("  ", 10, "while a {\n  f(b, c);\n}")]
    public void Lines_fit_with_the_real_indentation(string indent, int width, string expected) =>
        Assert.Equal(expected, Unit.Open("while a{f(b,c);}").Format(width, indent));

    [Fact]
    public void An_edited_document_is_formatted_and_stays_as_it_is()
    {
        var document = Unit.Open(string.Concat(Enumerable.Repeat("a+b;//c\n", 500)));
        document.Edit(2000, 0, "/*d*/");
        var (text, root) = (document.Text, document.Root);

        Assert.Equal(Unit.Open(text).Format(), document.Format());
        Assert.Equal(text, document.Text);
        Assert.Same(root, document.Root);
    }

    [Fact]
    public void A_deep_tree_needs_no_deep_stack()
    {
        var text = string.Join(" + /*b*/ ", Enumerable.Repeat("a", 20_000)) + ";";
        Assert.Equal(text, Unit.Open(text).Format(width: int.MaxValue));
    }

    [Fact]
    public void A_text_with_a_syntax_error_stays_as_it_is() => Assert.Equal("a+ ;//b", Unit.Open("a+ ;//b").Format());

    [Fact]
    public void A_text_that_would_change_is_refused_with_the_place()
    {
        var refusal = Assert.Throws<InvalidOperationException>(() => Unit.Open("while a {\nb;\n$ must not be indented\nc; }").Format());
        Assert.Contains("at line 2, column 2", refusal.Message);
    }

    [Fact]
    public void A_grammar_needs_a_printer() =>
        Assert.Contains("Print = true", Assert.Throws<InvalidOperationException>(() => Notebook.Open("a = b;").Format()).Message);

    [Theory]
    [InlineData(0, " ", "width")]
    [InlineData(1, "", "indent")]
    [InlineData(1, " \n", "indent")]
    [InlineData(1, null, "indent")]
    public void Bad_arguments_are_refused(int width, string? indent, string parameter) =>
        Assert.Equal(parameter, Assert.ThrowsAny<ArgumentException>(() => Unit.Open("").Format(width, indent!)).ParamName);

    private static void AssertFormats<T>(Func<string, Document<T>> open, string text, string expected)
        where T : class
    {
        Assert.Empty(open(text).SyntaxErrors);
        Assert.Equal(expected, open(text).Format());
        Assert.Equal(expected, open(expected).Format());
    }
}
