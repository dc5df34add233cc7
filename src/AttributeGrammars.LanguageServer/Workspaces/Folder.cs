using System.IO.Enumeration;

namespace AttributeGrammars.Editors;

/// <summary>A folder whose files are under one root.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="IsWorkspace">Whether the client named it. Else it only holds an open file, and its subfolders don't count.</param>
internal sealed record Folder(string Path, bool IsWorkspace)
{
    /// <summary>The files that match a pattern. A hidden folder has none, and a link to a folder could lead in a circle.</summary>
    public List<FileInfo> Files(string pattern)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = IsWorkspace, AttributesToSkip = FileAttributes.Hidden };
        try
        {
            return
            [
                .. new FileSystemEnumerable<FileInfo>(Path, (ref entry) => (FileInfo)entry.ToFileSystemInfo(), options)
                {
                    ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && Matches(pattern, entry.FileName),
                    ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
                },
            ];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>Tells, on some other thread, of each path at which files may have come, changed or gone.</summary>
    public FileSystemWatcher Watch(Action<string> changed)
    {
        var watcher = new FileSystemWatcher(Path) { IncludeSubdirectories = IsWorkspace };
        watcher.Created += (_, created) => changed(created.FullPath);
        watcher.Changed += (_, written) => changed(written.FullPath);
        watcher.Deleted += (_, deleted) => changed(deleted.FullPath);
        watcher.Renamed += (_, renamed) => Array.ForEach([renamed.OldFullPath, renamed.FullPath], changed);
        watcher.Error += (_, _) => changed(Path);
        watcher.EnableRaisingEvents = true;
        return watcher;
    }

    public static bool Matches(string pattern, ReadOnlySpan<char> name) =>
        FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: !OperatingSystem.IsLinux());
}
