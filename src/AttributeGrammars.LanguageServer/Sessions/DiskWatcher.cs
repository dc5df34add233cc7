using System.Text.Json.Nodes;

namespace AttributeGrammars.Editors;

/// <summary>Learns of changes on the disk: from the client where that can tell, else from the operating system.</summary>
/// <param name="pattern">What the names of the files match. Null if none are read from the disk.</param>
/// <param name="connection">To the client.</param>
/// <param name="client">What that supports.</param>
/// <param name="changed">Told of a path, in turn with the messages.</param>
internal sealed class DiskWatcher(string? pattern, Connection connection, ClientSupport client, Action<string> changed)
{
    private const int CreatedOrDeleted = 1 | 4;

    /// <summary>Null for a folder that can't be watched, which is logged once.</summary>
    private readonly Dictionary<Folder, FileSystemWatcher?> watchers = [];

    public void AskClient()
    {
        if (pattern is null || !client.WatchesFiles)
        {
            return;
        }

        // A folder that is moved takes its files along, and only the folder is reported.
        JsonArray globs = new(
            new JsonObject { ["globPattern"] = $"**/{pattern}" },
            new JsonObject { ["globPattern"] = "**/*", ["kind"] = CreatedOrDeleted });
        var registration = new JsonObject
        {
            ["id"] = "files",
            ["method"] = "workspace/didChangeWatchedFiles",
            ["registerOptions"] = new JsonObject { ["watchers"] = globs },
        };
        connection.Ask("client/registerCapability", new JsonObject { ["registrations"] = new JsonArray(registration) });
    }

    /// <summary>Watches just these folders from now on.</summary>
    public void Watch(IEnumerable<Folder> folders)
    {
        List<Folder> own = [.. folders.Where(folder => !(folder.IsWorkspace && client.WatchesFiles))];
        foreach (var folder in watchers.Keys.Except(own).ToList())
        {
            watchers[folder]?.Dispose();
            watchers.Remove(folder);
        }

        foreach (var folder in own.Where(folder => Directory.Exists(folder.Path) && watchers.TryAdd(folder, null)))
        {
            connection.Try($"Watching {folder.Path}", () => watchers[folder] = folder.Watch(Post));

            // It was read before it was watched.
            changed(folder.Path);
        }
    }

    private void Post(string path) => connection.Post($"Reading {path}", () => changed(path));
}
