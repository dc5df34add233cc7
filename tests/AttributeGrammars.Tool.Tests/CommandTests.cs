using static AttributeGrammars.Tool.Tests.Fixtures;

namespace AttributeGrammars.Tool.Tests;

public sealed class CommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_project_that_does_not_build_gets_its_report_and_graphs()
    {
        folder.Write("Layout.cs", Source("Circular"));
        var project = WriteProject($"""<Using Include="AttributeGrammars" /><Reference Include="{typeof(Rules).Assembly.Location}" />""");
        await PipeAsync("", "dotnet", "restore", project, "--source", folder.Path, "--disable-build-servers");
        var page = Path.Combine(folder.Path, "new", "report.html");

        Assert.Equal(
            (0, "", $"Loading Language.csproj\nAnalysing Language\nThe grammar of Routine is circular and has 1 error\nWrote {page}\n"),
            await RunAsync("report", folder.Path, "-o", page));
        Assert.Contains("Layout.cs:15", await File.ReadAllTextAsync(page), StringComparison.Ordinal);

        var (status, output, log) = await RunAsync("graph", project, "--format", "mermaid", "--production", "Jump", "--quiet");
        Assert.Equal((0, ""), (status, log));
        Assert.StartsWith("flowchart TB\n  subgraph g0 [\"Jump#58; Jump → target\"]", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_unrestored_project_gets_one_line() =>
        await AssertFailsAsync(WriteProject("""<PackageReference Include="AttributeGrammars" Version="0.2.0" />"""), "Language.csproj has not been restored. Run: dotnet restore");

    [Fact]
    public async Task A_malformed_project_gets_one_line() => await AssertFailsAsync(folder.Write("Language.csproj", "<Project"), "Can't load Language.csproj: ");

    [Fact]
    public async Task A_wrong_path_gets_one_line()
    {
        await AssertFailsAsync("nowhere", "nowhere does not exist.");
        await AssertFailsAsync(folder.Path, "has no .csproj file.");
        await AssertFailsAsync(folder.Write("All.sln", ""), "All.sln is not a C# project.");
        folder.Write("B.csproj", "");
        folder.Write("A.csproj", "");
        await AssertFailsAsync(folder.Path, "has several projects. Name one: A.csproj, B.csproj.");
    }

    [Fact]
    public async Task Help_names_the_installed_command()
    {
        var (status, output, _) = await RunAsync("graph", "--help");
        Assert.Equal(0, status);
        Assert.Contains("attribute-grammars graph [<project>]", output, StringComparison.Ordinal);
    }

    private static async Task<(int Status, string Output, string Log)> RunAsync(params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" }, log = new() { NewLine = "\n" };
        return (await new Commands(output, log).RunAsync(arguments), output.ToString(), log.ToString());
    }

    private static async Task AssertFailsAsync(string project, string message)
    {
        var (status, output, log) = await RunAsync("graph", project, "--quiet");
        Assert.Equal((1, ""), (status, output));
        Assert.Contains(message, Assert.Single(log.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    private string WriteProject(string items) => folder.Write("Language.csproj", $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><NuGetAudit>false</NuGetAudit></PropertyGroup>
          <ItemGroup>{items}</ItemGroup>
        </Project>
        """);
}
