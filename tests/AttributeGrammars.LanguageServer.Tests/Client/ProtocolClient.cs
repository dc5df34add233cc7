using System.Collections.Concurrent;
using System.Globalization;
using System.IO.Pipes;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace AttributeGrammars.Tests.Editors;

/// <summary>The client's end of the protocol, with framing of its own. So it checks the server's, and can send what is malformed.</summary>
public class ProtocolClient : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly Stream toServer;
    private readonly BlockingCollection<JsonNode> arriving = [];
    private int lastId;

    /// <summary>Starts a server on a pair of pipes.</summary>
    public ProtocolClient(Func<Stream, Stream, CancellationToken, Task<int>> run)
    {
        var (requests, responses) = (new AnonymousPipeServerStream(PipeDirection.Out), new AnonymousPipeServerStream(PipeDirection.In));
        toServer = requests;
        Listen(responses);
        Exit = ServeAsync();

        async Task<int> ServeAsync()
        {
            using var input = new AnonymousPipeClientStream(PipeDirection.In, requests.ClientSafePipeHandle);
            using var output = new AnonymousPipeClientStream(PipeDirection.Out, responses.ClientSafePipeHandle);
            return await run(input, output, CancellationToken.None);
        }
    }

    /// <summary>Talks to a server that is running.</summary>
    public ProtocolClient(Stream toServer, Stream fromServer, Task<int> exit)
    {
        (this.toServer, Exit) = (toServer, exit);
        Listen(fromServer);
    }

    public Task<int> Exit { get; }

    /// <summary>What has arrived and was not waited for, oldest first.</summary>
    public List<JsonNode> Unread { get; } = [];

    public void SendRaw(string text) => SendRaw(Encoding.UTF8.GetBytes(text));

    public void SendRaw(byte[] bytes)
    {
        toServer.Write(bytes);
        toServer.Flush();
    }

    public void SendContent(string json) => SendRaw($"Content-Length: {Encoding.UTF8.GetByteCount(json)}\r\n\r\n{json}");

    public void Notify(string method, object parameters) => SendContent(JsonSerializer.Serialize(new { jsonrpc = "2.0", method, @params = parameters }));

    public int Begin(string method, object parameters)
    {
        SendContent(JsonSerializer.Serialize(new { jsonrpc = "2.0", id = ++lastId, method, @params = parameters }));
        return lastId;
    }

    public JsonNode ResponseTo(int id) => Next(message => message["method"] is null && message["id"]?.ToString() == $"{id}");

    public JsonNode? Request(string method, object parameters) => ResponseTo(Begin(method, parameters)) is var response && response["error"] is null
        ? response["result"]
        : throw new InvalidOperationException(response.ToJsonString());

    public (int Code, string Message) Failure(string method, object parameters) => ResponseTo(Begin(method, parameters)) is var response && response["error"] is { } error
        ? ((int)error["code"]!, (string)error["message"]!)
        : throw new InvalidOperationException(response.ToJsonString());

    public JsonNode Next(string method) => Next(message => (string?)message["method"] == method);

    public JsonNode Next(Predicate<JsonNode> isWanted)
    {
        int index;
        while ((index = Unread.FindIndex(isWanted)) < 0)
        {
            Unread.Add(arriving.TryTake(out var message, Patience) ? message : throw new TimeoutException($"Got only {string.Join('\n', Unread.Select(each => each.ToJsonString()))}"));
        }

        var found = Unread[index];
        Unread.RemoveAt(index);
        return found;
    }

    public void Dispose()
    {
        toServer.Dispose();
        GC.SuppressFinalize(this);
    }

    private static string? ReadLine(Stream stream)
    {
        var line = new StringBuilder();
        for (var next = stream.ReadByte(); next != '\n'; next = stream.ReadByte())
        {
            if (next < 0)
            {
                return null;
            }

            line.Append((char)next);
        }

        return line.ToString();
    }

    /// <summary>Anything but well-framed messages ends it, so that the test fails.</summary>
    private void Listen(Stream fromServer) => new Thread(() =>
    {
        using var stream = new BufferedStream(fromServer);
        while (ReadLine(stream)?.Split(' ') is ["Content-Length:", var length] && ReadLine(stream) == "\r")
        {
            var content = new byte[int.Parse(length, CultureInfo.InvariantCulture)];
            stream.ReadExactly(content);
            arriving.Add(JsonNode.Parse(content, documentOptions: new() { MaxDepth = 128 })!);
        }

        arriving.CompleteAdding();
    })
    { IsBackground = true }.Start();
}
