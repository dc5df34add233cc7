using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Numbered structs in chunks of one size, so that growing copies nothing and little room is spare. Only the first chunk starts
/// small, and so may move: no reference outlasts an <see cref="Add"/>. It is a struct to save a load, and must not be copied.
/// </summary>
internal struct Records<T>()
    where T : struct
{
    private const int ChunkBits = 13;
    private const int ChunkSize = 1 << ChunkBits;
    private const int FirstSize = 8;

    private T[][] chunks = [[]];
    private int capacity;

    /// <summary>The last number. Numbers start at one, so that zero can stand for none.</summary>
    public int Count { get; private set; }

    public readonly ref T this[int number]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref chunks[number >> ChunkBits][number & (ChunkSize - 1)];
    }

    /// <summary>Gives out the next number. Its struct may hold what it did before <see cref="Shorten"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add()
    {
        if (++Count >= capacity)
        {
            Grow();
        }

        return Count;
    }

    public void Shorten(int count)
    {
        for (Count = count; capacity - ChunkSize > count; capacity -= ChunkSize)
        {
            chunks[(capacity >> ChunkBits) - 1] = [];
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        if (capacity < ChunkSize)
        {
            capacity = Math.Max(2 * capacity, FirstSize);
            Array.Resize(ref chunks[0], capacity);
            return;
        }

        if (capacity >> ChunkBits == chunks.Length)
        {
            Array.Resize(ref chunks, 2 * chunks.Length);
        }

        chunks[capacity >> ChunkBits] = new T[ChunkSize];
        capacity += ChunkSize;
    }
}
