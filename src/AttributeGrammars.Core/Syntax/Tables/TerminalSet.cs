using System.Collections;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>A set of terminals that only grows.</summary>
internal sealed class TerminalSet(int terminalCount) : IEnumerable<int>
{
    private readonly ulong[] words = new ulong[(terminalCount + 63) / 64];

    public bool Contains(int terminal) => (words[terminal / 64] & (1UL << terminal)) != 0;

    public void Add(int terminal) => words[terminal / 64] |= 1UL << terminal;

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

    public IEnumerator<int> GetEnumerator() => Enumerable.Range(0, terminalCount).Where(Contains).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
