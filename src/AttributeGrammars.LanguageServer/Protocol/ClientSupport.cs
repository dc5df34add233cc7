using System.Text.Json;

namespace AttributeGrammars.Editors;

/// <summary>What a client has said that it supports. Anything that is missing or malformed counts as unsupported.</summary>
internal sealed class ClientSupport(JsonElement capabilities)
{
    public bool PullsDiagnostics => At("textDocument.diagnostic").ValueKind == JsonValueKind.Object;

    public bool RefreshesDiagnostics => Has("workspace.diagnostics.refreshSupport") || Has("workspace.diagnostic.refreshSupport");

    public bool WatchesFiles => Has("workspace.didChangeWatchedFiles.dynamicRegistration");

    public bool TakesVersionedEdits => Has("workspace.workspaceEdit.documentChanges");

    public bool PreparesRename => Has("textDocument.rename.prepareSupport");

    public bool NestsSymbols => Has("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport");

    public bool HoversOnlyInMarkdown => ListAt("textDocument.hover.contentFormat") is ["markdown"];

    public int MostFoldingRanges =>
        At("textDocument.foldingRange.rangeLimit") is { ValueKind: JsonValueKind.Number } limit && limit.TryGetInt32(out var most)
            ? most
            : int.MaxValue;

    public bool KnowsTokenType(string type) => ListAt("textDocument.semanticTokens.tokenTypes")?.Contains(type) != false;

    /// <summary>A client that lists its kinds must cope with any. The others know only those of the protocol's first version.</summary>
    public bool KnowsAllOutlineKinds(bool inWorkspace) =>
        ListAt(inWorkspace ? "workspace.symbol.symbolKind.valueSet" : "textDocument.documentSymbol.symbolKind.valueSet") is not null;

    private bool Has(string path) => At(path).ValueKind == JsonValueKind.True;

    private List<string>? ListAt(string path) =>
        At(path) is { ValueKind: JsonValueKind.Array } list ? [.. list.EnumerateArray().Select(item => item.ToString())] : null;

    private JsonElement At(string path) => path.Split('.').Aggregate(
        capabilities,
        (element, name) => element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var inner) ? inner : default);
}
