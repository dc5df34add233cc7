using System.Diagnostics;
using System.Text;

namespace AttributeGrammars.Tests.Projects;

/// <summary>A folder outside the checkout, with a copy of the product's source and the packages packed from it.</summary>
public sealed class Workshop : IDisposable
{
    /// <summary>The collection, and the value of the Category trait, of the tests that run the SDK.</summary>
    public const string Name = "Projects";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);
    private static readonly string[] SourceFolders = ["src", "templates"];
    private static readonly string[] RestoredPackages =
        ["attributegrammars", "attributegrammars.languageserver", "sample.formulas", "sample.shorthands", "sample.costs"];

    /// <summary>All builds share it, since a compiler that starts cold takes several times as long.</summary>
    private readonly string compilerServer = NewCompilerServer();

    public Workshop()
    {
        CopyClone("clone");
        Succeed("clone", "pack", "templates/Packages.slnf", "-c", "Release", "-o", PathOf("feed"), $"-p:PackageVersion={Version}", "-p:RunAnalyzers=false");
        Write("nuget.config", $"""<configuration><packageSources><add key="workshop" value="{PathOf("feed")}" /></packageSources></configuration>""");
    }

    public string Root { get; } = Directory.CreateTempSubdirectory("grammars").FullName;

    /// <summary>New in each run, since NuGet never unpacks a version twice.</summary>
    public string Version { get; } = $"0.0.0-test{Guid.NewGuid():N}"[..18];

    public string PackageReference => $"""<ItemGroup><PackageReference Include="AttributeGrammars" Version="{Version}" /></ItemGroup>""";

    /// <summary>A name for SharedCompilationId. The server starts with its first build.</summary>
    public static string NewCompilerServer() => $"grammars{Guid.NewGuid():N}"[..20];

    public void StopCompilerServer(string name)
    {
        var sdk = Succeed("clone", "msbuild", "src/AttributeGrammars.Core", "-getProperty:RoslynTargetsPath");
        Succeed("clone", Path.Combine(sdk, "bincore", "VBCSCompiler.dll"), "-shutdown", $"-pipename:{name}");
    }

    public void CopyClone(string folder)
    {
        var nested = SourceFolders.SelectMany(source => Directory.GetFiles(Path.Combine(Repository.Root, source), "*", SearchOption.AllDirectories));
        var files = Directory.GetFiles(Repository.Root).Concat(nested)
            .Select(file => Path.GetRelativePath(Repository.Root, file)).Where(file => !file.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj" or ".git"));
        foreach (var file in files)
        {
            Write(Path.Combine(folder, file), File.ReadAllText(Path.Combine(Repository.Root, file)));
        }
    }

    public string PathOf(string path) => Path.Combine(Root, path);

    public void Write(string path, string text, Encoding? encoding = null)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(path))!);
        File.WriteAllText(PathOf(path), text, encoding ?? new UTF8Encoding(false));
    }

    public void WriteProject(string path, string properties, string rest) =>
        Write(path, $"""<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><Nullable>enable</Nullable><ImplicitUsings>enable</ImplicitUsings><NuGetAudit>false</NuGetAudit>{properties}</PropertyGroup>{rest}</Project>""");

    public ProcessStartInfo Command(string program, string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = PathOf(folder), RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList().ForEach(name => start.Environment.Remove(name));

        // Nothing may outlive the tests.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["SharedCompilationId"] = compilerServer;
        start.Environment["DOTNET_TieredPGO"] = "0";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        return start;
    }

    public (int Code, string Output) Run(string program, string folder, params string[] arguments)
    {
        using var process = Process.Start(Command(program, folder, arguments))!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{program} {string.Join(' ', arguments)}");
        }

        return (process.ExitCode, (output.Result + errors.Result).Trim());
    }

    public string Succeed(string folder, params string[] arguments)
    {
        var (code, output) = Run("dotnet", folder, arguments);
        Assert.True(code == 0, output);
        return output;
    }

    public void Dispose()
    {
        StopCompilerServer(compilerServer);
        var packages = Succeed("", "nuget", "locals", "global-packages", "--list").Split(": ", 2)[1];
        foreach (var folder in RestoredPackages.Select(package => Path.Combine(packages, package, Version)).Append(Root).Where(Directory.Exists))
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}

[CollectionDefinition(Workshop.Name)]
public sealed class WorkshopUsers : ICollectionFixture<Workshop>;
