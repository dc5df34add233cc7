using System.Text.RegularExpressions;
using AttributeGrammars.Tests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Tests.Manual;

public partial class ManualTests
{
    private const string Recipes = "docs/recipes.md";

    private static readonly string Root = Repository.Root;
    private static readonly MetadataReference ServerLibrary = MetadataReference.CreateFromFile(typeof(LanguageServer).Assembly.Location);

    public static TheoryData<string> Pages =>
    [
        "README.md", "src/AttributeGrammars/README.md", "src/AttributeGrammars.Tool/README.md",
        "src/AttributeGrammars.LanguageServer/README.md", "templates/AttributeGrammars.Templates/README.md",
        .. Directory.GetFiles(Path.Combine(Root, "docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order(),
    ];

    /// <summary>The examples of diagnostics are wrong on purpose, and have a test of their own.</summary>
    public static TheoryData<string> PagesWithExamples =>
        [.. Pages.Cast<object[]>().Select(row => (string)row[0]).Where(page => page is not ("docs/diagnostics.md" or Recipes) && Blocks(Read(page), "csharp").Count > 0)];

    public static TheoryData<string> RecipeTitles => [.. RecipeTexts.Keys];

    private static Dictionary<string, string> RecipeTexts => Read(Recipes).Split("\n## ").Skip(1).ToDictionary(section => section[..section.IndexOf('\n')]);

    [Theory]
    [MemberData(nameof(PagesWithExamples))]
    public void A_pages_examples_are_one_program_that_prints_what_the_page_says(string page) => AssertProgram(Read(page));

    [Theory]
    [MemberData(nameof(RecipeTitles))]
    public void A_recipe_is_a_program_that_prints_what_it_says(string title) => AssertProgram(RecipeTexts[title]);

    [Fact]
    public void An_example_may_run_a_language_server() => AssertProgram("""
        ```csharp
        var request = "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"initialize\",\"params\":{\"capabilities\":{}}}";
        var input = new MemoryStream(System.Text.Encoding.UTF8.GetBytes($"Content-Length: {request.Length}\r\n\r\n{request}"));
        var output = new MemoryStream();
        await LanguageServer.For(Word.Open).RunAsync(input, output);
        Console.WriteLine(System.Text.Encoding.UTF8.GetString(output.ToArray()).Contains("capabilities"));

        [Grammar(Incremental = true), Production("Text")]
        public sealed partial record Word([Token("[a-z]+")] string Text);
        ```
        ```output
        True
        ```
        """);

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_to_files_and_headings_that_exist(string page) => Assert.All(Link().Matches(Fence().Replace(Read(page), "")), link =>
    {
        var target = link.Groups["file"].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups["file"].Value);
        Assert.True(Path.Exists(Path.Combine(Root, target)), link.Value);
        if (link.Groups["anchor"].Success)
        {
            var anchors = Read(target).Split('\n').Where(line => line.StartsWith('#')).Select(line => NotInAnchors().Replace(line.TrimStart('#').Trim(), "").Replace(' ', '-'));
            Assert.Contains(link.Groups["anchor"].Value, anchors, StringComparer.OrdinalIgnoreCase);
        }
    });

    private static void AssertProgram(string text)
    {
        var blocks = Blocks(text, "csharp");
        var printed = blocks[0].StartsWith(ProgramCases.ProjectMark, StringComparison.Ordinal) ? RunProjects(blocks) : RunProgram(blocks);
        Assert.Equal(string.Concat(Blocks(text, "output")).Trim(), printed);
    }

    private static string RunProjects(List<string> examples)
    {
        var (problems, load) = ProgramCases.Compile(string.Concat(examples));
        Assert.Empty(problems);
        return load().Run();
    }

    private static string RunProgram(List<string> examples)
    {
        var blocks = examples.ConvertAll(block => SyntaxFactory.ParseCompilationUnit(block, options: Sources.ParseOptions));
        var usings = string.Concat(blocks.SelectMany(block => block.Usings).Select(directive => $"{directive}\n").Distinct());
        var members = blocks.SelectMany(block => block.Members).OrderBy(member => member is not GlobalStatementSyntax).ToList();
        var source = usings + string.Concat(members.Select(member => member.ToFullString() + "\n"));
        var program = Compiled.From(Sources.Compilation(source).AddReferences(ServerLibrary)).Clean();
        return members[0] is GlobalStatementSyntax ? program.Run() : "";
    }

    private static string Read(string page) => File.ReadAllText(Path.Combine(Root, page));

    private static List<string> Blocks(string text, string language) =>
        [.. Fence().Matches(text).Where(block => block.Groups["language"].Value == language).Select(block => block.Groups["body"].Value)];

    [GeneratedRegex(@"^```(?<language>\w*)\n(?<body>.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\((?!\w+:)(?<file>[\w./-]*)(#(?<anchor>[\w-]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchors();
}
