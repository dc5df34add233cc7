using System.Collections;

namespace MiniLanguage;

public static class Rope
{
    public static Rope<T> Of<T>(params T[] items) => items.Length == 0 ? Rope<T>.Empty : new(items, null, null);
}

/// <summary>An immutable sequence that joins in constant time, so that no rule copies what its children made.</summary>
public sealed class Rope<T> : IEnumerable<T>
{
    internal static readonly Rope<T> Empty = new([], null, null);

    private readonly T[] items;
    private readonly Rope<T>? left;
    private readonly Rope<T>? right;

    internal Rope(T[] items, Rope<T>? left, Rope<T>? right) => (this.items, this.left, this.right) = (items, left, right);

    public static Rope<T> operator +(Rope<T> left, Rope<T> right) => left == Empty ? right : right == Empty ? left : new([], left, right);

    public IEnumerator<T> GetEnumerator()
    {
        // A rope is as deep as the program is long, so this can't recurse.
        var pending = new Stack<Rope<T>>([this]);
        while (pending.TryPop(out var rope))
        {
            foreach (var item in rope.items)
            {
                yield return item;
            }

            if (rope is { left: { } first, right: { } second })
            {
                pending.Push(second);
                pending.Push(first);
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
