using AttributeGrammars.Generator;
using AttributeGrammars.Tool.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.MSBuild;

namespace AttributeGrammars.Tool.Loading;

/// <summary>Asks MSBuild what the compiler would be given. Nothing is built.</summary>
internal static class ProjectLoader
{
    /// <exception cref="UsageException">The project can't be loaded, or can't have a grammar.</exception>
    public static async Task<Compilation> LoadAsync(string path, TextWriter progress, CancellationToken cancellation)
    {
        var name = Path.GetFileName(path);
        await progress.WriteLineAsync($"Loading {name}");
        using var workspace = MSBuildWorkspace.Create();
        workspace.LoadMetadataForReferencedProjects = true;
        Project project;
        try
        {
            project = await workspace.OpenProjectAsync(path, new Steps(path, progress), cancellation);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            throw new UsageException($"Can't load {name}: {exception.Message}");
        }

        // This tool reads the grammar itself, and the project's own generator may be of another version.
        var ours = typeof(GrammarGenerator).Assembly.GetName().Name;
        var others = project.AnalyzerReferences.Where(reference => Path.GetFileNameWithoutExtension(reference.FullPath) != ours);
        project = project.WithAnalyzerReferences(others);
        var compilation = (await project.GetCompilationAsync(cancellation))!;
        var hasFramework = compilation.ObjectType.TypeKind != TypeKind.Error;
        if (hasFramework && compilation.GetTypeByMetadataName("AttributeGrammars.Rules") is not null)
        {
            return compilation;
        }

        var failure = workspace.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Kind == WorkspaceDiagnosticKind.Failure)?.Message;
        throw new UsageException(
            project.OutputFilePath is null && failure is not null ? $"Can't load {name}: {failure}"
            : !IsRestored(project) ? $"{name} has not been restored. Run: dotnet restore \"{path}\""
            : failure is not null ? $"Can't load {name}: {failure}"
            : $"{name} doesn't reference AttributeGrammars. If it should, add the package and run dotnet restore.");
    }

    /// <summary>A restore leaves its file in some folder above the intermediate output.</summary>
    private static bool IsRestored(Project project)
    {
        var folder = Path.GetDirectoryName(project.CompilationOutputInfo.AssemblyPath);
        while (folder is not null && !File.Exists(Path.Combine(folder, "project.assets.json")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder is not null;
    }

    /// <summary>Names each other project as it is reached. Unlike <see cref="Progress{T}"/>, it does so at once and in order.</summary>
    private sealed class Steps(string path, TextWriter progress) : IProgress<ProjectLoadProgress>
    {
        private readonly HashSet<string> seen = [path];

        public void Report(ProjectLoadProgress value)
        {
            if (seen.Add(value.FilePath))
            {
                progress.WriteLine($"Loading {Path.GetFileName(value.FilePath)}");
            }
        }
    }
}
