using AttributeGrammars.Tests.Editors.Modules;
using AttributeGrammars.Tests.Editors.Queries;

namespace AttributeGrammars.Tests.Editors;

public class CompletionTests
{
    [Theory]
    [InlineData("‸", "", "let print")]
    [InlineData("let a = 1; pr‸", "", "let print")]
    [InlineData("let a = 1; print ‸", "a", "")]
    [InlineData("let a = 1; print ‸;\nlet z = 2;", "a", "")]
    [InlineData("let a = 1; { let b = 2; } { let c = 3; print 1 + ‸\n} let z = 2;", "a c", "")]
    [InlineData("let a = 1; let b = 2; print a‸;", "a b", "")]
    [InlineData("let a = 1; print ‸ z;", "a", "")]
    [InlineData("let letter = 1; print let‸", "letter", "")]
    [InlineData("let a = 1 let b = = 2; print ‸", "a b", "")]
    [InlineData("let a = 1; let ‸", "", "")]
    [InlineData("let a = 1; print 1 ‸", "", "")]
    [InlineData("let a = 1; print 1‸", "", "")]
    [InlineData("let a = 1; print 1.‸", "", "")]
    [InlineData("let a = 1; print // ‸", "", "")]
    [InlineData("let a = 1; print /* ‸ */ a;", "", "")]
    [InlineData("let a = 1; print \"a‸\";", "", "")]
    [InlineData("let a = 1; print /**/‸", "a", "")]
    public void Completion_offers_the_names_in_scope_and_the_keywords_that_fit(string text, string names, string keywords)
    {
        using var editor = TestEditor.With(Module.Server(), text);
        var before = editor.Pulled();
        Assert.Equal((names, keywords), editor.Completion());
        Assert.Equal(before, editor.Pulled());
    }

    [Theory]
    [InlineData("t.‸", "select show")]
    [InlineData("t.show; t.select $a; T . S‸ ; t.show;", "select show")]
    [InlineData("t.show ‸", "")]
    public void Every_reading_of_a_text_adds_its_keywords(string text, string keywords)
    {
        using var editor = TestEditor.With(LanguageServer.For(Script.Open), text);
        Assert.Equal(keywords, editor.Completion().Keywords);
    }

    [Theory]
    [InlineData("if a:\n    pass\n‸", true)]
    [InlineData("if a:\n    pass\nel‸\nb = 1\n", true)]
    [InlineData("if a:\n    pass\n    ‸", false)]
    [InlineData("def f():\n    if a:\n        pass\n    ‸\n    return 1\n", true)]
    [InlineData("def f():\n    if a:\n        pass\n‸", false)]
    public void Indentation_decides_which_keywords_fit(string text, bool offersElif)
    {
        using var editor = TestEditor.With(LanguageServer.For(Python.Module.Open), text);
        var keywords = editor.Completion().Keywords.Split(' ');
        Assert.Equal((true, offersElif), (keywords.Contains("while"), keywords.Contains("elif")));
    }

    [Theory]
    [InlineData("t.select ‸", "")]
    [InlineData("t.select $o‸;", "$o")]
    [InlineData("§select $‸x; t.show;", "$")]
    public void A_name_may_begin_with_a_sign(string text, string replaced)
    {
        using var editor = TestEditor.With(LanguageServer.For(Script.Open).Completion((Variable _) => ["$one"]), text);
        var item = Assert.Single(editor.Request("textDocument/completion", editor.AtCaret)!["items"]!.AsArray())!;
        Assert.Equal(("$one", replaced), ((string)item["label"]!, item["textEdit"] is { } edit ? editor.TextOf(edit["range"]!) : ""));
    }

    [Fact]
    public void A_long_list_is_narrowed_by_what_has_been_typed()
    {
        var server = Module.Server().Completion((Use _) => Enumerable.Range(0, 2_000).Select(number => $"a{number}").Append("axe"));
        using var editor = TestEditor.With(server, "print ae‸;");
        Assert.True((bool)editor.Request("textDocument/completion", editor.AtCaret)!["isIncomplete"]!);
        Assert.Equal("axe", editor.Completion().Names);
    }
}
