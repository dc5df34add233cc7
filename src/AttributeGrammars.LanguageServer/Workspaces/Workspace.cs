namespace AttributeGrammars.Editors;

/// <summary>The files that the server knows: those that are open, and for a language with several, those on the disk beside them.</summary>
/// <param name="language">Their language.</param>
/// <param name="log">Told of a file that can't be read.</param>
internal sealed class Workspace(Language language, Action<string> log)
{
    private readonly Dictionary<string, SourceFile> files = new(FileUris.PathComparer);
    private readonly HashSet<string> folders = new(FileUris.PathComparer);

    /// <summary>By folder, or by the file that stands alone.</summary>
    private Dictionary<object, Project> projects = [];

    /// <summary>Whether files may have come or gone since they were last sorted into projects.</summary>
    private bool isStale;

    public IEnumerable<Project> Projects => Refreshed().Values;

    /// <summary>Those whose files are read from the disk.</summary>
    public IEnumerable<Folder> Folders => Refreshed().Keys.OfType<Folder>();

    public void AddFolder(string uri) => isStale |= FileUris.PathOf(uri) is { } path && folders.Add(path);

    public void RemoveFolder(string uri) => isStale |= FileUris.PathOf(uri) is { } path && folders.Remove(path);

    public SourceFile Open(string uri, string text, int? version)
    {
        if (!files.TryGetValue(NameOf(uri), out var file))
        {
            files[NameOf(uri)] = file = new SourceFile(language, uri);
            isStale = true;
        }

        (file.Uri, file.IsOpen, file.Version) = (uri, true, version);
        file.Edit(0, file.Text.Length, text);
        return file;
    }

    public SourceFile Opened(string uri) => files.TryGetValue(NameOf(uri), out var file) && file.IsOpen ? file : throw NotOpen(uri);

    public void Close(string uri)
    {
        var file = Opened(uri);
        (file.IsOpen, file.Version, file.Stamp, isStale) = (false, null, null, true);
    }

    /// <summary>False if nothing at that path can matter, as when a build deletes its output.</summary>
    public bool NoteChangeOnDisk(string path)
    {
        // A stamp can miss a quick second change.
        files.GetValueOrDefault(path)?.Stamp = null;
        var matters = language.Files is { Pattern: var pattern } && (Folder.Matches(pattern, Path.GetFileName(path))
            || Directory.Exists(path) || files.Keys.Any(name => FileUris.IsInside(name, path)));
        isStale |= matters;
        return matters;
    }

    /// <summary>A file and its project, ready to be read.</summary>
    public (SourceFile File, Project Project) Find(string uri)
    {
        var all = Refreshed();
        var file = files.GetValueOrDefault(NameOf(uri)) ?? throw NotOpen(uri);
        var project = all[OwnerOf(file)];
        project.Link();
        return (file, project);
    }

    /// <summary>All files that have a tree, ready to be read.</summary>
    public IEnumerable<SourceFile> ReadableFiles() => Projects.SelectMany(project =>
    {
        project.Link();
        return project.Files.Where(file => file.RootIfAny is not null);
    });

    private static string NameOf(string uri) => FileUris.PathOf(uri) ?? uri;

    private static RequestException NotOpen(string uri) => new(ErrorCode.InvalidParams, $"{uri} is not open.");

    private Dictionary<object, Project> Refreshed()
    {
        if (isStale)
        {
            isStale = false;
            var read = language.Files is null ? [] : FoldersToRead();
            ReadDisk(read);
            var byOwner = files.Values.OrderBy(file => file.Name, StringComparer.Ordinal).ToLookup(OwnerOf);
            projects = byOwner.Select(members => members.Key).Union(read).ToDictionary(owner => owner, owner =>
            {
                var project = projects.GetValueOrDefault(owner) ?? new Project(language.Files);
                project.Files = [.. byOwner[owner]];
                return project;
            });
        }

        return projects;
    }

    private List<Folder> FoldersToRead() =>
    [
        .. folders.Select(path => new Folder(path, IsWorkspace: true))
            .Union(files.Values.Where(file => file.IsOpen).Select(OwnerOf).OfType<Folder>()),
    ];

    /// <summary>The innermost of the client's folders around a file, else its own.</summary>
    private object OwnerOf(SourceFile file)
    {
        if (language.Files is null || file.Path is null)
        {
            return file;
        }

        var around = folders.Where(folder => FileUris.IsInside(file.Path, folder)).MaxBy(folder => folder.Length);
        return new Folder(around ?? Path.GetDirectoryName(file.Path) ?? file.Path, IsWorkspace: around is not null);
    }

    /// <summary>Makes the closed files what they are on the disk.</summary>
    private void ReadDisk(List<Folder> read)
    {
        HashSet<SourceFile> present = [];
        foreach (var found in read.SelectMany(folder => folder.Files(language.Files!.Pattern)))
        {
            var file = files.GetValueOrDefault(found.FullName) ?? new SourceFile(language, FileUris.UriOf(found.FullName));
            if (file.IsOpen || TryRead(file, found))
            {
                present.Add(files[found.FullName] = file);
            }
        }

        foreach (var gone in files.Where(each => !each.Value.IsOpen && !present.Contains(each.Value)).ToList())
        {
            files.Remove(gone.Key);
        }
    }

    private bool TryRead(SourceFile file, FileInfo found)
    {
        try
        {
            if ((found.LastWriteTimeUtc, found.Length) is var stamp && stamp != file.Stamp)
            {
                file.Edit(0, file.Text.Length, File.ReadAllText(found.FullName));
                file.Stamp = stamp;
            }

            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            log($"{found.FullName} can't be read. {exception.Message}");
            return false;
        }
    }
}
