using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Numbered structs that never move. Past the first few, the chunks are all alike, so that little room is spare.</summary>
internal sealed class Records<T>
    where T : struct
{
    private const int ChunkBits = 13;
    private const int ChunkSize = 1 << ChunkBits;

    /// <summary>One more than the chunks of an arena hold together, just short of <see cref="ChunkSize"/>.</summary>
    private const int FirstInChunks = ChunkSize - 3;

    private readonly Arena<T> first = new();
    private readonly List<T[]> chunks = [];
    private int capacity;

    /// <summary>The last number. Numbers start at one, so that zero can stand for none.</summary>
    public int Count { get; private set; }

    public ref T this[int number]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var place = number - FirstInChunks;
            return ref place >= 0 ? ref chunks[place >> ChunkBits][place & (ChunkSize - 1)] : ref InArena(number);
        }
    }

    /// <summary>Gives out the next number. Its struct may hold what it did before <see cref="Shorten"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add()
    {
        if (Count == capacity)
        {
            Grow();
        }

        return ++Count;
    }

    public void Shorten(int count)
    {
        Count = count;
        for (; chunks.Count > 0 && capacity - ChunkSize >= count; capacity -= ChunkSize)
        {
            chunks.RemoveAt(chunks.Count - 1);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ref T InArena(int number) => ref first[number];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        if (capacity + 1 < FirstInChunks)
        {
            capacity = first.Add(default);
            return;
        }

        chunks.Add(new T[ChunkSize]);
        capacity += ChunkSize;
    }
}
