namespace AttributeGrammars.Generator.Reading.Caching;

/// <summary>
/// Remembers results across compilations. A slot keeps its two latest values, since the generator and the analyzer may see
/// different files, and slots that go unused are dropped.
/// </summary>
internal sealed class Memory<TSlot, TValue>(int capacity)
    where TSlot : notnull
    where TValue : class
{
    private readonly object gate = new();
    private Dictionary<TSlot, (TValue Latest, TValue? Earlier)> young = [];
    private Dictionary<TSlot, (TValue Latest, TValue? Earlier)> old = [];

    public TValue Recall(TSlot slot, Func<TValue, bool> isValid, Func<TValue> compute)
    {
        (TValue? Latest, TValue? Earlier) known;
        lock (gate)
        {
            known = young.TryGetValue(slot, out var values) || old.TryGetValue(slot, out values) ? values : default;
        }

        (TValue Latest, TValue? Earlier) updated =
            known.Latest is { } latest && isValid(latest) ? (latest, known.Earlier)
            : known.Earlier is { } earlier && isValid(earlier) ? (earlier, known.Latest)
            : (compute(), known.Latest);
        lock (gate)
        {
            if (young.Count >= capacity && !young.ContainsKey(slot))
            {
                (old, young) = (young, []);
            }

            young[slot] = updated;
        }

        return updated.Latest;
    }
}
