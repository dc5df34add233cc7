using System.Text.Json.Nodes;
using AttributeGrammars.Tests.Editors.Modules;
using AttributeGrammars.Tests.Editors.Queries;

namespace AttributeGrammars.Tests.Editors;

public class SyntaxFeatureTests
{
    [Fact]
    public void Tokens_and_comments_are_coloured_line_by_line()
    {
        using var editor = TestEditor.With(Module.Server(), "let a = /* 😀\r\n\r\n x */ 12 + \"s\nt\"; // c\r// d\nprint a;");
        string[] expected =
        [
            "keyword:let", "variable:a", "operator:=", "comment:/* 😀", "comment: x */", "number:12", "operator:+", "string:\"s", "string:t\"",
            "comment:// c", "comment:// d", "keyword:print", "variable:a",
        ];
        Assert.Equal(expected, editor.Colours());

        var range = new { start = new { line = 5, character = 0 }, end = new { line = 5, character = 3 } };
        Assert.Equal(["keyword:print"], editor.Colours(editor.Request("textDocument/semanticTokens/range", new { textDocument = new { uri = editor.Uri }, range })));
    }

    [Fact]
    public void Text_that_a_repair_deletes_keeps_its_colours()
    {
        using var editor = TestEditor.With(Module.Server(), "1 /* c */ a 2 § 3 4 print 5;");
        Assert.Equal(["number:1", "comment:/* c */", "variable:a", "number:2", "number:3", "number:4", "keyword:print", "number:5"], editor.Colours());
    }

    [Fact]
    public void A_client_gets_only_the_token_types_that_it_knows()
    {
        using var editor = TestEditor.With(Module.Server(), "print a + 1;", """{"textDocument":{"semanticTokens":{"tokenTypes":["number","macro"]}}}""");
        Assert.Equal(["number:1"], editor.Colours());
    }

    [Theory]
    [InlineData("{}", "0-1 comment, 3-7, 4-5, 6-7")]
    [InlineData("""{"textDocument":{"foldingRange":{"rangeLimit":1}}}""", "3-7")]
    public void Long_nodes_and_runs_of_comments_fold(string capabilities, string expected)
    {
        using var editor = TestEditor.With(Module.Server(), "// a\n// b\nprint 1;\n{\n  {\n    print 2;\n  } print 3\n    + 4;\n}\n", capabilities);
        Assert.Equal(expected, Folds(editor));
    }

    [Fact]
    public void Indented_blocks_fold_and_runs_of_statements_do_not()
    {
        using var editor = TestEditor.With(LanguageServer.For(Python.Module.Open), "a = 1\nb = 2\ndef f():\n    c = 3\n    if c:\n        pass\n\nd = 4\n");
        Assert.Equal("2-5, 4-5", Folds(editor));
    }

    [Fact]
    public void A_selection_grows_from_the_token_to_the_file()
    {
        using var editor = TestEditor.With(Module.Server(), "{ print 1 + a‸b + 3; } print 4;");
        Assert.Equal(["ab", "1 + ab", "1 + ab + 3", "print 1 + ab + 3;", "{ print 1 + ab + 3; }", editor.Text], Selections(editor));
    }

    [Fact]
    public void A_deep_tree_gives_answers_that_a_client_can_read()
    {
        var server = Module.Server().Symbol((Block _) => "block", OutlineKind.Namespace);
        var text = $"{new string('{', 3_000)}print ‸1;{new string('}', 3_000)}";
        using var editor = TestEditor.With(server, text, """{"textDocument":{"documentSymbol":{"hierarchicalDocumentSymbolSupport":true}}}""");
        Assert.Equal(("1", editor.Text), (Selections(editor)[0], Selections(editor)[^1]));
        Assert.Equal(3_000, Outline(editor.Request("textDocument/documentSymbol", editor.Document)!, editor).Split("block").Length - 1);
    }

    [Fact]
    public void The_outline_nests_for_a_client_that_can_show_that()
    {
        const string Able = """{"textDocument":{"documentSymbol":{"hierarchicalDocumentSymbolSupport":true,"symbolKind":{"valueSet":[22]}}}}""";
        const string Text = "let a = 1; { let b = 2; let = 3; } let c = 4;";
        var server = Module.Server().Symbol((Block _) => "block", OutlineKind.Namespace);
        using var able = TestEditor.With(server, Text, Able);
        Assert.Equal("a 22 a (), block 3 { let b = 2; let = 3; } (b 22 b ()), c 22 c ()", Outline(able.Request("textDocument/documentSymbol", able.Document)!, able));

        using var plain = TestEditor.With(server, Text);
        var flat = plain.Request("textDocument/documentSymbol", plain.Document)!.AsArray();
        Assert.Equal(["a 14 ", "block 3 ", "b 14 block", "c 14 "], flat.Select(each => $"{each!["name"]} {each["kind"]} {each["containerName"]}"));
    }

    [Theory]
    [InlineData("print 1;\r\n{print   2; // two\r\n}\r\nprint 3;\r\n", true, "print 1;\r\n{\r\n  print 2; // two\r\n}\r\nprint 3;\r\n")]
    [InlineData("/* a */\n{print 2;}", false, "/* a */\n{\n\tprint 2;\n}\n")]
    [InlineData("{print   2 }", true, "{print   2 }")]
    public void Formatting_keeps_comments_and_leaves_broken_text_alone(string text, bool insertSpaces, string expected)
    {
        using var editor = TestEditor.With(Module.Server(), text);
        var edits = editor.Request("textDocument/formatting", new { textDocument = new { uri = editor.Uri }, options = new { tabSize = 2, insertSpaces } })!;
        Assert.Equal(expected, editor.Applied(edits));
    }

    [Fact]
    public void Only_what_the_calls_provide_is_advertised()
    {
        string[] fromGrammar = ["completionProvider", "foldingRangeProvider", "positionEncoding", "selectionRangeProvider", "semanticTokensProvider", "textDocumentSync"];
        string[] added =
        [
            "definitionProvider", "documentFormattingProvider", "documentHighlightProvider", "documentSymbolProvider", "hoverProvider",
            "referencesProvider", "renameProvider", "workspaceSymbolProvider",
        ];
        using var bare = TestEditor.For(LanguageServer.For(Script.Open));
        using var full = TestEditor.For(Module.Server());
        Assert.Equal(fromGrammar, bare.Capabilities.AsObject().Select(each => each.Key).Order());
        Assert.Equal(added, full.Capabilities.AsObject().Select(each => each.Key).Except(fromGrammar).Order());
    }

    private static string Folds(TestEditor editor) => string.Join(
        ", ", editor.Request("textDocument/foldingRange", editor.Document)!.AsArray().Select(each => $"{each!["startLine"]}-{each["endLine"]} {each["kind"]}".Trim()));

    private static List<string> Selections(TestEditor editor)
    {
        List<string> texts = [];
        var asked = new { textDocument = new { uri = editor.Uri }, positions = new[] { editor.PositionOf(editor.Caret) } };
        for (var next = editor.Request("textDocument/selectionRange", asked)![0]; next is not null; next = next["parent"])
        {
            texts.Add(editor.TextOf(next["range"]!));
        }

        return texts;
    }

    private static string Outline(JsonNode symbols, TestEditor editor) => string.Join(", ", symbols.AsArray().Select(symbol =>
        $"{symbol!["name"]} {symbol["kind"]} {editor.TextOf(symbol["selectionRange"]!)} ({Outline(symbol["children"]!, editor)})"));
}
