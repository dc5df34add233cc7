using System.Text.Json.Nodes;

namespace AttributeGrammars.Editors;

/// <summary>One client's conversation, from <c>initialize</c> to <c>shutdown</c>: what each method does.</summary>
internal sealed class Session
{
    private readonly Language language;
    private readonly Connection connection;
    private readonly Workspace workspace;
    private readonly Bindings bindings;
    private ClientSupport client = new(default);

    // Both are null until the client has sent initialize.
    private DiagnosticPublisher? publisher;
    private DiskWatcher? watcher;

    /// <summary>Whether a message has come after that. Until then the server may send nothing of its own accord.</summary>
    private bool isClientReady;

    public Session(Language language, Connection connection)
    {
        (this.language, this.connection, workspace, bindings) = (language, connection, new(language, connection.Log), new(language));
        connection.Objection = ObjectionTo;
        HandleLifetime();
        HandleFiles();
        HandleSyntax();
        HandleMeaning();
    }

    public bool IsShutDown { get; private set; }

    /// <summary>Sends the diagnostics that the changes so far call for.</summary>
    public void Publish()
    {
        if (isClientReady && !IsShutDown)
        {
            watcher!.Watch(workspace.Folders);
            publisher!.Publish();
        }
    }

    public void Close() => watcher?.Watch([]);

    private RequestException? ObjectionTo(string method)
    {
        var (isInitialized, initializes) = (publisher is not null, method == "initialize");
        isClientReady |= isInitialized;
        return IsShutDown ? new(ErrorCode.InvalidRequest, "The server has been shut down.")
            : isInitialized && initializes ? new(ErrorCode.InvalidRequest, "The server has been initialized already.")
            : !isInitialized && !initializes ? new(ErrorCode.ServerNotInitialized, "The first request must be initialize.")
            : null;
    }

    private void HandleLifetime()
    {
        connection.OnRequest<InitializeParams>("initialize", (parameters, _) => Initialize(parameters));
        connection.OnNotification<NoParams>("initialized", _ => watcher!.AskClient());
        connection.OnRequest<NoParams>("shutdown", (_, _) =>
        {
            IsShutDown = true;
            return null;
        });
    }

    private JsonObject Initialize(InitializeParams parameters)
    {
        client = new(parameters.Capabilities);
        var root = parameters.RootUri ?? (parameters.RootPath is { } path ? FileUris.UriOf(path) : null);
        var folders = parameters.WorkspaceFolders is [_, ..] named ? named : root is null ? [] : [new WorkspaceFolder(root)];
        Array.ForEach(folders, folder => workspace.AddFolder(folder.Uri));
        publisher = new(language, workspace, connection, client);
        watcher = new(language.Files?.Pattern, connection, client, NoteChangeOnDisk);
        return new() { ["capabilities"] = Capabilities.Of(language, client, publisher.IsPulled) };
    }

    private void HandleFiles()
    {
        connection.OnNotification<DidOpenTextDocumentParams>("textDocument/didOpen", opened =>
            publisher!.NoteEdit(workspace.Open(opened.TextDocument.Uri, opened.TextDocument.Text, opened.TextDocument.Version)));
        connection.OnNotification<DidChangeTextDocumentParams>("textDocument/didChange", Change);
        connection.OnNotification<TextDocumentParams>("textDocument/didClose", closed =>
        {
            workspace.Close(closed.TextDocument.Uri);
            publisher!.NoteOtherChange();
        });
        connection.OnNotification<DidChangeWatchedFilesParams>("workspace/didChangeWatchedFiles", watched =>
            watched.Changes.Select(change => FileUris.PathOf(change.Uri)).OfType<string>().ToList().ForEach(NoteChangeOnDisk));
        connection.OnNotification<DidChangeWorkspaceFoldersParams>("workspace/didChangeWorkspaceFolders", changed =>
        {
            Array.ForEach(changed.Event.Removed, folder => workspace.RemoveFolder(folder.Uri));
            Array.ForEach(changed.Event.Added, folder => workspace.AddFolder(folder.Uri));
            publisher!.NoteOtherChange();
        });
    }

