using System.Text.Json.Nodes;

namespace AttributeGrammars.Editors;

/// <summary>What the server tells a client that it can do: what the grammar gives, and what the user's calls add.</summary>
internal static class Capabilities
{
    private const int IncrementalSync = 2;

    public static JsonObject Of(Language language, ClientSupport client, bool pullsDiagnostics)
    {
        var legend = new JsonObject
        {
            ["tokenTypes"] = new JsonArray([.. new Colouring(client).Legend.Select(type => JsonValue.Create(type))]),
            ["tokenModifiers"] = new JsonArray(),
        };
        var offered = new JsonObject
        {
            ["positionEncoding"] = "utf-16",
            ["textDocumentSync"] = new JsonObject { ["openClose"] = true, ["change"] = IncrementalSync },
            ["semanticTokensProvider"] = new JsonObject { ["legend"] = legend, ["full"] = true, ["range"] = true },
            ["foldingRangeProvider"] = true,
            ["selectionRangeProvider"] = true,
            ["completionProvider"] = new JsonObject { ["triggerCharacters"] = language.Completions.IsEmpty ? [] : new JsonArray(".") },
        };
        var (hasFolders, hasDefinitions) = (language.Files is not null, language.Definitions.Length > 0);
        var pulled = new JsonObject { ["interFileDependencies"] = hasFolders, ["workspaceDiagnostics"] = false };
        var folders = new JsonObject { ["supported"] = true, ["changeNotifications"] = true };
        OfferIf(pullsDiagnostics, "diagnosticProvider", pulled);
        OfferIf(hasFolders, "workspace", new JsonObject { ["workspaceFolders"] = folders });
        OfferIf(language.CanFormat, "documentFormattingProvider", true);
        OfferIf(language.Hovers.Length > 0, "hoverProvider", true);
        OfferIf(hasDefinitions, "definitionProvider", true);
        OfferIf(hasDefinitions, "referencesProvider", true);
        OfferIf(hasDefinitions, "documentHighlightProvider", true);
        OfferIf(hasDefinitions, "renameProvider", client.PreparesRename ? new JsonObject { ["prepareProvider"] = true } : true);
        OfferIf(language.Symbols.Length > 0, "documentSymbolProvider", true);
        OfferIf(language.Symbols.Length > 0, "workspaceSymbolProvider", true);
        return offered;

        void OfferIf(bool holds, string name, JsonNode options)
        {
            if (holds)
            {
                offered[name] = options;
            }
        }
    }
}
