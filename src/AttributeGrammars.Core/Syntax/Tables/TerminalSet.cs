using System.Collections;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>A set of terminals, a bit for each, so that a large grammar's sets are combined 64 terminals at a time.</summary>
internal sealed class TerminalSet(int terminalCount) : IEnumerable<int>
{
    private readonly ulong[] words = new ulong[(terminalCount + 63) / 64];

    public bool IsEmpty => Array.TrueForAll(words, word => word == 0);

    public int Count => words.Sum(BitsIn);

    /// <summary>The present members, in a form that compares by value.</summary>
    public EquatableArray<ulong> Key => [.. words];

    public bool Contains(int terminal) => (words[terminal / 64] & (1UL << terminal)) != 0;

    public void Add(int terminal) => words[terminal / 64] |= 1UL << terminal;

    public void Remove(int terminal) => words[terminal / 64] &= ~(1UL << terminal);

    /// <summary>Whether this set grew.</summary>
    public bool AddAll(TerminalSet other)
    {
        var grew = false;
        for (var i = 0; i < words.Length; i++)
        {
            grew |= (other.words[i] & ~words[i]) != 0;
            words[i] |= other.words[i];
        }

        return grew;
    }

    public TerminalSet Within(TerminalSet other) => Masked(other, flip: 0);

    public TerminalSet Without(TerminalSet other) => Masked(other, flip: ulong.MaxValue);

    public IEnumerator<int> GetEnumerator()
    {
        for (var i = 0; i < words.Length; i++)
        {
            for (var rest = words[i]; rest != 0; rest &= rest - 1)
            {
                var belowLowest = ~rest & (rest - 1);
                yield return (64 * i) + BitsIn(belowLowest);
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Sums neighbouring bits, then pairs, then nibbles, then all bytes.</summary>
    private static int BitsIn(ulong word)
    {
        word -= (word >> 1) & 0x5555555555555555;
        word = (word & 0x3333333333333333) + ((word >> 2) & 0x3333333333333333);
        word = (word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F;
        return (int)((word * 0x0101010101010101) >> 56);
    }

    private TerminalSet Masked(TerminalSet mask, ulong flip)
    {
        var result = new TerminalSet(terminalCount);
        for (var i = 0; i < words.Length; i++)
        {
            result.words[i] = words[i] & (mask.words[i] ^ flip);
        }

        return result;
    }
}
