using System.Diagnostics.CodeAnalysis;
using System.IO.Pipelines;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using StreamJsonRpc;

namespace AttributeGrammars.Editors;

/// <summary>JSON-RPC with a client. Handlers run on one thread, and what one throws is logged and ends only its own message.</summary>
internal sealed class Connection : IDisposable
{
    private const int ReadBufferBytes = 1 << 16;
    private const int LogError = 1;

    private readonly JsonRpc rpc;
    private readonly WorkQueue queue = new();

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "ProtocolJson has every type that is read or written.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "ProtocolJson has every type that is read or written.")]
    public Connection(Stream input, Stream output)
    {
        var formatter = new SystemTextJsonFormatter { JsonSerializerOptions = new(ProtocolJson.Default.Options) };
        var reader = PipeReader.Create(input, new(bufferSize: ReadBufferBytes, leaveOpen: true));
        rpc = new JsonRpc(new MessageGuard(reader, PipeWriter.Create(output, new(leaveOpen: true)), formatter, Log))
        {
            CancelLocallyInvokedMethodsWhenConnectionIsClosed = true,
        };
    }

    private delegate Task<object?> Handler(JsonElement parameters = default, CancellationToken cancellation = default);

    /// <summary>Why a method must not be handled now, if it mustn't. A notification is then dropped.</summary>
    public Func<string, RequestException?> Objection { get; set; } = _ => null;

    public void OnRequest<TParams>(string method, Func<TParams, CancellationToken, object?> answer) =>
        Add(method, isRequest: true, (parameters, cancellation) => answer(Read<TParams>(parameters), cancellation));

    public void OnNotification<TParams>(string method, Action<TParams> handle) => Add(method, isRequest: false, (parameters, _) =>
    {
        handle(Read<TParams>(parameters));
        return null;
    });

    /// <summary>Runs something in turn with the messages. Any thread may call it.</summary>
    public void Post(string what, Action work) => queue.Add(() => Try(what, work), isRequest: false);

    public void Notify<TParams>(string method, TParams parameters) =>
        Forget(rpc.NotifyWithParameterObjectAsync(method, Fields(parameters), argumentDeclaredTypes: null));

    /// <summary>Sends a request whose answer is of no interest.</summary>
    public void Ask<TParams>(string method, TParams parameters) =>
        Forget(rpc.InvokeWithParameterObjectAsync(method, Fields(parameters), argumentDeclaredTypes: null, CancellationToken.None));

    public void Log(string message) => Notify("window/logMessage", new LogMessageParams(LogError, message));

    /// <summary>Runs something, and logs what it throws. False if it did.</summary>
    public bool Try(string what, Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (Exception exception)
        {
            Log($"{what} failed. {exception}");
            return false;
        }
    }

    /// <summary>Handles messages until the client exits.</summary>
    /// <param name="catchUp">Sends what the notifications so far call for.</param>
    /// <param name="finish">Runs on the handlers' thread, after the last.</param>
    /// <param name="cancellationToken">Stops it.</param>
    public async Task RunAsync(Action catchUp, Action finish, CancellationToken cancellationToken)
    {
        var disconnected = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        rpc.Disconnected += (_, _) => disconnected.TrySetResult();
        queue.Start(() => Try("Checking the files", catchUp), finish);
        rpc.StartListening();
        await disconnected.Task.WaitAsync(cancellationToken).ConfigureAwait(false);
    }

    public void Dispose()
    {
        queue.Dispose();
        rpc.Dispose();
    }

    private static JsonTypeInfo<T> TypeInfo<T>() => (JsonTypeInfo<T>)ProtocolJson.Default.GetTypeInfo(typeof(T))!;

    private static TParams Read<TParams>(JsonElement parameters)
    {
        try
        {
            return (parameters.ValueKind == JsonValueKind.Object ? parameters : JsonElement.Parse("{}")).Deserialize(TypeInfo<TParams>())!;
        }
        catch (JsonException exception)
        {
            throw new RequestException(ErrorCode.InvalidParams, exception.Message);
        }
    }

    /// <summary>StreamJsonRpc would find the fields of any other object by reflection.</summary>
    private static Dictionary<string, object?>? Fields<TParams>(TParams parameters) => parameters is NoParams
        ? null
        : JsonSerializer.SerializeToElement(parameters, TypeInfo<TParams>()).EnumerateObject()
            .ToDictionary(field => field.Name, field => (object?)field.Value);

    /// <summary>If the client has gone or refuses, there is nobody to tell.</summary>
    private static void Forget(Task sending) => _ = sending.ContinueWith(static sent => sent.Exception, TaskScheduler.Default);

    private void Add(string method, bool isRequest, Func<JsonElement, CancellationToken, object?> handle)
    {
        Handler handler = (JsonElement parameters = default, CancellationToken cancellation = default) =>
        {
            var outcome = new TaskCompletionSource<object?>(TaskCreationOptions.RunContinuationsAsynchronously);
            queue.Add(() => Handle(method, isRequest, () => handle(parameters, cancellation), outcome, cancellation), isRequest);

            // A cancelled request is answered at once, even if the user's code is still at work on it.
            return outcome.Task.WaitAsync(cancellation);
        };
        var naming = new JsonRpcMethodAttribute(method) { UseSingleObjectParameterDeserialization = true };
        rpc.AddLocalRpcMethod(handler.Method, handler.Target, naming);
    }

    private void Handle(string method, bool isRequest, Func<object?> work, TaskCompletionSource<object?> outcome, CancellationToken token)
    {
        try
        {
            token.ThrowIfCancellationRequested();
            if (Objection(method) is { } objection)
            {
                outcome.SetException(objection);
                return;
            }

            outcome.SetResult(work());
        }
        catch (OperationCanceledException) when (token.IsCancellationRequested)
        {
            outcome.SetCanceled(token);
        }
        catch (RequestException refusal) when (isRequest)
        {
            outcome.SetException(refusal);
        }
        catch (Exception exception)
        {
            Log($"{method} failed. {(exception is RequestException ? exception.Message : exception)}");
            outcome.SetException(new RequestException(ErrorCode.InternalError, $"{method} failed. {exception.Message}"));
        }
    }
}
