namespace AttributeGrammars.CompilerServices;

/// <summary>A set of numbers that gives the one of least order first. It is a binary heap, which netstandard2.0 lacks.</summary>
internal sealed class OrderedQueue
{
    private readonly List<(long Order, int Number)> heap = [];

    public long? FirstOrder => heap.Count > 0 ? heap[0].Order : null;

    public void Clear() => heap.Clear();

    public void Add(long order, int number)
    {
        heap.Add((order, number));
        for (var at = heap.Count - 1; at > 0 && order < heap[(at - 1) / 2].Order; at = (at - 1) / 2)
        {
            Swap(at, (at - 1) / 2);
        }
    }

    /// <summary>Removes the first, however often it was added. Null if there is none.</summary>
    public int? Take()
    {
        int? first = heap.Count > 0 ? heap[0].Number : null;
        while (heap.Count > 0 && heap[0].Number == first)
        {
            RemoveFirst();
        }

        return first;
    }

    private void RemoveFirst()
    {
        heap[0] = heap[^1];
        heap.RemoveAt(heap.Count - 1);
        for (int at = 0, child = 1; child < heap.Count; (at, child) = (child, (2 * child) + 1))
        {
            child += child + 1 < heap.Count && heap[child + 1].Order < heap[child].Order ? 1 : 0;
            if (heap[at].Order <= heap[child].Order)
            {
                return;
            }

            Swap(at, child);
        }
    }

    private void Swap(int one, int other) => (heap[one], heap[other]) = (heap[other], heap[one]);
}
