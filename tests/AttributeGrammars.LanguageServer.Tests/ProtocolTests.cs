using System.Text;
using System.Text.Json.Nodes;
using AttributeGrammars.Tests.Editors.Modules;

namespace AttributeGrammars.Tests.Editors;

public class ProtocolTests
{
    [Fact]
    public async Task A_server_lives_from_initialize_to_shutdown()
    {
        using var client = new ProtocolClient(Module.Server().RunAsync);
        var anyRequest = new { query = "" };
        Assert.Equal(-32002, client.Failure("workspace/symbol", anyRequest).Code);
        client.Request("initialize", new { });
        Assert.Equal(-32600, client.Failure("initialize", new { }).Code);

        client.SendContent("""{"jsonrpc":"2.0","id":99,"method":"shutdown"}""");
        Assert.Equal("""{"jsonrpc":"2.0","id":99,"result":null}""", client.ResponseTo(99).ToJsonString());
        Assert.Equal(-32600, client.Failure("workspace/symbol", anyRequest).Code);

        client.SendContent("""{"jsonrpc":"2.0","method":"exit"}""");
        Assert.Equal(0, await client.Exit);
    }

    [Theory]
    [InlineData(",\"params\":null")]
    [InlineData(",\"params\":[]")]
    [InlineData(",\"params\":{}")]
    public async Task All_is_answered_though_the_input_ends_at_once(string noParameters)
    {
        string[] messages = ["\"id\":1,\"method\":\"initialize\",\"params\":{}", $"\"id\":\"b\",\"method\":\"shutdown\"{noParameters}"];
        var framed = messages.Select(message => $"{{\"jsonrpc\":\"2.0\",{message}}}").Select(json => $"Content-Length: {json.Length}\r\n\r\n{json}");
        using var output = new MemoryStream();
        Assert.Equal(0, await Module.Server().RunAsync(new MemoryStream(Encoding.UTF8.GetBytes(string.Concat(framed))), output));
        Assert.Contains("""{"jsonrpc":"2.0","id":"b","result":null}""", Encoding.UTF8.GetString(output.ToArray()), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Content-Length: 33\r\n\r\n{\"jsonrpc\":\"2.0\",\"method\":\"exit\"}")]
    [InlineData("Content-Length: 33\r\n\r\n{")]
    [InlineData("Content-Len")]
    public async Task An_end_without_shutdown_is_a_failure(string input) =>
        Assert.Equal(1, await Module.Server().RunAsync(new MemoryStream(Encoding.UTF8.GetBytes(input)), Stream.Null));

    [Fact]
    public async Task A_token_stops_the_server()
    {
        using var stop = new CancellationTokenSource();
        using var client = new ProtocolClient((input, output, _) => Module.Server().RunAsync(input, output, stop.Token));
        client.Request("initialize", new { });
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => client.Exit);
    }

    [Theory]
    [InlineData("{", -32700)]
    [InlineData("\u0001", -32700)]
    [InlineData("[]", -32600)]
    [InlineData("null", -32600)]
    [InlineData("{}", -32600)]
    [InlineData("", -32600)]
    [InlineData("""{"jsonrpc":"2.0","id":{},"method":"shutdown"}""", -32600)]
    [InlineData("""{"jsonrpc":"2.0","id":"x","method":7}""", -32600)]
    [InlineData("""{"jsonrpc":"2.0","id":"x","method":""}""", -32600)]
    [InlineData("""{"jsonrpc":"2.0","id":"x","method":"textDocument/hover","params":7}""", -32600)]
    [InlineData("""{"jsonrpc":"2.0","id":"x","method":"no/such"}""", -32601)]
    [InlineData("""{"jsonrpc":"2.0","id":"x","method":"$/no"}""", -32601)]
    [InlineData("""{"jsonrpc":"2.0","id":"x","method":"textDocument/hover"}""", -32602)]
    [InlineData("""{"jsonrpc":"2.0","id":"x","method":"textDocument/hover","params":[1,2,3]}""", -32602)]
    [InlineData("""{"jsonrpc":"2.0","id":"x","method":"textDocument/hover","params":{"textDocument":null,"position":"a"}}""", -32602)]
    [InlineData("""{"jsonrpc":"2.0","id":"x","method":"textDocument/foldingRange","params":{"textDocument":{"uri":"file:///never"}}}""", -32602)]
    public void A_bad_message_gets_an_error_and_the_server_goes_on(string content, int code)
    {
        using var editor = TestEditor.With(Module.Server(), "print ‸1;");
        editor.SendContent(content);
        Assert.Equal(code, (int)editor.Next(message => message["error"] is not null)["error"]!["code"]!);
        Assert.Equal("= 1", editor.Hover());
    }

    [Theory]
    [InlineData("""{"jsonrpc":"2.0","id":77,"result":null}""")]
    [InlineData("""{"jsonrpc":"2.0","id":null,"error":{"code":1,"message":""}}""")]
    [InlineData("""{"jsonrpc":"2.0","method":"no/such"}""")]
    [InlineData("""{"jsonrpc":"2.0","method":"$/cancelRequest","params":{"id":[]}}""")]
    [InlineData("""{"jsonrpc":"2.0","method":"$/progress","params":{"token":1}}""")]
    [InlineData("""{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{}}""")]
    [InlineData("""{"jsonrpc":"2.0","method":"textDocument/didClose","params":{"textDocument":{"uri":"never"}}}""")]
    [InlineData("""{"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":{"uri":"never"},"contentChanges":[]}}""")]
    public void A_bad_notification_or_response_gets_no_answer(string content)
    {
        using var editor = TestEditor.With(Module.Server(), "print ‸1;");
        editor.SendContent(content);
        Assert.Equal("= 1", editor.Hover());
        Assert.DoesNotContain(editor.Unread, message => message["method"] is null);
    }

