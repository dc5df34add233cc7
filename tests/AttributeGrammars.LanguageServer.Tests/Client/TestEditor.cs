using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace AttributeGrammars.Tests.Editors;

/// <summary>A client that keeps texts as an editor does. In a text that is opened, <c>‸</c> marks the caret.</summary>
public sealed partial class TestEditor(Func<Stream, Stream, CancellationToken, Task<int>> run) : ProtocolClient(run)
{
    public const string Main = "file:///nowhere/main";

    private readonly Dictionary<string, string> texts = [];
    private int version;

    public JsonNode Capabilities { get; private set; } = new JsonObject();

    /// <summary>The file that was last opened or edited.</summary>
    public string Uri { get; private set; } = Main;

    public string Text => texts[Uri];

    public int Caret { get; set; }

    public object Document => new { textDocument = new { uri = Uri } };

    public object AtCaret => new { textDocument = new { uri = Uri }, position = PositionOf(Caret), context = new { includeDeclaration = true } };

    /// <summary>The log so far.</summary>
    public string Log => string.Join('\n', Unread.Where(each => (string?)each["method"] == "window/logMessage").Select(each => each["params"]!["message"]));

    [GeneratedRegex("\r\n|\r|\n")]
    private static partial Regex LineBreak { get; }

    public static TestEditor For<T>(LanguageServer<T> server, string capabilities = "{}", string? rootUri = null)
        where T : class
    {
        var editor = new TestEditor(server.RunAsync);
        editor.Capabilities = editor.Request("initialize", new { capabilities = JsonNode.Parse(capabilities), rootUri })!["capabilities"]!;
        editor.Notify("initialized", new { });
        return editor;
    }

    public static TestEditor With<T>(LanguageServer<T> server, string text, string capabilities = "{}")
        where T : class
    {
        var editor = For(server, capabilities);
        editor.Open(text);
        return editor;
    }

    public void Open(string marked, string uri = Main)
    {
        (Uri, Caret, texts[uri]) = (uri, marked.IndexOf('‸', StringComparison.Ordinal), marked.Replace("‸", "", StringComparison.Ordinal));
        Notify("textDocument/didOpen", new { textDocument = new { uri, languageId = "test", version = ++version, text = Text } });
    }

    public void SwitchTo(string uri) => Uri = uri;

    public void Edit(int start, int length, string text)
    {
        var change = new { range = new { start = PositionOf(start), end = PositionOf(start + length) }, text };
        Notify("textDocument/didChange", new { textDocument = new { uri = Uri, version = ++version }, contentChanges = new[] { change } });
        texts[Uri] = Text.Remove(start, length).Insert(start, text);
    }

    public void Replace(string old, string text) => Edit(Text.IndexOf(old, StringComparison.Ordinal), old.Length, text);

    /// <summary>Returns when the server has handled all that was sent, and has published what follows from it.</summary>
    public void Settle() => Request("workspace/symbol", new { query = "nothing is called this" });

    /// <summary>The last that were pushed for a file, as <c>text: message</c>. Null if none were since the last call.</summary>
    public string[]? Pushed(string? uri = null)
    {
        Settle();
        var all = Unread.FindAll(each => (string?)each["method"] == "textDocument/publishDiagnostics" && (string?)each["params"]!["uri"] == (uri ?? Uri));
        Unread.RemoveAll(all.Contains);
        return all.Count == 0 ? null : Shown(all[^1]["params"]!["diagnostics"]!, uri ?? Uri);
    }

    public string[] Pulled() => Shown(Request("textDocument/diagnostic", Document)!["items"]!, Uri);

    public string? Hover() => (string?)Request("textDocument/hover", AtCaret)?["contents"]!["value"];

    /// <summary>The names, and then the keywords, each sorted.</summary>
    public (string Names, string Keywords) Completion()
    {
        var items = Request("textDocument/completion", AtCaret)!["items"]!.AsArray().ToLookup(item => (int?)item!["kind"] == 14, item => (string)item!["label"]!);
        return (string.Join(' ', items[false].Order(StringComparer.Ordinal)), string.Join(' ', items[true].Order(StringComparer.Ordinal)));
    }

    /// <summary>The text with brackets around each range that a request at the caret gives.</summary>
    public string Marked(string method) => Applied(Request($"textDocument/{method}", AtCaret)!.AsArray().Select(each => (each!["range"]!, $"«{TextOf(each["range"]!)}»")));

    public object RenameTo(string newName) => new { textDocument = new { uri = Uri }, position = PositionOf(Caret), newName };

    public string Renamed(string newName) => Applied(Request("textDocument/rename", RenameTo(newName))!["changes"]![Uri]!);

    public string Applied(JsonNode edits) => Applied(edits.AsArray().Select(edit => (edit!["range"]!, (string)edit["newText"]!)));

    public string TextOf(JsonNode range) => Text[IndexOf(range["start"]!)..IndexOf(range["end"]!)];

    /// <summary>The semantic tokens, as <c>type:text</c>.</summary>
    public List<string> Colours(JsonNode? tokens = null)
    {
        var types = Capabilities["semanticTokensProvider"]!["legend"]!["tokenTypes"]!;
        var (line, column, lines) = (0, 0, LineBreak.Split(Text));
        var data = (tokens ?? Request("textDocument/semanticTokens/full", Document)!)["data"]!.AsArray().Select(number => (int)number!);
        return [.. data.Chunk(5).Select(token =>
        {
            (line, column) = (line + token[0], token[0] == 0 ? column + token[1] : token[1]);
            return $"{types[token[3]]}:{lines[line].Substring(column, token[2])}";
        })];
    }

    public object PositionOf(int index)
    {
        var breaks = LineBreak.Matches(Text[..index]);
        return new { line = breaks.Count, character = index - (breaks.Count == 0 ? 0 : breaks[^1].Index + breaks[^1].Length) };
    }

    private static int IndexOf(JsonNode position, string text)
    {
        var before = (int)position["line"]! == 0 ? null : LineBreak.Matches(text)[(int)position["line"]! - 1];
        return (before?.Index + before?.Length ?? 0) + (int)position["character"]!;
    }

    private int IndexOf(JsonNode position) => IndexOf(position, Text);

    private string Applied(IEnumerable<(JsonNode Range, string Text)> edits) => edits
        .OrderByDescending(edit => IndexOf(edit.Range["start"]!))
        .Aggregate(Text, (text, edit) => text[..IndexOf(edit.Range["start"]!)] + edit.Text + text[IndexOf(edit.Range["end"]!)..]);

    private string[] Shown(JsonNode diagnostics, string uri) =>
    [
        .. from each in diagnostics.AsArray()
           let text = texts.GetValueOrDefault(uri)
           let underlined = text?[IndexOf(each["range"]!["start"]!, text)..IndexOf(each["range"]!["end"]!, text)]
           select $"{underlined}: {each["message"]}",
    ];
}
