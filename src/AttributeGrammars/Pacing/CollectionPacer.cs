namespace AttributeGrammars.CompilerServices;

/// <summary>Keeps up a <see cref="CollectionBudget"/> until it is disposed, by setting it again after each collection.</summary>
internal class CollectionPacer : IDisposable
{
    private readonly object sync = new();
    private long bytes;
    private bool isOver;

    /// <summary>The budget that is kept up. Zero until one is allowed.</summary>
    protected long Bytes => Volatile.Read(ref bytes);

    /// <summary>Allows so many bytes between two collections, from now on.</summary>
    public void Allow(long budget)
    {
        AllowAfterNextCollection(budget);
        Renew();
    }

    public void Dispose()
    {
        lock (sync)
        {
            isOver = true;
            End();
        }
    }

    protected virtual void Apply() => CollectionBudget.Set(Bytes);

    protected virtual void End()
    {
    }

    protected void AllowAfterNextCollection(long budget)
    {
        if (Interlocked.Exchange(ref bytes, budget) == 0)
        {
            _ = new Reminder(this);
        }
    }

    /// <summary>False once it is disposed.</summary>
    private bool Renew()
    {
        lock (sync)
        {
            if (!isOver)
            {
                Apply();
            }

            return !isOver;
        }
    }

    /// <summary>Nothing refers to it, so it is finalized after the next collection. No other hook tells of one.</summary>
    private sealed class Reminder(CollectionPacer pacer)
    {
        ~Reminder()
        {
            if (pacer.Renew())
            {
                _ = new Reminder(pacer);
            }
        }
    }
}
