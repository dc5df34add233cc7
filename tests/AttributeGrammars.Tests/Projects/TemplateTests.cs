using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using AttributeGrammars.Tests.Editors;

namespace AttributeGrammars.Tests.Projects;

/// <summary>What a user gets from the packed template.</summary>
[Collection(Workshop.Name)]
[Trait("Category", Workshop.Name)]
public class TemplateTests(Workshop workshop, TemplateProject project) : IClassFixture<TemplateProject>
{
    private const string Example = "examples/primes.mylang";

    [Fact]
    public void The_example_is_correct_and_runs()
    {
        Assert.Equal((0, ""), project.Run("check", Example));
        var (code, output) = project.Run("run", Example);
        Assert.Equal((0, "2 3 5 7 11 13 17 19 23 29"), (code, output.ReplaceLineEndings(" ")));
    }

    [Fact]
    public void Its_own_tests_pass() => Assert.Matches(@"Failed: +0, Passed: +[1-9]", workshop.Succeed(TemplateProject.Folder, "test", "--no-build"));

    [Theory]
    [InlineData("check", "var x = 1;\nif x { }", "input(2,4): error: Expected bool, but found int.")]
    [InlineData("check", "var = 1;\nprint x;", "input(1,5): error: Expected name, but found '='.")]
    [InlineData("format", "var = 1;", "input(1,5): error: Expected name, but found '='.")]
    [InlineData("run", "print 1; print x;", "input(1,16): error: 'x' is not declared.")]
    [InlineData("run", "print 1 / 0;", "input(1,11): error: Division by zero.")]
    public void A_mistake_gives_one_line_and_status_1(string command, string text, string expected)
    {
        workshop.Write($"{TemplateProject.Folder}/input", text);
        Assert.Equal((1, expected), project.Run(command, "input"));
    }

    [Fact]
    public void A_missing_file_and_a_wrong_command_give_a_message()
    {
        Assert.Equal((1, "missing: error: There is no such file."), project.Run("run", "missing"));
        var (code, output) = project.Run("compile");
        Assert.Equal(2, code);
        Assert.Contains("mylang check FILE", output, StringComparison.Ordinal);
    }

    [Fact]
    public void Formatting_keeps_comments()
    {
        workshop.Write($"{TemplateProject.Folder}/input", "if 1<2{// always\nprint-1;}\n");
        Assert.Equal((0, "if 1 < 2 { // always\n    print -1;\n}"), project.Run("format", "input"));
    }

