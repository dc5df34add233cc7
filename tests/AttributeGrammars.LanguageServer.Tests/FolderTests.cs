using System.Text.Json.Nodes;
using AttributeGrammars.Tests.Editors.Modules;

namespace AttributeGrammars.Tests.Editors;

public sealed class FolderTests : IDisposable
{
    private const string Watching = """{"workspace":{"didChangeWatchedFiles":{"dynamicRegistration":true}}}""";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("é #%41 ");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void An_edit_reaches_the_files_that_import_it_and_unsaved_text_wins()
    {
        Write("lib.mod", "let a = 1;");
        Write("sub/user.mod", "print lib.a;");
        using var editor = Start();
        Assert.Null(editor.Pushed(UriOf("sub/user.mod")));

        editor.Open("let a = 1;", UriOf("lib.mod"));
        editor.Replace("a", "b");
        Assert.Equal([": lib has no a"], editor.Pushed(UriOf("sub/user.mod"))!);

        Write("lib.mod", "let a = 2;");
        Tell(editor, "lib.mod");
        Assert.Null(editor.Pushed(UriOf("sub/user.mod")));

        editor.Notify("textDocument/didClose", editor.Document);
        Assert.Equal([], editor.Pushed(UriOf("sub/user.mod"))!);
    }

    [Fact]
    public void A_file_that_comes_changes_or_goes_reaches_them_too()
    {
        using var editor = Start();
        Assert.Contains("**/*.mod", editor.Next("client/registerCapability").ToJsonString(), StringComparison.Ordinal);
        editor.Open("print lib.‸a;", UriOf("user.mod"));
        Assert.Equal(["a: lib has no a"], editor.Pushed()!);

        foreach (var value in new[] { 1, 2 })
        {
            Write("sub/lib.mod", $"\uFEFFlet a = {value}; print x;");
            Tell(editor, "sub/lib.mod");
            Assert.Equal($"= {value}", editor.Hover());
        }

        Assert.Equal([], editor.Pushed()!);
        Assert.Equal([": x is unknown"], editor.Pushed(UriOf("sub/lib.mod"))!);

        Directory.Delete(PathOf("sub"), recursive: true);
        Tell(editor, "sub");
        Assert.Equal(["a: lib has no a"], editor.Pushed()!);
        Assert.Equal([], editor.Pushed(UriOf("sub/lib.mod"))!);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_server_watches_the_disk_for_a_client_that_cannot(bool namesFolder)
    {
        using var editor = TestEditor.For(Module.ServerOfFolder(), rootUri: namesFolder ? UriOf("") : null);
        editor.Open("print lib.a;", UriOf("user.mod"));
        Assert.Single(editor.Pushed()!);

        Write("lib.mod", "let a = 1;");
        Assert.Equal(0, NextCount(editor));
        File.Delete(PathOf("lib.mod"));
        Assert.Equal(1, NextCount(editor));

        static int NextCount(TestEditor editor) => editor.Next("textDocument/publishDiagnostics")["params"]!["diagnostics"]!.AsArray().Count;
    }

    [Fact]
    public void Definitions_references_completion_symbols_and_renames_cross_files()
    {
        Write("lib.mod", "let one = 1;\nlet two = one;");
        Write(".hidden/other.mod", "let one = lib.one;");
        Write("other.txt", "let one = lib.one;");
        using var editor = Start();
        editor.Open("print lib.‸one;\nprint lib.", UriOf("user.mod"));
        Assert.Equal(["lib.mod 0:4"], Places(editor.Request("textDocument/definition", editor.AtCaret)));
        Assert.Equal(["lib.mod 0:4", "lib.mod 1:10", "user.mod 0:10"], Places(editor.Request("textDocument/references", editor.AtCaret)));
        Assert.Equal("lib.mod 1:0", Assert.Single(Places(new JsonArray(editor.Request("workspace/symbol", new { query = "TO" })![0]!["location"]!.DeepClone()))));

        var changes = editor.Request("textDocument/rename", editor.RenameTo("uno"))!["changes"]!;
        Assert.Equal((2, 1), (changes[UriOf("lib.mod")]!.AsArray().Count, changes[editor.Uri]!.AsArray().Count));
        Assert.Contains("would change", editor.Failure("textDocument/rename", editor.RenameTo("two")).Message, StringComparison.Ordinal);

        editor.Caret = editor.Text.Length;
        Assert.Equal(("one two", ""), editor.Completion());
    }

    [Fact]
    public void A_client_that_pulls_is_told_when_another_file_has_changed_what_it_has()
    {
        Write("user.mod", "print lib.a;");
        using var editor = Start("""{"textDocument":{"diagnostic":{}},"workspace":{"diagnostics":{"refreshSupport":true}}}""");
        Assert.True((bool)editor.Capabilities["diagnosticProvider"]!["interFileDependencies"]!);
        Assert.Single(editor.Pushed(UriOf("user.mod"))!);

        editor.Open("print lib.a;", UriOf("user.mod"));
        Assert.Equal([], editor.Pushed()!);
        Assert.Single(editor.Pulled());

        editor.Open("let a = 1;", UriOf("lib.mod"));
        var refresh = editor.Next("workspace/diagnostic/refresh");
        editor.SendContent($$"""{"jsonrpc":"2.0","id":{{refresh["id"]}},"result":null}""");
        editor.SwitchTo(UriOf("user.mod"));
        Assert.Empty(editor.Pulled());
        Assert.Empty(editor.Log);
    }

    [Fact]
    public void Each_of_the_clients_folders_has_a_root_of_its_own()
    {
        Write("a/lib.mod", "let a = 1;");
        Write("b/user.mod", "print lib.a;");
        using var editor = Start();
        Assert.Null(editor.Pushed(UriOf("b/user.mod")));

        object[] inner = [new { uri = UriOf("b"), name = "b" }];
        editor.Notify("workspace/didChangeWorkspaceFolders", new { @event = new { added = inner, removed = Array.Empty<object>() } });
        Assert.Single(editor.Pushed(UriOf("b/user.mod"))!);

        editor.Notify("workspace/didChangeWorkspaceFolders", new { @event = new { added = Array.Empty<object>(), removed = inner } });
        Assert.Equal([], editor.Pushed(UriOf("b/user.mod"))!);
    }

    [Fact]
    public void An_edit_makes_a_new_node_for_its_own_file_alone()
    {
        List<string> made = [];
        Write("lib.mod", "let a = 1;");
        var server = Module.Server().Files("*.mod", Make, files => new Folder(files));
        using var editor = TestEditor.For(server, Watching, UriOf(""));
        editor.Open("print lib.‸a;", UriOf("user.mod").Replace("user", "%75ser", StringComparison.Ordinal));
        editor.Settle();
        editor.Edit(editor.Text.Length, 0, " ");
        Assert.Equal("= 1", editor.Hover());
        Assert.Equal([PathOf("lib.mod"), PathOf("user.mod"), PathOf("user.mod")], made);

        SourceFile Make(string path, Module module)
        {
            made.Add(path);
            return new(Path.GetFileNameWithoutExtension(path), module);
        }
    }

    [Fact]
    public void A_text_that_was_never_saved_stands_alone()
    {
        Write("lib.mod", "let a = 1;");
        using var editor = Start();
        editor.Open("print lib.a;", "untitled:Untitled-1");
        Assert.Equal(["a: lib has no a"], editor.Pushed()!);
    }

    [Fact]
    public void A_root_that_cannot_be_made_is_logged_and_syntax_errors_still_come()
    {
        using var editor = TestEditor.For(Module.Server().Files("*.mod", (_, module) => module, files => files), Watching, UriOf(""));
        editor.Open("print", UriOf("user.mod"));
        Assert.Single(editor.Next("textDocument/publishDiagnostics")["params"]!["diagnostics"]!.AsArray());
        Assert.Contains("must be a node of the files' grammar", editor.Log, StringComparison.Ordinal);
    }

    private static IEnumerable<string> Places(JsonNode? locations) => locations!.AsArray()
        .Select(each => $"{((string)each!["uri"]!).Split('/')[^1]} {each["range"]!["start"]!["line"]}:{each["range"]!["start"]!["character"]}");

    private TestEditor Start(string capabilities = Watching) => TestEditor.For(Module.ServerOfFolder(), capabilities, UriOf(""));

    private string PathOf(string name) => Path.GetFullPath(Path.Combine(folder.FullName, name));

    private string UriOf(string name) => $"file:///{string.Join('/', PathOf(name).Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries).Select(Uri.EscapeDataString))}";

    private void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(PathOf(name), text);
    }

    private void Tell(TestEditor editor, string name) => editor.Notify("workspace/didChangeWatchedFiles", new { changes = new[] { new { uri = UriOf(name), type = 2 } } });
}