    [Theory]
    [InlineData("Hello\n", 1)]
    [InlineData("x", 10_000)]
    [InlineData("Content-Length: many\r\n\r\n{}", 1)]
    [InlineData("Content-Length: -1\r\n\r\n", 1)]
    [InlineData("Content-Length: 2\r\nContent-Type: application/json; charset=klingon\r\n\r\n{}", 1)]
    public void After_bad_headers_the_next_message_is_found(string garbage, int times)
    {
        using var editor = TestEditor.With(Module.Server(), "print ‸1;");
        editor.SendRaw(string.Concat(Enumerable.Repeat(garbage, times)));
        Assert.Equal("= 1", editor.Hover());
        Assert.Equal(-32700, (int)Assert.Single(editor.Unread, message => message["error"] is not null)["error"]!["code"]!);
    }

    [Theory]
    [InlineData("Content-Type: application/vscode-jsonrpc; charset=utf-8\r\nContent-Length: 46\r\n")]
    [InlineData("Content-Length: 46\r\nContent-Type: application/vscode-jsonrpc; charset=utf8\r\n")]
    public void A_message_may_name_its_type_and_come_byte_by_byte(string headers)
    {
        using var editor = TestEditor.For(Module.Server());
        Array.ForEach(Encoding.UTF8.GetBytes(headers + "\r\n" + """{"jsonrpc":"2.0","id":777,"method":"shutdown"}"""), each => editor.SendRaw([each]));
        Assert.Null(editor.ResponseTo(777)["error"]);
        Assert.Empty(editor.Unread);
    }

    [Fact]
    public void A_message_past_64_MiB_is_refused_unread()
    {
        const int TooMany = (64 << 20) + 1;
        using var editor = TestEditor.With(Module.Server(), "print ‸1;");
        editor.SendRaw($"Content-Length: {TooMany}\r\n\r\n");
        Assert.Contains("67108864", (string)editor.Next(message => message["error"] is not null)["error"]!["message"]!, StringComparison.Ordinal);
        editor.SendRaw(new byte[TooMany]);
        Assert.Equal("= 1", editor.Hover());
    }

    [Fact]
    public void A_position_past_an_end_means_that_end()
    {
        using var editor = TestEditor.With(Module.Server(), "print a\r\nprint b");
        Change(editor, line: 0, character: 99, "x;");
        Change(editor, line: 99, character: 0, "y;");
        Assert.Equal(["ax is unknown", "by is unknown"], editor.Request("textDocument/diagnostic", editor.Document)!["items"]!.AsArray().Select(each => (string)each!["message"]!));
        Assert.Null(editor.Request("textDocument/hover", new { textDocument = new { uri = editor.Uri }, position = new { line = int.MaxValue, character = int.MaxValue } }));
    }

    [Fact]
    public void Half_a_character_is_text_too()
    {
        using var editor = TestEditor.For(Module.Server());
        editor.SendContent($$$$"""{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"{{{{editor.Uri}}}}","text":"\/*\ud83d\\\"*\/\nprint a;"}}}""");
        Assert.Equal("a is unknown", (string?)editor.Request("textDocument/diagnostic", editor.Document)!["items"]![0]!["message"]);
    }

    [Fact]
    public void A_function_that_throws_fails_one_request_and_is_logged()
    {
        var server = Module.Server()
            .Hover((Print _) => throw new OperationCanceledException("No hover."))
            .Diagnostics(_ => throw new InvalidOperationException("No check."));
        using var editor = TestEditor.With(server, "‸print 1");
        Assert.StartsWith(": Expected", Assert.Single(editor.Pushed()!), StringComparison.Ordinal);
        Assert.Equal((-32603, "textDocument/hover failed. No hover."), editor.Failure("textDocument/hover", editor.AtCaret));
        Assert.Equal(-32603, editor.Failure("textDocument/diagnostic", editor.Document).Code);
        Assert.Matches(@"(?s)No check\..*No hover\..* at ", editor.Log);

        editor.Caret = 6;
        Assert.Equal("= 1", editor.Hover());
    }

    [Fact]
    public void A_cancelled_request_is_answered_at_once_and_one_that_waits_never_runs()
    {
        var (entered, released, calls) = (new SemaphoreSlim(0), new SemaphoreSlim(0), 0);
        var server = Module.Server().Hover((Print _) =>
        {
            entered.Release();
            released.Wait();
            return $"call {++calls}";
        });
        using var editor = TestEditor.With(server, "‸print 1;");
        int[] ids = [editor.Begin("textDocument/hover", editor.AtCaret), editor.Begin("textDocument/hover", editor.AtCaret)];
        entered.Wait();

        editor.SendContent($$"""{"jsonrpc":"2.0","id":{{ids[0]}},"method":"shutdown"}""");
        Assert.Contains("still open", (string)editor.Next(message => message["error"] is not null)["error"]!["message"]!, StringComparison.Ordinal);

        Array.ForEach(ids, id => editor.Notify("$/cancelRequest", new { id }));
        Assert.All(ids, id => Assert.Equal(-32800, (int)editor.ResponseTo(id)["error"]!["code"]!));
        released.Release(2);
        Assert.Equal("call 2", editor.Hover());
    }

    private static void Change(TestEditor editor, int line, int character, string text)
    {
        var position = new JsonObject { ["line"] = line, ["character"] = character };
        var change = new { range = new { start = position, end = position }, text };
        editor.Notify("textDocument/didChange", new { textDocument = new { uri = editor.Uri, version = 2 }, contentChanges = new[] { change } });
    }
}
