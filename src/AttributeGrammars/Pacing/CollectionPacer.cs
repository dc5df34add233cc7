namespace AttributeGrammars.CompilerServices;

/// <summary>Keeps up a <see cref="CollectionBudget"/> until it is disposed, by setting it again after each collection.</summary>
internal class CollectionPacer : IDisposable
{
    private long bytes;
    private volatile bool isOver;

    /// <summary>The budget that is kept up. Zero until one is allowed.</summary>
    protected long Bytes => Volatile.Read(ref bytes);

    /// <summary>Allows so many bytes between two collections, from now on.</summary>
    public void Allow(long budget)
    {
        AllowAfterNextCollection(budget);
        CollectionBudget.Set(budget);
    }

    public void Dispose() => isOver = true;

    protected void AllowAfterNextCollection(long budget)
    {
        if (Interlocked.Exchange(ref bytes, budget) == 0)
        {
            _ = new Reminder(this);
        }
    }

    /// <summary>Nothing refers to it, so it is finalized after the next collection. No other hook tells of one.</summary>
    private sealed class Reminder(CollectionPacer pacer)
    {
        ~Reminder()
        {
            if (!pacer.isOver)
            {
                CollectionBudget.Set(pacer.Bytes);
                _ = new Reminder(pacer);
            }
        }
    }
}
