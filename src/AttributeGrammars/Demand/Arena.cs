namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Numbered structs that never move. The solver works on a deep stack, all of which each garbage collection scans,
/// so it keeps its records in chunks of doubling size: the number of collections then grows with the logarithm of theirs.
/// </summary>
internal sealed class Arena<T>
{
    private const int FirstChunkBits = 2;
    private const int FirstChunkSize = 1 << FirstChunkBits;

    private T[][] chunks = [];
    private int count;

    /// <summary>Numbers start at one, so that zero can stand for none.</summary>
    public ref T this[int number]
    {
        get
        {
            var place = (uint)number + FirstChunkSize - 1;
            var bits = Log2(place);
            return ref chunks[bits - FirstChunkBits][place - (1u << bits)];
        }
    }

    public int Add(in T item)
    {
        if (count == (FirstChunkSize << chunks.Length) - FirstChunkSize)
        {
            chunks = [.. chunks, new T[FirstChunkSize << chunks.Length]];
        }

        this[++count] = item;
        return count;
    }

    /// <summary>Gives the same numbers out again.</summary>
    public void Restart() => count = 0;

    private static int Log2(uint value)
    {
#if NET
        return System.Numerics.BitOperations.Log2(value);
#else
        var bits = 0;
        while ((value >>= 1) != 0)
        {
            bits++;
        }

        return bits;
#endif
    }
}
