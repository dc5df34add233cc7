namespace AttributeGrammars.Core.Analysis;

/// <summary>A set of edges among the attributes of one nonterminal, as a bit matrix. Edges run the way that values flow.</summary>
internal sealed class Relation
{
    private readonly int width;
    private readonly ulong[] words;

    public Relation(int size)
        : this(size, new ulong[size * WordsFor(size)])
    {
    }

    /// <param name="words">For each attribute, a row of bits: those that it depends on.</param>
    public Relation(int size, ulong[] words) => (Size, width, this.words) = (size, WordsFor(size), words);

    public int Size { get; }

    public bool IsEmpty => Array.TrueForAll(words, word => word == 0);

    public int Count
    {
        get
        {
            var count = 0;
            foreach (var word in words)
            {
                for (var rest = word; rest != 0; rest &= rest - 1)
                {
                    count++;
                }
            }

            return count;
        }
    }

    public IEnumerable<(int From, int To)> Edges
    {
        get
        {
            List<int> inputs = [];
            for (var to = 0; to < Size; to++)
            {
                inputs.Clear();
                AppendInputs(to, 0, inputs);
                foreach (var from in inputs)
                {
                    yield return (from, to);
                }
            }
        }
    }

    public static int WordsFor(int bits) => (bits + 63) / 64;

    public bool Has(int from, int to) => (words[(to * width) + (from / 64)] & (1UL << from)) != 0;

    public void Add(int from, int to) => words[(to * width) + (from / 64)] |= 1UL << from;

    /// <summary>Adds the other's edges, and tells whether any was new.</summary>
    public bool Absorb(Relation other)
    {
        var grows = !Includes(other);
        for (var i = 0; i < words.Length; i++)
        {
            words[i] |= other.words[i];
        }

        return grows;
    }

    public bool Includes(Relation other)
    {
        for (var i = 0; i < words.Length; i++)
        {
            if ((other.words[i] & ~words[i]) != 0)
            {
                return false;
            }
        }

        return true;
    }

    public Relation Intersect(Relation other)
    {
        var common = new ulong[words.Length];
        for (var i = 0; i < words.Length; i++)
        {
            common[i] = words[i] & other.words[i];
        }

        return new(Size, common);
    }

    public Relation Clone() => new(Size, [.. words]);

    public List<int> InputsOf(int to)
    {
        List<int> inputs = [];
        AppendInputs(to, 0, inputs);
        return inputs;
    }

    /// <summary>Appends the attributes that one depends on, each plus an offset.</summary>
    public void AppendInputs(int to, int offset, List<int> inputs)
    {
        for (var i = 0; i < width; i++)
        {
            var from = offset + (i * 64);
            for (var word = words[(to * width) + i]; word != 0; word >>= 1, from++)
            {
                if ((word & 1) != 0)
                {
                    inputs.Add(from);
                }
            }
        }
    }
}
