using StreamJsonRpc;

namespace AttributeGrammars.Editors;

/// <summary>The requests of one side that have no answer yet.</summary>
internal sealed class OpenRequests
{
    private readonly Lock gate = new();
    private readonly HashSet<RequestId> open = [];

    /// <summary>Null while every answer has been flushed.</summary>
    private TaskCompletionSource? allAnswered;

    /// <summary>False if one with that id is open already.</summary>
    public bool Open(RequestId id)
    {
        lock (gate)
        {
            allAnswered ??= new(TaskCreationOptions.RunContinuationsAsynchronously);
            return open.Add(id);
        }
    }

    /// <summary>False if none with that id is open.</summary>
    public bool Close(RequestId id)
    {
        lock (gate)
        {
            return open.Remove(id);
        }
    }

    public void NoteFlushed()
    {
        lock (gate)
        {
            if (open.Count == 0)
            {
                allAnswered?.SetResult();
                allAnswered = null;
            }
        }
    }

    public Task WaitForAllAsync(TimeSpan patience, CancellationToken cancellationToken)
    {
        lock (gate)
        {
            return allAnswered is null ? Task.CompletedTask : Task.WhenAny(allAnswered.Task, Task.Delay(patience, cancellationToken));
        }
    }
}
