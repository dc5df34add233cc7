using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Nearly all that a parser allocates is the tree, so a collection meanwhile frees nothing, and the nodes are traced again and again
/// as they age. For a long text, this puts the collection off until the process has allocated a few times the tree.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ParsePacer : IDisposable
{
    private const int LongText = 1 << 20;

    /// <summary>More than the tree of most grammars takes.</summary>
    private const long BytesPerCharacter = 100;

    /// <summary>The tree itself, and half as much again for what its rules build.</summary>
    private const double TreesUntilCollection = 2.5;

    private readonly CollectionPacer? pacer;
    private readonly long allocatedBefore;

    /// <summary>Comes before a text is parsed.</summary>
    public ParsePacer(string text)
        : this(text.Length)
    {
    }

    internal ParsePacer(int characters)
    {
        if (characters >= LongText)
        {
            (pacer, allocatedBefore) = (new(), CollectionBudget.Allocated);
            pacer.Allow(characters * BytesPerCharacter);
        }
    }

    /// <summary>Corrects the guess, now that the size of the tree is known.</summary>
    public void Dispose()
    {
        if (pacer is not null)
        {
            pacer.Dispose();
            CollectionBudget.Set((long)((CollectionBudget.Allocated - allocatedBefore) * TreesUntilCollection));
        }
    }
}
