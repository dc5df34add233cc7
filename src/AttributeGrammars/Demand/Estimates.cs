namespace AttributeGrammars.CompilerServices;

/// <summary>The solver's estimates by number, and by instance until their values are final.</summary>
internal sealed class Estimates
{
    private readonly Arena<Estimate> records = new();
    private readonly Dictionary<AttributeInstance, int> numbers = [];
    private readonly Dictionary<Memo, EstimatedValues> values = [];

    /// <summary>The values that have been used since the last restart.</summary>
    private readonly List<EstimatedValues> used = [];

    public ref Estimate this[int number] => ref records[number];

    public int FindOrAdd<TKey, T>(TypedMemo<TKey, T> memo, in AttributeInstance instance)
    {
        if (numbers.TryGetValue(instance, out var number))
        {
            return number;
        }

        if (!values.TryGetValue(memo, out var ofMemo))
        {
            ofMemo = values[memo] = new EstimatedValues<TKey, T>(memo);
        }

        var estimate = ((EstimatedValues<TKey, T>)ofMemo).NewEstimate(instance);
        if (estimate.Place == 1)
        {
            used.Add(ofMemo);
        }

        return numbers[instance] = records.Add(estimate);
    }

    /// <summary>Stores an estimate's value in its node for good, unless another evaluation has taken that.</summary>
    public void Commit(in Estimate estimate, DemandContext context)
    {
        using var scope = context.Lock(estimate.Tree);
        if (estimate.Instance.Node.LinkedTree == estimate.Tree)
        {
            estimate.Values.Store(estimate);
        }

        numbers.Remove(estimate.Instance);
    }

    /// <summary>Forgets them all, in time that doesn't depend on how many there were before the last restart.</summary>
    public void Restart()
    {
        for (var number = 1; numbers.Count > 0; number++)
        {
            numbers.Remove(records[number].Instance);
        }

        used.ForEach(static each => each.Restart());
        used.Clear();
        records.Restart();
    }
}
