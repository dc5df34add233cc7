using System.Collections.Concurrent;

namespace AttributeGrammars.Editors;

/// <summary>Runs the messages in order on one thread, since a document is for one thread at a time.</summary>
internal sealed class WorkQueue : IDisposable
{
    /// <summary>The user's functions may recurse over a deep tree, and an overflow would end the process.</summary>
    private const int StackBytes = 256 << 20;

    private readonly BlockingCollection<(Action Work, bool IsRequest)> pending = [];

    /// <summary>Ignores work that comes after the end.</summary>
    public void Add(Action work, bool isRequest)
    {
        lock (pending)
        {
            if (!pending.IsAddingCompleted)
            {
                pending.Add((work, isRequest));
            }
        }
    }

    /// <param name="catchUp">Runs before a request and before a wait, so a burst of edits is checked once.</param>
    /// <param name="finish">Runs last.</param>
    public void Start(Action catchUp, Action finish) =>
        new Thread(() => Run(catchUp, finish), StackBytes) { IsBackground = true, Name = "Language server" }.Start();

    public void Dispose()
    {
        lock (pending)
        {
            pending.CompleteAdding();
        }
    }

    private void Run(Action catchUp, Action finish)
    {
        foreach (var (work, isRequest) in pending.GetConsumingEnumerable().TakeWhile(_ => !pending.IsAddingCompleted))
        {
            if (isRequest)
            {
                catchUp();
            }

            work();
            if (pending.Count == 0)
            {
                catchUp();
            }
        }

        finish();
    }
}
