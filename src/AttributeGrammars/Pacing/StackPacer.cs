namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Each garbage collection scans every frame, so rules that allocate on a deep stack would take time quadratic in its depth.
/// While a recursion is deep, this lets the process allocate twice as much between two collections as the stack is large.
/// </summary>
internal sealed class StackPacer : CollectionPacer
{
    /// <summary>A shallower stack is scanned about as fast as the youngest objects are.</summary>
    private const long LeastDepth = 16 << 20;

    /// <summary>A recursion that has allocated less on its way down is left alone.</summary>
    private const long LeastAllocation = 1 << 20;

    /// <summary>On a stack that has this budget, even one collection a second would take most of the time.</summary>
    private const long LeastHeldBudget = 256 << 20;

    private long? allocatedBefore;
    private long allowed;

    /// <summary>Says that the recursion has come down to so many bytes of stack.</summary>
    public void Reach(long depth)
    {
        if (depth < LeastDepth)
        {
            return;
        }

        allocatedBefore ??= CollectionBudget.Allocated;
        var budget = Math.Max(2 * depth, Bytes);
        AllowAfterNextCollection(budget);
        if (budget > allowed * 3 / 2 && CollectionBudget.Allocated > allocatedBefore + LeastAllocation)
        {
            Allow(allowed = budget);
        }
    }

    protected override void Apply()
    {
        // A recursion that allocates on its way down may be solving a long cycle, whose tables take several times the stack.
        CollectionBudget.Hold(small: Bytes, large: allowed > 0 ? 3 * Bytes : Bytes);
        if (Bytes < LeastHeldBudget)
        {
            CollectionBudget.Release();
        }
    }

    protected override void End() => CollectionBudget.Release();
}
