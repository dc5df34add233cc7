namespace AttributeGrammars.Core.Support;

/// <summary>
/// Bounds an algorithm that is exponential at worst. It counts steps, not time, so that every machine builds the same code.
/// </summary>
internal sealed class Budget(long steps, CancellationToken cancellation)
{
    private long remaining = steps;

    public bool IsSpent => remaining < 0;

    /// <summary>Pays for some work. False once the budget is spent; throws when the build is cancelled.</summary>
    public bool Spend(long cost = 1)
    {
        cancellation.ThrowIfCancellationRequested();
        remaining -= cost;
        return remaining >= 0;
    }

    /// <summary>Leaves at most this many steps.</summary>
    public void Limit(long most) => remaining = Math.Min(remaining, most);
}
