using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Results;

/// <summary>A user's file, as generated code names it. Under a path map the build's folder must not show there.</summary>
/// <param name="Mapped">The path as the compiler writes it to symbols.</param>
internal sealed record SourcePath(string Mapped)
{
    private static readonly char[] Separators = ['/', '\\'];

    /// <summary>
    /// The real path, if the compiler would take the mapped one for another: it resolves a relative one against the generated file,
    /// and on Windows one like <c>/_/A.cs</c> against a drive's root.
    /// </summary>
    private string? Real { get; init; }

    /// <summary>Where generated files lie if the build doesn't say.</summary>
    private string? BaseFolder { get; init; }

    public static SourcePath Of(FileLinePositionSpan position, SyntaxTree tree, SourceReferenceResolver? resolver)
    {
        var beside = position.HasMappedPath ? tree.FilePath : null;
        var mapped = position.Path.Length == 0 ? "" : resolver?.NormalizePath(position.Path, beside) ?? position.Path;
        if (resolver is null || mapped.Length == 0 || (IsRooted(mapped) && resolver.NormalizePath(mapped, tree.FilePath) == mapped))
        {
            return new(mapped);
        }

        var baseFolder = (resolver as SourceFileResolver)?.BaseDirectory;
        return new(mapped) { Real = new SourceFileResolver([], baseFolder).NormalizePath(position.Path, beside), BaseFolder = baseFolder };
    }

    /// <summary>The path for a <c>#line</c> directive, or null if none can name the file.</summary>
    /// <param name="outputFolder">Where the compiler places the files of all generators, if that is known.</param>
    public string? InDirective(string? outputFolder)
    {
        var path = Real is { } real && (outputFolder ?? BaseFolder) is { } folder ? FromGeneratedFile(folder, real) : Mapped;

        // The directive has no escapes.
        return path.Length > 0 && path.IndexOfAny(['"', '\r', '\n', '\u0085', '\u2028', '\u2029']) < 0 ? path : null;
    }

    private static bool IsRooted(string path) => path is ['/' or '\\', ..] or [_, ':', ..];

    /// <summary>The compiler resolves this to the real path, and maps that as it does for the user's own code.</summary>
    private static string FromGeneratedFile(string outputFolder, string file)
    {
        // One for the generator's assembly, and one for its type.
        const int FoldersBelowOutput = 2;
        var from = outputFolder.Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        var to = file.Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        var shared = from.Zip(to, (one, other) => one == other).TakeWhile(isSame => isSame).Count();
        var isOtherDrive = shared == 0 && file[0] != '/';
        var upwards = Enumerable.Repeat("..", from.Length - shared + FoldersBelowOutput);
        return isOtherDrive ? file : string.Join("/", upwards.Concat(to.Skip(shared)));
    }
}
