namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>A relation on the numbers below a size.</summary>
internal sealed class BitMatrix(int size)
{
    private readonly int rowLength = (size + 63) / 64;
    private readonly ulong[] words = new ulong[size * ((size + 63) / 64)];

    public bool IsEmpty => Array.TrueForAll(words, word => word == 0);

    public bool Contains(int row, int column) => (words[(row * rowLength) + (column / 64)] & (1UL << column)) != 0;

    public void Add(int row, int column) => words[(row * rowLength) + (column / 64)] |= 1UL << column;

    /// <summary>Whether this relation grew.</summary>
    public bool AddAll(BitMatrix other) => AddCommon(other, other);

    /// <summary>Adds the pairs that two relations share. Whether this one grew.</summary>
    public bool AddCommon(BitMatrix one, BitMatrix other)
    {
        var grew = false;
        for (var i = 0; i < words.Length; i++)
        {
            grew |= AddBits(i, one.words[i] & other.words[i]);
        }

        return grew;
    }

    /// <summary>Adds the composition of two relations. Whether this one grew.</summary>
    public bool AddProduct(BitMatrix left, BitMatrix right)
    {
        var grew = false;
        foreach (var (row, middle) in left.Pairs())
        {
            for (var i = 0; i < rowLength; i++)
            {
                grew |= AddBits((row * rowLength) + i, right.words[(middle * rowLength) + i]);
            }
        }

        return grew;
    }

    /// <summary>The pairs of two relations that take part in composing some pair of this one.</summary>
    public (BitMatrix Left, BitMatrix Right) FactorsIn(BitMatrix left, BitMatrix right)
    {
        var factors = (Left: new BitMatrix(size), Right: new BitMatrix(size));
        foreach (var (row, middle) in left.Pairs())
        {
            for (var i = 0; i < rowLength; i++)
            {
                if ((words[(row * rowLength) + i] & right.words[(middle * rowLength) + i]) is not 0 and var common)
                {
                    factors.Left.Add(row, middle);
                    factors.Right.AddBits((middle * rowLength) + i, common);
                }
            }
        }

        return factors;
    }

    public bool Overlaps(BitMatrix other) => new BitMatrix(size).AddCommon(this, other);

    private IEnumerable<(int Row, int Column)> Pairs()
    {
        for (var i = 0; i < words.Length; i++)
        {
            var column = 64 * (i % rowLength);
            for (var rest = words[i]; rest != 0; rest >>= 1, column++)
            {
                if ((rest & 1) != 0)
                {
                    yield return (i / rowLength, column);
                }
            }
        }
    }

    private bool AddBits(int index, ulong bits)
    {
        var grew = (bits & ~words[index]) != 0;
        words[index] |= bits;
        return grew;
    }
}
