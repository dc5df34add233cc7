using System.IO.Compression;
using System.Reflection.Metadata;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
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

    private static readonly Guid SourceLink = new("CC110556-A091-4D38-9FEC-25AB9A351A6A");
    private static readonly Guid EmbeddedSource = new("0E8A571B-6926-466E-B4AD-8AB04611F5FE");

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
        Assert.DoesNotContain("<dependency ", TextOf(package, "AttributeGrammars.nuspec"), StringComparison.Ordinal);
    }

    [Fact]
    public void With_no_address_the_package_links_nowhere_and_its_symbols_hold_the_source()
    {
        using var package = ZipFile.OpenRead(workshop.PathOf($"feed/AttributeGrammars.{workshop.Version}.nupkg"));
        Assert.DoesNotMatch(@"\]\(|://|\.md", TextOf(package, "README.md"));
        Assert.DoesNotMatch("(?i)url|licen[sc]e", TextOf(package, "AttributeGrammars.nuspec"));
        var symbols = DebugInformation($"feed/AttributeGrammars.{workshop.Version}.snupkg");
        Assert.Empty(symbols[SourceLink]);
        Assert.InRange(symbols[EmbeddedSource].Count(), 100, int.MaxValue);
    }

    [Fact]
    public void A_RepositoryUrl_turns_on_absolute_links_and_SourceLink()
    {
        const string Url = "https://example.org/team/grammars";
        workshop.CopyClone("published");
        workshop.Succeed("published", "pack", "src/AttributeGrammars", "-o", "out", "-p:PackageVersion=1.0.0", "-p:RunAnalyzers=false", $"-p:RepositoryUrl={Url}.git", "-p:RepositoryCommit=abc123");
        using var package = ZipFile.OpenRead(workshop.PathOf("published/out/AttributeGrammars.1.0.0.nupkg"));
        var links = Regex.Matches(TextOf(package, "README.md"), @"\]\((.*?)\)").Select(link => link.Groups[1].Value);
        Assert.Equal([$"{Url}/blob/abc123/README.md#manual", Url], links);
        Assert.Contains($"<projectUrl>{Url}</projectUrl>", TextOf(package, "AttributeGrammars.nuspec"), StringComparison.Ordinal);
        var map = JsonNode.Parse(DebugInformation("published/out/AttributeGrammars.1.0.0.snupkg")[SourceLink].Single())!;
        Assert.Equal($"{Url}/raw/abc123/*", (string?)map["documents"]!["/_/*"]);

        package.ExtractToDirectory(workshop.PathOf("linked/package"));
        workshop.WriteProject(
            "linked/Linked.csproj",
            "<TargetFramework>net10.0</TargetFramework>",
            """<ItemGroup><Reference Include="package/lib/net10.0/AttributeGrammars.dll" /><Analyzer Include="package/analyzers/dotnet/cs/*.dll" /></ItemGroup>""");
        workshop.Write("linked/Lonely.cs", "[AttributeGrammars.Nonterminal] abstract partial class Lonely;");
        Assert.Contains($"({Url}/blob/abc123/docs/diagnostics.md#atg0012)", workshop.Succeed("linked", "build"), StringComparison.Ordinal);
    }

    [Needs("gcc")]
    public void A_strict_library_builds_for_every_target_and_runs_in_a_native_program()
    {
        const string Folder = "my C# work";
        workshop.Write($"{Folder}/.editorconfig", "root = true\n[*.cs]\n" + string.Concat(((string[])["IDE0051", "IDE0052", "IDE0060"]).Select(id => $"dotnet_diagnostic.{id}.severity = warning\n")));
        workshop.WriteProject($"{Folder}/Library/Library.csproj", $"<TargetFrameworks>net10.0;net8.0;netstandard2.0;net48</TargetFrameworks>{Strict}", workshop.PackageReference);
        workshop.Write($"{Folder}/Library/Scheduled.cs", Showcase.Scheduled.ReplaceLineEndings("\r\n"), Encoding.Unicode);
        workshop.Write($"{Folder}/Library/On demand.cs", Showcase.OnDemand);
        workshop.Write($"{Folder}/Library/Incremental.cs", Showcase.Incremental);
        workshop.Write($"{Folder}/Library/Extensible.cs", Showcase.Extensible);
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
        Assert.DoesNotContain("diagnostics.md", output, StringComparison.Ordinal);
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
        Assert.Equal("42", workshop.Succeed("beside", "run", "-c", "Release", "-p:RunAnalyzers=false"));
    }

    private static string TextOf(ZipArchive package, string name)
    {
        using var reader = new StreamReader(package.GetEntry(name)!.Open());
        return reader.ReadToEnd();
    }

    /// <summary>What the library's symbols hold besides positions, by its kind.</summary>
    private ILookup<Guid, byte[]> DebugInformation(string symbolPackage)
    {
        using var package = ZipFile.OpenRead(workshop.PathOf(symbolPackage));
        using var bytes = new MemoryStream();
        package.GetEntry("lib/net10.0/AttributeGrammars.pdb")!.Open().CopyTo(bytes);
        using var symbols = MetadataReaderProvider.FromPortablePdbImage([.. bytes.ToArray()]);
        var reader = symbols.GetMetadataReader();
        Assert.Contains(reader.Documents, document => reader.GetString(reader.GetDocument(document).Name).EndsWith("/src/AttributeGrammars/Trees/Tree.cs", StringComparison.Ordinal));
        return reader.CustomDebugInformation.Select(reader.GetCustomDebugInformation).ToLookup(item => reader.GetGuid(item.Kind), item => reader.GetBlobBytes(item.Value));
    }
}
