using StreamJsonRpc;

namespace AttributeGrammars.Editors;

/// <summary>Answers a request with one of the protocol's errors.</summary>
internal sealed class RequestException : LocalRpcException
{
    public RequestException(ErrorCode code, string message)
        : base(message) => ErrorCode = (int)code;

    /// <summary>The request is well formed, and the message tells the user why it can't be done.</summary>
    public static RequestException Refusal(string message) => new(Editors.ErrorCode.RequestFailed, message);
}

internal enum ErrorCode
{
    ParseError = -32700,
    InvalidRequest = -32600,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
    RequestFailed = -32803,
}
