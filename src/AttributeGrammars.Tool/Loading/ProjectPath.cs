using AttributeGrammars.Tool.Support;

namespace AttributeGrammars.Tool.Loading;

/// <summary>Finds the project that an argument names.</summary>
internal static class ProjectPath
{
    /// <exception cref="UsageException">It names no project, or several.</exception>
    public static string Resolve(string argument)
    {
        if (File.Exists(argument))
        {
            return argument.EndsWith(".csproj", StringComparison.OrdinalIgnoreCase)
                ? Path.GetFullPath(argument)
                : throw new UsageException($"{argument} is not a C# project. Name a .csproj file or its folder.");
        }

        if (!Directory.Exists(argument))
        {
            throw new UsageException($"{argument} does not exist. Name a .csproj file or its folder.");
        }

        var folder = Path.GetFullPath(argument);
        return Directory.GetFiles(folder, "*.csproj", new EnumerationOptions()) switch
        {
            [var only] => only,
            [] => throw new UsageException($"{folder} has no .csproj file. Name a project or its folder."),
            var several => throw new UsageException($"{folder} has several projects. Name one: {Names(several)}."),
        };

        static string Names(string[] paths) => string.Join(", ", paths.Select(Path.GetFileName).Order());
    }
}
