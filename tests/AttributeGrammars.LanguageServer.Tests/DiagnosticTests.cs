using AttributeGrammars.Tests.Editors.Modules;
using AttributeGrammars.Tests.Editors.Queries;

namespace AttributeGrammars.Tests.Editors;

public class DiagnosticTests
{
    [Fact]
    public void Diagnostics_follow_the_edits_and_go_when_the_file_is_closed()
    {
        using var editor = TestEditor.With(Module.Server(), "let a = 1;\nprint a;");
        Assert.Equal([], editor.Pushed()!);

        editor.Replace("let a", "let b");
        Assert.Equal(["a: a is unknown"], editor.Pushed()!);
        Assert.Equal(["a: a is unknown"], editor.Pulled());

        editor.Notify("textDocument/didClose", editor.Document);
        Assert.Equal([], editor.Pushed()!);
    }

    [Fact]
    public void A_client_that_pulls_gets_none_pushed()
    {
        using var editor = TestEditor.With(Module.Server(), "print a;", """{"textDocument":{"diagnostic":{}}}""");
        Assert.NotNull(editor.Capabilities["diagnosticProvider"]);
        Assert.Equal(["a: a is unknown"], editor.Pulled());
        Assert.Null(editor.Pushed());
    }

    [Theory]
    [InlineData("print ;", "")]
    [InlineData("print 1 + ;\nprint b;", "b")]
    [InlineData("let a = 1\nprint b;", "b")]
    [InlineData("let a = c print b;", "c b")]
    [InlineData("{ print a; print + 1; print b; }", "a b")]
    [InlineData("print a.;", "")]
    [InlineData("print a;\n= = = = = =\nprint b;", "a b")]
    public void A_missing_token_gives_one_error_and_hides_no_other_statements(string text, string unknown)
    {
        using var editor = TestEditor.With(Module.Server(), text);
        var found = editor.Pushed()!.ToLookup(diagnostic => diagnostic.Contains(": Expected", StringComparison.Ordinal));
        Assert.Single(found[true]);
        Assert.Equal(unknown, string.Join(' ', found[false].Select(diagnostic => diagnostic.Split(':')[0])));
    }

    [Fact]
    public void A_diagnostic_keeps_its_severity_and_code_and_is_kept_inside_the_text()
    {
        var server = Module.Server().Diagnostics(_ => [new(new SourceSpan(2, 99, 0, 0), "<b>", EditorSeverity.Hint) { Code = "X1" }]);
        using var editor = TestEditor.With(server, "{  }");
        var pushed = editor.Next("textDocument/publishDiagnostics")["params"]!;
        var diagnostic = pushed["diagnostics"]![0]!;
        Assert.Equal((1, 4, "X1", "<b>"), ((int)pushed["version"]!, (int)diagnostic["severity"]!, (string?)diagnostic["code"], (string?)diagnostic["message"]));
        Assert.Equal(" }", editor.TextOf(diagnostic["range"]!));
    }

    [Fact]
    public void Of_very_many_the_first_are_shown_and_that_is_said()
    {
        using var editor = TestEditor.With(Module.Server(), string.Concat(Enumerable.Repeat("print a;", 1_100)));
        var shown = editor.Pushed()!;
        Assert.Equal((1_001, "a: Only the first 1000 problems of this file are shown."), (shown.Length, shown[^1]));
    }

    [Fact]
    public void A_node_that_its_constructor_refuses_is_an_error_and_no_part_of_the_outline()
    {
        var server = LanguageServer.For(Script.Open).Symbol((Table table) => table.Name, OutlineKind.Class);
        using var editor = TestEditor.With(server, "a.select $x; b.select $refused; c.select $y;");
        Assert.Equal(["$refused: This one is refused."], editor.Pushed()!);
        Assert.Equal(["a", "c"], editor.Request("textDocument/documentSymbol", editor.Document)!.AsArray().Select(symbol => (string)symbol!["name"]!));
    }

    [Fact]
    public void The_text_stays_in_step_while_a_constructor_throws()
    {
        using var editor = TestEditor.With(LanguageServer.For(Script.Open), "a.select $fat;");
        editor.Replace(";", "al;");
        Assert.Equal(-32603, editor.Failure("textDocument/foldingRange", editor.Document).Code);
        Assert.Contains("The constructor broke.", editor.Log, StringComparison.Ordinal);

        editor.Replace(";", "ly;");
        Assert.Contains("variable:$fatally", editor.Colours());
    }
}
