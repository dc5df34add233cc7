using System.Text.RegularExpressions;

namespace AttributeGrammars.Tests.Projects;

/// <summary>What a build says and makes doesn't depend on its settings for analyzers, its folder, or its compiler server's past.</summary>
[Collection(Workshop.Name)]
[Trait("Category", Workshop.Name)]
public class BuildTests(Workshop workshop)
{
    private const string Program = "<TargetFramework>net10.0</TargetFramework><OutputType>Exe</OutputType>";

    private const string Answer = """
        using AttributeGrammars;
        Console.Write($"{Answer.Where()} {new Answer().File}");
        [Production] partial class Answer
        {
            [Synthesized] public partial string File { get; }
            public static string? Where() => new System.Diagnostics.StackFrame(1, true).GetFileName();
            void Semantics(Rules r) => r.Define(File, () => Where()!);
        }
        """;

    private const string Circular = """
        using AttributeGrammars;
        [Production] partial class Loop { [Synthesized] public partial int V { get; } void S(Rules r) => r.Define(V, () => V); }
        [Production] partial class Sound { }
        class Forgotten : Sound { }
        """;

    [Theory]
    [InlineData("-p:RunAnalyzers=false", "", "error ATG0001, error ATG0021")]
    [InlineData("-p:IsImplicitlyTriggeredBuild=true", "", "error ATG0001, error ATG0021")]
    [InlineData("-p:RunAnalyzers=false", "dotnet_diagnostic.ATG0001.severity = none", "error ATG0021")]
    [InlineData("-p:RunAnalyzers=true", "dotnet_analyzer_diagnostic.severity = suggestion", "error ATG0001, error ATG0021")]
    [InlineData("-p:RunAnalyzers=true", "dotnet_analyzer_diagnostic.severity = warning", "error ATG0001, error ATG0021")]
    [InlineData("-p:NoWarn=ATG0021", "dotnet_diagnostic.ATG0001.severity = warning", "warning ATG0001")]
    public void A_broken_grammar_is_reported_once_whatever_is_set_for_all_analyzers(string option, string setting, string expected)
    {
        var folder = $"broken{Guid.NewGuid():N}";
        workshop.WriteProject($"{folder}/Broken.csproj", "<TargetFramework>net10.0</TargetFramework>", workshop.PackageReference);
        workshop.Write($"{folder}/Loop.cs", Circular);
        workshop.Write($"{folder}/.editorconfig", $"root = true\n[*.cs]\n{setting}\n");
        var (code, output) = workshop.Run("dotnet", folder, "build", option, "-clp:NoSummary");

        Assert.Equal((expected, expected.Contains("error", StringComparison.Ordinal)), (Reported(output), code != 0));
    }

    [Fact]
    public void A_grammar_that_depends_on_generated_code_fails_without_analyzers_too()
    {
        workshop.WriteProject("unread/Unread.csproj", "<TargetFramework>net10.0</TargetFramework>", workshop.PackageReference);
        workshop.Write("unread/Nodes.cs", """
            using AttributeGrammars;
            [Production("'a'"), Grammar] partial class Leaf { [Synthesized] public partial int Size { get; } void S(Rules r) => r.Define(Size, () => 1); }
            [Production] partial class Top(Leaf leaf)
            {
                [Synthesized] public partial int Sum { get; }
                void S(Rules r) => r.Define(Sum, () => new[] { Leaf.Parse("a") }.Append(leaf).Sum(each => each.Size));
            }
            """);

        for (var attempt = 0; attempt < 2; attempt++)
        {
            var (code, output) = workshop.Run("dotnet", "unread", "build", "-p:RunAnalyzers=false", "-clp:NoSummary");
            Assert.Equal(("error ATG0028", true), (Reported(output), code != 0));
        }
    }

    [Fact]
    public void Two_folders_give_one_assembly_under_a_relative_path_map()
    {
        string[] folders = ["first", "the C# one/second"];
        foreach (var folder in folders)
        {
            workshop.WriteProject($"{folder}/App.csproj", $"{Program}<PathMap>$(MSBuildProjectDirectory)=./</PathMap>", workshop.PackageReference);
            workshop.Write($"{folder}/Source/Answer.cs", Answer);
            Assert.Equal("./Source/Answer.cs ./Source/Answer.cs", workshop.Succeed(folder, "run"));
        }

        var assemblies = Array.ConvertAll(folders, folder => File.ReadAllBytes(workshop.PathOf($"{folder}/bin/Debug/net10.0/App.dll")));
        Assert.Equal(assemblies[0], assemblies[1]);
    }

    [Fact]
    public void A_compiler_server_that_has_built_a_deleted_clone_builds_another()
    {
        var server = Workshop.NewCompilerServer();
        try
        {
            foreach (var folder in (string[])["early", "late"])
            {
                workshop.CopyClone($"{folder}/clone");
                workshop.WriteProject($"{folder}/app/App.csproj", Program, """<Import Project="../clone/AttributeGrammars.props" />""");
                workshop.Write($"{folder}/app/Answer.cs", Answer);
                workshop.Succeed($"{folder}/app", "build", "-warnaserror", $"-p:SharedCompilationId={server}", "-p:RunAnalyzers=false");
                Directory.Delete(workshop.PathOf(folder), recursive: true);
            }
        }
        finally
        {
            workshop.StopCompilerServer(server);
        }
    }

    private static string Reported(string output) =>
        string.Join(", ", Regex.Matches(output.Split("Build FAILED")[0].Split("Build succeeded")[0], @"(error|warning) ATG\d+").Select(match => match.Value).Order());
}
