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
    public FileSystemWatcher Watch(string pattern, Action<string> changed)
    {
        var watcher = new FileSystemWatcher(Path) { IncludeSubdirectories = IsWorkspace };
        watcher.Created += Tell;
        watcher.Changed += Tell;
        watcher.Deleted += (_, deleted) => changed(deleted.FullPath);
        watcher.Renamed += (_, renamed) => changed(renamed.FullPath);
        watcher.Error += (_, _) => changed(Path);
        watcher.EnableRaisingEvents = true;
        return watcher;

        void Tell(object sender, FileSystemEventArgs change)
        {
            var isNewFolder = change.ChangeType == WatcherChangeTypes.Created && Directory.Exists(change.FullPath);
            if (isNewFolder || Matches(pattern, System.IO.Path.GetFileName(change.FullPath.AsSpan())))
            {
                changed(change.FullPath);
            }
        }
    }

    private static bool Matches(string pattern, ReadOnlySpan<char> name) =>
        FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: !OperatingSystem.IsLinux());
}
