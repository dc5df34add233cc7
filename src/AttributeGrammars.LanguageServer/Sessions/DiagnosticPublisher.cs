namespace AttributeGrammars.Editors;

/// <summary>Keeps the client's diagnostics current: pushes them, or tells a client that pulls them when to do so again.</summary>
internal sealed class DiagnosticPublisher(Language language, Workspace workspace, Connection connection, ClientSupport client)
{
    private readonly HashSet<SourceFile> edited = [];

    /// <summary>What each file had when it was last checked, and whether the client was left to pull that.</summary>
    private readonly Dictionary<SourceFile, (List<Diagnostic> Diagnostics, bool IsPulled)> known = [];

    private bool mustCheckAll = true;

    /// <summary>Whether the client pulls those of open files. If other files can change them, it must take a hint to pull again.</summary>
    public bool IsPulled => client.PullsDiagnostics && (language.Files is null || client.RefreshesDiagnostics);

    public void NoteEdit(SourceFile file) => edited.Add(file);

    /// <summary>Comes when files may have come or gone.</summary>
    public void NoteOtherChange() => mustCheckAll = true;

    public void Publish()
    {
        if (!mustCheckAll && edited.Count == 0)
        {
            return;
        }

        List<Project> projects = [.. workspace.Projects.Where(project => mustCheckAll || project.Files.Exists(edited.Contains))];
        foreach (var gone in mustCheckAll ? known.Keys.Except(projects.SelectMany(project => project.Files)).ToList() : [])
        {
            Update(gone, [], isPulled: false);
            known.Remove(gone);
        }

        var mustPullAgain = false;
        foreach (var project in projects.Where(_ => !IsPulled || language.Files is not null))
        {
            var isLinked = connection.Try("Making the root of the files", project.Link);

            // What the user is looking at goes first.
            foreach (var file in project.Files.OrderBy(file => !edited.Contains(file)))
            {
                mustPullAgain |= Update(file, Check(file, isLinked), IsPulled && file.IsOpen);
            }
        }

        mustCheckAll = false;
        edited.Clear();
        if (mustPullAgain)
        {
            connection.Ask("workspace/diagnostic/refresh", new NoParams());
        }
    }

    /// <summary>If the user's code throws, the syntax errors are still shown.</summary>
    private List<Diagnostic> Check(SourceFile file, bool isLinked)
    {
        List<Diagnostic> found = [];
        connection.Try($"Checking {file.Name}", () =>
        {
            found = FileDiagnostics.ToShow(file, FileDiagnostics.OfSyntax(file));
            found = isLinked ? FileDiagnostics.ToShow(file, FileDiagnostics.All(file, language)) : found;
        });
        return found;
    }

    /// <summary>True if the client must be told to pull them.</summary>
    private bool Update(SourceFile file, List<Diagnostic> diagnostics, bool isPulled)
    {
        var (before, wasPulled) = known.GetValueOrDefault(file, ([], false));
        var (pushedBefore, pushed) = (wasPulled ? [] : before, isPulled ? [] : diagnostics);
        known[file] = (diagnostics, isPulled);
        if (!pushed.SequenceEqual(pushedBefore) || (edited.Contains(file) && !isPulled))
        {
            connection.Notify("textDocument/publishDiagnostics", new PublishDiagnosticsParams(file.Uri, file.Version, pushed));
        }

        return isPulled && !edited.Contains(file) && !diagnostics.SequenceEqual(before);
    }
}
