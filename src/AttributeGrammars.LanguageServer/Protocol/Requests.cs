using System.Text.Json;
using System.Text.Json.Serialization;

namespace AttributeGrammars.Editors;

// What the client sends, as far as the server reads it. The names are those of the specification.

internal sealed record NoParams;

internal sealed record InitializeParams(
    JsonElement Capabilities = default, string? RootUri = null, string? RootPath = null, WorkspaceFolder[]? WorkspaceFolders = null);

internal sealed record WorkspaceFolder(string Uri);

internal sealed record DidChangeWorkspaceFoldersParams(WorkspaceFoldersChangeEvent Event);

internal sealed record WorkspaceFoldersChangeEvent(WorkspaceFolder[] Added, WorkspaceFolder[] Removed);

internal sealed record DidChangeWatchedFilesParams(FileEvent[] Changes);

internal sealed record FileEvent(string Uri);

internal sealed record DidOpenTextDocumentParams(TextDocumentItem TextDocument);

internal sealed record TextDocumentItem(string Uri, [property: JsonConverter(typeof(AnyTextConverter))] string Text, int? Version = null);

internal sealed record DidChangeTextDocumentParams(TextDocumentIdentifier TextDocument, TextDocumentContentChangeEvent[] ContentChanges);

internal sealed record TextDocumentContentChangeEvent([property: JsonConverter(typeof(AnyTextConverter))] string Text, Range? Range = null);

internal sealed record TextDocumentParams(TextDocumentIdentifier TextDocument);

internal sealed record TextDocumentPositionParams(TextDocumentIdentifier TextDocument, Position Position);

internal sealed record ReferenceParams(TextDocumentIdentifier TextDocument, Position Position, ReferenceContext? Context = null);

internal sealed record ReferenceContext(bool IncludeDeclaration = false);

internal sealed record RenameParams(TextDocumentIdentifier TextDocument, Position Position, string NewName);

internal sealed record SelectionRangeParams(TextDocumentIdentifier TextDocument, Position[] Positions);

internal sealed record SemanticTokensRangeParams(TextDocumentIdentifier TextDocument, Range Range);

internal sealed record DocumentFormattingParams(TextDocumentIdentifier TextDocument, FormattingOptions? Options = null);

internal sealed record FormattingOptions(int TabSize = 4, bool InsertSpaces = true);

internal sealed record WorkspaceSymbolParams(string Query = "");