    private void Change(DidChangeTextDocumentParams changed)
    {
        var file = workspace.Opened(changed.TextDocument.Uri);
        file.Version = changed.TextDocument.Version;
        publisher!.NoteEdit(file);
        foreach (var change in changed.ContentChanges)
        {
            var (start, end) = change.Range is { } range ? file.Text.StretchOf(range) : (0, file.Text.Length);
            file.Edit(start, end - start, change.Text);
        }
    }

    private void NoteChangeOnDisk(string path)
    {
        if (workspace.NoteChangeOnDisk(path))
        {
            publisher!.NoteOtherChange();
        }
    }

    private void HandleSyntax()
    {
        connection.OnRequest<TextDocumentParams>("textDocument/semanticTokens/full", (asked, cancellation) =>
            new Colouring(client).Of(FileOf(asked.TextDocument), 0, int.MaxValue, cancellation));
        connection.OnRequest<SemanticTokensRangeParams>("textDocument/semanticTokens/range", (asked, cancellation) =>
        {
            var file = FileOf(asked.TextDocument);
            var (start, end) = file.Text.StretchOf(asked.Range);
            return new Colouring(client).Of(file, start, end, cancellation);
        });
        connection.OnRequest<TextDocumentParams>("textDocument/foldingRange", (asked, cancellation) =>
            new Folding(FileOf(asked.TextDocument), cancellation).Ranges(client.MostFoldingRanges));
        connection.OnRequest<SelectionRangeParams>("textDocument/selectionRange", (asked, _) =>
            asked.Positions.Select(position => Selections.At(CaretAt(asked.TextDocument, position))).ToList());
        connection.OnRequest<DocumentFormattingParams>("textDocument/formatting", (asked, _) =>
            language.CanFormat ? Formatting.Of(FileOf(asked.TextDocument), asked.Options ?? new()) : null);
    }

    private void HandleMeaning()
    {
        connection.OnRequest<TextDocumentParams>("textDocument/diagnostic", (asked, _) =>
        {
            var file = FileOf(asked.TextDocument);
            return new DocumentDiagnosticReport(FileDiagnostics.ToShow(file, FileDiagnostics.All(file, language)));
        });
        OnCaret("textDocument/hover", (caret, _) => Hovers.At(caret, language, client));
        OnCaret("textDocument/completion", (caret, _) => new Completions(language, caret).List());
        OnCaret("textDocument/definition", (caret, _) => bindings.DefinitionAt(caret));
        OnCaret("textDocument/documentHighlight", bindings.HighlightsAt);
        OnCaret("textDocument/prepareRename", (caret, cancellation) => new Renaming(language, caret, cancellation).Prepare());
        connection.OnRequest<ReferenceParams>("textDocument/references", (asked, cancellation) =>
            bindings.ReferencesAt(CaretAt(asked.TextDocument, asked.Position), asked.Context?.IncludeDeclaration == true, cancellation));
        connection.OnRequest<RenameParams>("textDocument/rename", (asked, cancellation) =>
            new Renaming(language, CaretAt(asked.TextDocument, asked.Position), cancellation).To(asked.NewName, client));
        connection.OnRequest<TextDocumentParams>("textDocument/documentSymbol", (asked, cancellation) =>
        {
            var outline = new Outline(language, client.KnowsAllOutlineKinds(inWorkspace: false), cancellation);
            return client.NestsSymbols ? outline.Nested(FileOf(asked.TextDocument)) : outline.Flat([FileOf(asked.TextDocument)], query: "");
        });
        connection.OnRequest<WorkspaceSymbolParams>("workspace/symbol", (asked, cancellation) =>
        {
            var outline = new Outline(language, client.KnowsAllOutlineKinds(inWorkspace: true), cancellation);
            return outline.Flat(workspace.ReadableFiles(), asked.Query);
        });
    }

    private void OnCaret(string method, Func<Caret, CancellationToken, object?> answer) =>
        connection.OnRequest<TextDocumentPositionParams>(method, (asked, cancellation) =>
            answer(CaretAt(asked.TextDocument, asked.Position), cancellation));

    private SourceFile FileOf(TextDocumentIdentifier document) => workspace.Find(document.Uri).File;

    private Caret CaretAt(TextDocumentIdentifier document, Position position)
    {
        var (file, project) = workspace.Find(document.Uri);
        return new(file, project, position);
    }
}