    [Fact]
    public async Task It_serves_an_editor()
    {
        var start = project.Command("lsp", "--stdio");
        start.RedirectStandardInput = true;
        using var server = Process.Start(start)!;
        using var client = new ProtocolClient(server.StandardInput.BaseStream, server.StandardOutput.BaseStream, ExitCodeOf(server));
        var uri = new Uri(workshop.PathOf($"{TemplateProject.Folder}/open.mylang")).AbsoluteUri;
        var atUse = new { textDocument = new { uri }, position = new { line = 1, character = 7 } };

        client.Request("initialize", new { capabilities = new { } });
        client.Notify("initialized", new { });
        client.Notify("textDocument/didOpen", new { textDocument = new { uri, languageId = "mylang", version = 1, text = "var size = 1;\nprint size + true;" } });

        var diagnostics = client.Next("textDocument/publishDiagnostics")["params"]!["diagnostics"];
        Assert.Equal(["Expected int, but found bool."], Values(diagnostics, "message"));
        Assert.Equal("""{"line":0,"character":4}""", client.Request("textDocument/definition", atUse)![0]!["range"]!["start"]!.ToJsonString());
        Assert.Equal("var size: int", (string?)client.Request("textDocument/hover", atUse)!["contents"]!["value"]);
        Assert.Contains("size", Values(client.Request("textDocument/completion", atUse)!["items"], "label"));
        Assert.Equal(["size"], Values(client.Request("textDocument/documentSymbol", new { atUse.textDocument }), "name"));

        client.Request("shutdown", new { });
        client.Notify("exit", new { });
        Assert.Equal(0, await client.Exit.WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public void The_name_reaches_every_file()
    {
        workshop.Succeed("", "new", "attribute-grammar", "-n", "Other.Rules", "--debug:custom-hive", project.Hive);
        var files = Directory.GetFiles(workshop.PathOf("Other.Rules"), "*", SearchOption.AllDirectories);
        Assert.All(files, file => Assert.DoesNotMatch(@"(?i)tiny|nuget\.config", Path.GetFileName(file) + File.ReadAllText(file)));
        Assert.Contains(workshop.PathOf(Path.Combine("Other.Rules", ".gitignore")), files);
        Assert.Contains("namespace Other.RulesLanguage;", File.ReadAllText(workshop.PathOf("Other.Rules/src/Editor.cs")), StringComparison.Ordinal);

        var extension = JsonNode.Parse(File.ReadAllText(workshop.PathOf("Other.Rules/editors/vscode/package.json")))!;
        Assert.Equal(".otherrules", (string?)extension["contributes"]!["languages"]![0]!["extensions"]![0]);
    }

    [Fact]
    public void The_folder_of_the_packages_becomes_a_source()
    {
        var sources = XDocument.Load(workshop.PathOf($"{TemplateProject.Folder}/nuget.config")).Descendants("add");
        Assert.Equal(workshop.PathOf("feed"), (string?)Assert.Single(sources).Attribute("value"));
    }

    [Needs("node")]
    public void The_extension_is_valid_JavaScript() =>
        Assert.Equal((0, ""), workshop.Run("node", TemplateProject.Folder, "--check", "editors/vscode/extension.js"));

    [Fact]
    public void The_server_package_needs_exactly_its_own_version_of_the_library()
    {
        using var package = ZipFile.OpenRead(workshop.PathOf($"feed/AttributeGrammars.LanguageServer.{workshop.Version}.nupkg"));
        using var manifest = package.GetEntry("AttributeGrammars.LanguageServer.nuspec")!.Open();
        var library = XDocument.Load(manifest).Descendants().Single(element => (string?)element.Attribute("id") == "AttributeGrammars");
        Assert.Equal($"[{workshop.Version}]", (string?)library.Attribute("version"));
    }

    /// <summary>That the project has built shows that the generator came too.</summary>
    [Fact]
    public void The_server_package_alone_brings_the_build_files()
    {
        var references = XDocument.Load(workshop.PathOf($"{TemplateProject.Folder}/src/My_lang.csproj")).Descendants("PackageReference");
        var reference = Assert.Single(references);
        Assert.Equal("AttributeGrammars.LanguageServer", (string?)reference.Attribute("Include"));
        Assert.Equal(workshop.Version, (string?)reference.Attribute("Version"));

        var settings = workshop.PathOf($"{TemplateProject.Folder}/src/obj/Debug/net10.0/My_lang.GeneratedMSBuildEditorConfig.editorconfig");
        Assert.Contains("build_property.AttributeGrammarsOutputFolder", File.ReadAllText(settings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("AttributeGrammars.LanguageServer")]
    [InlineData("AttributeGrammars.Templates")]
    public void A_package_has_its_own_readme(string name)
    {
        using var package = ZipFile.OpenRead(workshop.PathOf($"feed/{name}.{workshop.Version}.nupkg"));
        using var readme = new StreamReader(package.GetEntry("README.md")!.Open());
        Assert.Equal($"# {name}", readme.ReadLine());
    }

    private static IEnumerable<string?> Values(JsonNode? items, string property) => items!.AsArray().Select(item => (string?)item![property]);

    private static async Task<int> ExitCodeOf(Process process)
    {
        await process.WaitForExitAsync();
        return process.ExitCode;
    }
}
