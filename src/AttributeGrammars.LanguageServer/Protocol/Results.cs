namespace AttributeGrammars.Editors;

// What the server sends. The names are those of the specification, and a null is left out.

internal sealed record Diagnostic(Range Range, string Message, int Severity, string? Code = null);

internal sealed record PublishDiagnosticsParams(string Uri, int? Version, List<Diagnostic> Diagnostics);

internal sealed record DocumentDiagnosticReport(List<Diagnostic> Items, string Kind = "full");

internal sealed record LogMessageParams(int Type, string Message);

internal sealed record MarkupContent(string Kind, string Value);

internal sealed record Hover(MarkupContent Contents, Range Range);

internal sealed record CompletionList(bool IsIncomplete, List<CompletionItem> Items);

internal sealed record CompletionItem(string Label, int? Kind, TextEdit? TextEdit);

internal sealed record TextEdit(Range Range, string NewText);

internal sealed record TextDocumentEdit(TextDocumentIdentifier TextDocument, List<TextEdit> Edits);

internal sealed record WorkspaceEdit(Dictionary<string, List<TextEdit>>? Changes, List<TextDocumentEdit>? DocumentChanges);

internal sealed record DocumentHighlight(Range Range, int Kind);

internal sealed record DocumentSymbol(string Name, int Kind, Range Range, Range SelectionRange, List<DocumentSymbol> Children);

internal sealed record SymbolInformation(string Name, int Kind, Location Location, string? ContainerName);

internal sealed record FoldingRange(int StartLine, int EndLine, string? Kind);

internal sealed record SelectionRange(Range Range, SelectionRange? Parent);

internal sealed record SemanticTokens(List<int> Data);
