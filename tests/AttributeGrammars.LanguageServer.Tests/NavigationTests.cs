using AttributeGrammars.Tests.Editors.Modules;

namespace AttributeGrammars.Tests.Editors;

public class NavigationTests
{
    [Theory]
    [InlineData("let ab = 1; print ‸ab;", "let «ab» = 1; print ab;")]
    [InlineData("let ab = 1; print ab‸;", "let «ab» = 1; print ab;")]
    [InlineData("let a = 1; { let a = a; print ‸a; }", "let a = 1; { let «a» = a; print a; }")]
    [InlineData("let ‸a = 1;", "let «a» = 1;")]
    [InlineData("let a = 1 print 2 + ; print ‸a;", "let «a» = 1 print 2 + ; print a;")]
    [InlineData("/* 😀\u2028\f\u0085 */ let a = 1;\r\n\r/* 😀 */ print ‸a;", "/* 😀\u2028\f\u0085 */ let «a» = 1;\r\n\r/* 😀 */ print a;")]
    [InlineData("print ‸a;", "print a;")]
    [InlineData("let a = 1; print a; // ‸a", "let a = 1; print a; // a")]
    [InlineData("‸", "")]
    public void A_definition_is_the_name_of_the_declaration(string text, string expected)
    {
        using var editor = TestEditor.With(Module.Server(), text);
        Assert.Equal(expected, editor.Marked("definition"));
    }

    [Theory]
    [InlineData("references", "let ‸a = 1; { let a = a; print a; } print a + a;")]
    [InlineData("documentHighlight", "let a = 1; { let a = a; print a; } print a + ‸a;")]
    public void References_are_the_uses_of_the_same_declaration(string method, string text)
    {
        using var editor = TestEditor.With(Module.Server(), text);
        Assert.Equal("let «a» = 1; { let a = «a»; print a; } print «a» + «a»;", editor.Marked(method));
    }

    [Fact]
    public void References_leave_out_the_declaration_if_asked_to()
    {
        using var editor = TestEditor.With(Module.Server(), "let a = 1; print a;");
        var asked = new { textDocument = new { uri = editor.Uri }, position = editor.PositionOf(4), context = new { includeDeclaration = false } };
        Assert.Equal(17, (int)Assert.Single(editor.Request("textDocument/references", asked)!.AsArray())!["range"]!["start"]!["character"]!);
    }

    [Theory]
    [InlineData("print 1 + ‸2;", "= 2")]
    [InlineData("print 1 ‸+ 2;", "= 3")]
    [InlineData("let a = 4 print ‸a;", "= 4")]
    [InlineData("‸print 1;", null)]
    [InlineData("print 1 + /* ‸ */ 2;", null)]
    public void A_hover_comes_from_the_innermost_node_that_answers(string text, string? expected)
    {
        using var editor = TestEditor.With(Module.Server(), text);
        Assert.Equal(expected, editor.Hover());
    }

    [Fact]
    public void A_hover_is_plain_text_even_for_a_client_that_takes_only_markdown()
    {
        var server = Module.Server().Hover((Print _) => "`<b>`");
        using var editor = TestEditor.With(server, "‸print 1;", """{"textDocument":{"hover":{"contentFormat":["markdown"]}}}""");
        Assert.Equal("`````\n`<b>`\n`````", editor.Hover());
    }

    [Theory]
    [InlineData("let a = 1; { let a = a; print a; } print ‸a;", "let long = 1; { let a = long; print a; } print long;")]
    [InlineData("let ‸a = 1 print a;", "let long = 1 print long;")]
    [InlineData("let ‸a = 1; { let long = 2; print long; }", "let long = 1; { let long = 2; print long; }")]
    public void A_rename_changes_the_declaration_and_its_uses(string text, string expected)
    {
        using var editor = TestEditor.With(Module.Server(), text);
        Assert.Equal(expected, editor.Renamed("long"));
    }

    [Theory]
    [InlineData("let ‸a = 1; { let b = 2; print a; }", "b", "would change what some use means")]
    [InlineData("let b = 1; { let ‸a = 2; print b; }", "b", "would change what some use means")]
    [InlineData("let ‸a = 1; print b;", "b", "would change what some use means")]
    [InlineData("let ‸a = 1;", "print", "is not a name")]
    [InlineData("let ‸a = 1;", "b c", "is not a name")]
    [InlineData("let ‸a = 1;", "b ", "is not a name")]
    [InlineData("let ‸a = 1;", "7", "is not a name")]
    [InlineData("let ‸a = 1;", "", "is not a name")]
    [InlineData("let a = ‸1;", "b", "no declared name")]
    [InlineData("print ‸a;", "b", "no declared name")]
    [InlineData("let ‸a = 1;\n= = a = = = print 1;", "b", "hides what 'a' means in line 2")]
    public void A_rename_that_would_change_the_program_is_refused_and_leaves_no_trace(string text, string newName, string reason)
    {
        using var editor = TestEditor.With(Module.Server(), text);
        var before = (string.Join('|', editor.Pulled()), string.Join('|', editor.Colours()));
        var (code, message) = editor.Failure("textDocument/rename", editor.RenameTo(newName));
        Assert.Equal(-32803, code);
        Assert.Contains(reason, message, StringComparison.Ordinal);
        Assert.Equal(before, (string.Join('|', editor.Pulled()), string.Join('|', editor.Colours())));
    }

    [Fact]
    public void A_client_that_can_gets_the_range_first_and_edits_with_a_version()
    {
        const string Able = """{"textDocument":{"rename":{"prepareSupport":true}},"workspace":{"workspaceEdit":{"documentChanges":true}}}""";
        using var editor = TestEditor.With(Module.Server(), "let ab = 1; print a‸b;", Able);
        Assert.True((bool)editor.Capabilities["renameProvider"]!["prepareProvider"]!);
        Assert.Equal("ab", editor.TextOf(editor.Request("textDocument/prepareRename", editor.AtCaret)!));

        var change = editor.Request("textDocument/rename", editor.RenameTo("c"))!["documentChanges"]![0]!;
        Assert.Equal((1, "let c = 1; print c;"), ((int)change["textDocument"]!["version"]!, editor.Applied(change["edits"]!)));
    }

    [Theory]
    [InlineData("let a = 1; ‸print a;", "no declared name")]
    [InlineData("let a = 1; print a + ‸b;", "no declared name")]
    [InlineData("let ‸a = 1; print a;", "A Print has no name")]
    public void A_use_without_a_name_leads_to_its_declaration_but_cannot_be_renamed(string text, string reason)
    {
        using var editor = TestEditor.With(Module.Server().Definition((Print print) => print.Scope["a"]), text);
        Assert.Equal(!text.Contains('b', StringComparison.Ordinal), editor.Marked("definition").StartsWith("let «a»", StringComparison.Ordinal));
        Assert.Contains(reason, editor.Failure("textDocument/rename", editor.RenameTo("c")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_copy_of_a_declaration_stands_for_it()
    {
        var server = LanguageServer.For(text => Module.Open(text, folder: null)).Definition((Use use) => use.Declaration?.Bound is Number number ? number with { } : null);
        using var editor = TestEditor.With(server, "let a = 12; print ‸a;");
        Assert.Equal("let a = «12»; print «a»;", editor.Marked("references"));
    }
}
