using System.IO.Compression;
using System.Text;
using AttributeGrammars.Tests.Editor;

namespace AttributeGrammars.Tests.Projects;

/// <summary>Real builds, outside the checkout. <c>--filter Category!=Projects</c> leaves them out.</summary>
[Collection(Workshop.Name)]
[Trait("Category", Workshop.Name)]
public class PackageTests(Workshop workshop)
{
    private const string Strict = """
        <LangVersion>13</LangVersion>
        <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
        <GenerateDocumentationFile>true</GenerateDocumentationFile>
        <EnableNETAnalyzers>true</EnableNETAnalyzers>
        <AnalysisLevel>latest</AnalysisLevel>
        <AnalysisMode>All</AnalysisMode>
        <EnforceCodeStyleInBuild>true</EnforceCodeStyleInBuild>
        """;

    [Fact]
    public void The_package_is_complete_and_depends_on_nothing()
    {
        using var package = ZipFile.OpenRead(workshop.PathOf($"feed/AttributeGrammars.{workshop.Version}.nupkg"));
        using var symbols = ZipFile.OpenRead(workshop.PathOf($"feed/AttributeGrammars.{workshop.Version}.snupkg"));
        HashSet<string> expected =
        [
            "README.md",
            "buildTransitive/AttributeGrammars.props",
            "buildTransitive/AttributeGrammars.globalconfig",
            .. from part in (string[])["Core", "Generator", "CodeFixes"] select $"analyzers/dotnet/cs/AttributeGrammars.{part}.dll",
            .. from target in (string[])["netstandard2.0", "net8.0", "net10.0"] from kind in (string[])["dll", "xml", "pdb"] select $"lib/{target}/AttributeGrammars.{kind}",
        ];
        Assert.Superset(expected, package.Entries.Concat(symbols.Entries).Select(entry => entry.FullName).ToHashSet());
        using var manifest = new StreamReader(package.GetEntry("AttributeGrammars.nuspec")!.Open());
        Assert.DoesNotContain("<dependency ", manifest.ReadToEnd(), StringComparison.Ordinal);
    }

    [Needs("gcc")]
    public void A_strict_library_builds_for_every_target_and_runs_in_a_native_program()
    {
        const string Folder = "my C# work";
        workshop.Write($"{Folder}/.editorconfig", "root = true\n[*.cs]\n" + string.Concat(((string[])["IDE0051", "IDE0052", "IDE0060"]).Select(id => $"dotnet_diagnostic.{id}.severity = warning\n")));
        workshop.WriteProject($"{Folder}/Library/Library.csproj", $"<TargetFrameworks>net10.0;net8.0;netstandard2.0;net48</TargetFrameworks>{Strict}", workshop.PackageReference);
        workshop.Write($"{Folder}/Library/Scheduled.cs", Showcase.Scheduled.ReplaceLineEndings("\r\n"), Encoding.Unicode);
        workshop.Write($"{Folder}/Library/On demand.cs", Showcase.OnDemand);
        workshop.Write($"{Folder}/Library/Polyfill.cs", Showcase.Polyfill);
        workshop.Succeed($"{Folder}/Library", "build", "-c", "Release", "-warnaserror");

        workshop.WriteProject(
            $"{Folder}/App/App.csproj",
            "<TargetFramework>net10.0</TargetFramework><OutputType>Exe</OutputType><PublishAot>true</PublishAot><InvariantGlobalization>true</InvariantGlobalization><TrimmerSingleWarn>false</TrimmerSingleWarn>",
            $"""{workshop.PackageReference}<ItemGroup><Reference Include="../Library/bin/Release/net10.0/Library.dll" /></ItemGroup>""");
        workshop.Write($"{Folder}/App/Wrapped.cs", Showcase.Program);
        workshop.Succeed($"{Folder}/App", "publish", "-o", "native", "-warnaserror");
        Assert.Equal((0, Showcase.Output), workshop.Run(workshop.PathOf($"{Folder}/App/native/App"), ""));
    }

    [Fact]
    public void A_build_prints_our_errors_and_obeys_the_editorconfig()
    {
        // Without a LangVersion, the second target gets C# 7.3.
        workshop.Write("broken/Broken.csproj", $"""<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFrameworks>net10.0;netstandard2.0</TargetFrameworks></PropertyGroup>{workshop.PackageReference}</Project>""");
        workshop.Write("broken/Block.cs", $"using AttributeGrammars;\n{LiveDiagnosticTests.Circular[0]}");
        workshop.Write("broken/Jump.cs", $"using AttributeGrammars;\n{LiveDiagnosticTests.Circular[1]}");
        workshop.Write("broken/Others.cs", "using AttributeGrammars;\n[Nonterminal] abstract partial class Lonely { }\n[Production] partial class Top { }\nclass Forgotten : Top { }");
        workshop.Write("broken/.editorconfig", "root = true\n[Others.cs]\ndotnet_diagnostic.ATG0012.severity = error\ndotnet_diagnostic.ATG0009.severity = warning\n");
        var (code, output) = workshop.Run("dotnet", "broken", "build");
        Assert.NotEqual(0, code);
        Assert.All(
            (string[])[@"Block\.cs\(\d+,9\): error ATG0001", @"Jump\.cs\(2,28\): error ATG0003", "error ATG0012", "warning ATG0009", "error ATG0021", "error ATG0027.*C# 7.3"],
            expected => Assert.Matches(expected, output));
    }

    [Fact]
    public void One_line_uses_a_clone_instead_of_the_package()
    {
        workshop.WriteProject("beside/App.csproj", "<TargetFramework>net10.0</TargetFramework><OutputType>Exe</OutputType>", """<Import Project="../clone/AttributeGrammars.props" />""");
        workshop.Write("beside/Program.cs", """
            using AttributeGrammars;
            Console.Write(new Answer().Value);
            [Production] partial class Answer { [Synthesized] public partial int Value { get; } void Semantics(Rules r) => r.Define(Value, () => 42); }
            """);
        Assert.Equal("42", workshop.Succeed("beside", "run", "-c", "Release"));
    }
}
