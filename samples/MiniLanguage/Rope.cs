using System.Collections;

namespace MiniLanguage;

public static class Rope
{
    public static Rope<T> Of<T>(params T[] items) => new(items.Length == 0 ? null : items);
}

/// <summary>An immutable sequence that joins in constant time, so that no rule copies what its children made.</summary>
public readonly struct Rope<T> : IEnumerable<T>
{
    /// <summary>Null if it is empty, or else an array or a <see cref="Pair"/>.</summary>
    private readonly object? content;

    internal Rope(object? content) => this.content = content;

    public bool HasSeveral => content is Pair or T[] { Length: > 1 };

    public static Rope<T> operator +(Rope<T> left, Rope<T> right) =>
        left.content is null ? right : right.content is null ? left : new(new Pair(left.content, right.content));

    /// <summary>The items, for a caller who knows how many there are.</summary>
    public T[] ToArray(int count)
    {
        var (items, filled) = (new T[count], 0);
        foreach (var piece in Pieces())
        {
            piece.CopyTo(items, filled);
            filled += piece.Length;
        }

        return items;
    }

    public IEnumerator<T> GetEnumerator() => (content is Pair ? Pieces().SelectMany(piece => piece) : (T[]?)content ?? []).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerable<T[]> Pieces()
    {
        // A rope is as deep as the program is long, so this can't recurse.
        Stack<object> later = [];
        for (var next = content; next is not null; later.TryPop(out next))
        {
            while (next is Pair pair)
            {
                later.Push(pair.Right);
                next = pair.Left;
            }

            yield return (T[])next;
        }
    }

    private sealed record Pair(object Left, object Right);
}
