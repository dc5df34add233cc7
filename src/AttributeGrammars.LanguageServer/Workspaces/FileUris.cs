namespace AttributeGrammars.Editors;

/// <summary>Converts between URIs and paths. Clients escape different characters, so files are told apart by their paths.</summary>
internal static class FileUris
{
    private const string Scheme = "file:";

    public static StringComparison PathComparison =>
        OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    public static StringComparer PathComparer => StringComparer.FromComparison(PathComparison);

    /// <summary>Null for a text that is no file of this machine, such as one that was never saved.</summary>
    public static string? PathOf(string uri)
    {
        if (!uri.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var path = Uri.UnescapeDataString(uri[Scheme.Length..]);
        path = path.StartsWith("///", StringComparison.Ordinal) ? path[2..] : path;
        path = path.StartsWith("//localhost/", StringComparison.OrdinalIgnoreCase) ? path["//localhost".Length..] : path;
        path = OperatingSystem.IsWindows() && path is ['/', _, ':', ..] ? path[1..] : path;
        var hasHost = path.StartsWith("//", StringComparison.Ordinal) && !OperatingSystem.IsWindows();
        return hasHost || path.Contains('\0', StringComparison.Ordinal) || !Path.IsPathFullyQualified(path)
            ? null
            : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
    }

    public static string UriOf(string path)
    {
        var escaped = string.Join('/', path.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        return escaped switch
        {
            ['/', '/', ..] => Scheme + escaped,
            ['/', ..] => $"{Scheme}//{escaped}",
            _ => $"{Scheme}///{escaped}",
        };
    }

    public static bool IsInside(string path, string folder) =>
        path.StartsWith(Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar, PathComparison);
}
