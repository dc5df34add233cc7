using System.Reflection;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Generator.Diagnostics;

/// <summary>Links into the manual. There are none unless the build was told where the repository is published.</summary>
internal static class HelpLinks
{
    private static readonly string? Files = typeof(HelpLinks).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .FirstOrDefault(metadata => metadata.Key == "RepositoryFilesUrl")?.Value;

    public static string? To(Problem problem) => Files is null ? null : $"{Files}/docs/diagnostics.md#{problem.Id().ToLowerInvariant()}";
}
