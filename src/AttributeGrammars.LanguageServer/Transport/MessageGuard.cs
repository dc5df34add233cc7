using System.Buffers;
using System.Globalization;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;
using StreamJsonRpc.Reflection;

namespace AttributeGrammars.Editors;

/// <summary>
/// Keeps from StreamJsonRpc the input at which that would disconnect, or buffer without limit: it answers with an error and reads on.
/// At the end it waits for the requests that are still open, whose answers would otherwise be lost.
/// </summary>
internal sealed partial class MessageGuard(PipeReader input, PipeWriter output, IJsonRpcMessageFormatter formatter, Action<string> log)
    : HeaderDelimitedMessageHandler(output, input, formatter)
{
    private const int MostContentBytes = 64 << 20;
    private const int MostHeaderBytes = 1 << 10;

    private static readonly TimeSpan PatienceAtExit = TimeSpan.FromSeconds(10);

    private readonly OpenRequests received = new();
    private readonly OpenRequests sent = new();

    private PipeReader Input => Reader!;

    /// <summary>The headers from the length on, in a form that StreamJsonRpc takes. It can't read on after any that it refuses.</summary>
    [GeneratedRegex("""
        (?: [A-Za-z-]{1,64} : [^\r\n]* \r\n )*?
        (?<rest>
            Content-Length: \ ? (?<length> [0-9]{1,18} ) \ ? \r\n
            (?: Content-Type: \ ? application/[a-z-]{1,64} (?: ;\ ? charset=(?i:utf-?8) )? \r\n
            | (?!Content-(?:Type|Length):) [A-Za-z-]{1,64} : [^\r\n]* \r\n )*
            \r\n )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Headers { get; }

    protected override async ValueTask<JsonRpcMessage?> ReadCoreAsync(CancellationToken cancellationToken)
    {
        while (await FindHeadersAsync(cancellationToken).ConfigureAwait(false) is var (headerBytes, contentBytes))
        {
            if (contentBytes is 0 or > MostContentBytes)
            {
                var reason = $"A message has {contentBytes} bytes, but must have from 1 to {MostContentBytes}.";
                await RefuseAsync(ErrorCode.InvalidRequest, reason, cancellationToken).ConfigureAwait(false);
                await SkipAsync(headerBytes + contentBytes, cancellationToken).ConfigureAwait(false);
            }
            else if (await ReadMessageAsync(cancellationToken).ConfigureAwait(false) is { } message)
            {
                if (message is JsonRpcRequest { Method: "exit" })
                {
                    break;
                }

                return message;
            }
        }

        await received.WaitForAllAsync(PatienceAtExit, cancellationToken).ConfigureAwait(false);
        return null;
    }

    protected override void Write(JsonRpcMessage content, CancellationToken cancellationToken)
    {
        base.Write(content, cancellationToken);
        _ = content switch
        {
            JsonRpcRequest { IsResponseExpected: true } request => sent.Open(request.RequestId),
            JsonRpcResult result => received.Close(result.RequestId),
            JsonRpcError error => received.Close(error.RequestId),
            _ => false,
        };
    }

    protected override async ValueTask FlushAsync(CancellationToken cancellationToken)
    {
        await base.FlushAsync(cancellationToken).ConfigureAwait(false);
        received.NoteFlushed();
    }

    /// <summary>Skips to the next well-formed headers, and leaves them unread. Null at the end of the input.</summary>
    private async Task<(int HeaderBytes, long ContentBytes)?> FindHeadersAsync(CancellationToken cancellationToken)
    {
        for (var hasSkipped = false; ;)
        {
            var read = await Input.ReadAsync(cancellationToken).ConfigureAwait(false);
            var window = read.Buffer.Slice(0, Math.Min(read.Buffer.Length, 2 * MostHeaderBytes));
            var match = Headers.Match(Encoding.Latin1.GetString(window));
            if (match.Success)
            {
                Input.AdvanceTo(window.GetPosition(match.Groups["rest"].Index));
                if (hasSkipped || match.Index > 0)
                {
                    await RefuseAsync(ErrorCode.ParseError, "Some input has no valid headers.", cancellationToken).ConfigureAwait(false);
                }

                return (match.Groups["rest"].Length, long.Parse(match.Groups["length"].Value, CultureInfo.InvariantCulture));
            }

            var isAllSeen = window.Length == read.Buffer.Length;
            var kept = window.GetPosition(Math.Max(window.Length - MostHeaderBytes, 0));
            hasSkipped |= window.Length > MostHeaderBytes;
            Input.AdvanceTo(kept, isAllSeen ? window.End : kept);
            if (isAllSeen && read.IsCompleted)
            {
                return null;
            }
        }
    }

    /// <summary>Null if it is of no use.</summary>
    /// <exception cref="EndOfStreamException">The input ends inside it.</exception>
    private async Task<JsonRpcMessage?> ReadMessageAsync(CancellationToken cancellationToken)
    {
        JsonRpcMessage? message;
        try
        {
            message = await base.ReadCoreAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (Exception exception) when (exception is not (OperationCanceledException or ObjectDisposedException or IOException))
        {
            // Only the reader of JSON itself throws a derived type.
            var isJson = exception is not JsonException || exception.GetType() == typeof(JsonException);
            var code = isJson ? ErrorCode.InvalidRequest : ErrorCode.ParseError;
            await RefuseAsync(code, $"A message is malformed. {exception.Message}", cancellationToken).ConfigureAwait(false);
            return null;
        }

        if (message is null || Admits(message))
        {
            return message;
        }

        ((IJsonRpcMessageBufferManager)this).DeserializationComplete(message);
        if (message is JsonRpcRequest request)
        {
            var reason = $"A request has no method, or the id of one that is still open: {request.RequestId}.";
            await RefuseAsync(ErrorCode.InvalidRequest, reason, cancellationToken).ConfigureAwait(false);
        }
        else
        {
            // An answer to an answer could go back and forth without end.
            log("A response belongs to no request.");
        }

        return null;
    }

    private bool Admits(JsonRpcMessage message) => message switch
    {
        JsonRpcRequest request => request.Method is { Length: > 0 } && (!request.IsResponseExpected || received.Open(request.RequestId)),
        _ => message is IJsonRpcMessageWithId response && sent.Close(response.RequestId),
    };

    private async Task SkipAsync(long bytes, CancellationToken cancellationToken)
    {
        for (var isAtEnd = false; bytes > 0 && !isAtEnd;)
        {
            var read = await Input.ReadAsync(cancellationToken).ConfigureAwait(false);
            var skipped = Math.Min(read.Buffer.Length, bytes);
            Input.AdvanceTo(read.Buffer.GetPosition(skipped));
            (bytes, isAtEnd) = (bytes - skipped, read.IsCompleted);
        }
    }

    private ValueTask RefuseAsync(ErrorCode code, string reason, CancellationToken cancellationToken)
    {
        log(reason);
        var error = new JsonRpcError.ErrorDetail { Code = (JsonRpcErrorCode)code, Message = reason };
        return WriteAsync(new JsonRpcError { RequestId = RequestId.Null, Error = error }, cancellationToken);
    }
}
