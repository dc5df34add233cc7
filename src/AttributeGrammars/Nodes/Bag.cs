using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Contributions on their way to a collection, as a rope: joining takes constant time. The empty bag is null.</summary>
/// <typeparam name="T">The type of the items.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Bag<T>
{
    private Bag()
    {
    }

    internal sealed class One(T item) : Bag<T>
    {
        public T Item => item;
    }

    internal sealed class Many(T[] items) : Bag<T>
    {
        public T[] Items => items;
    }

    internal sealed class Pair(Bag<T> first, Bag<T> second) : Bag<T>
    {
        public Bag<T> First => first;

        public Bag<T> Second => second;
    }
}

/// <summary>Makes, joins and empties bags.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Bag
{
    /// <summary>A bag of one item.</summary>
    public static Bag<T> Of<T>(T item) => new Bag<T>.One(item);

    /// <summary>A bag of one item, or the empty bag for null.</summary>
    public static Bag<T>? OfNonNull<T>(T? item) => item is null ? null : Of(item);

    /// <summary>A bag of one item of a value type, or the empty bag for null.</summary>
    public static Bag<T>? OfNonNull<T>(T? item)
        where T : struct => item is { } value ? Of(value) : null;

    /// <summary>A bag of the items, which are enumerated now.</summary>
    public static Bag<T>? OfAll<T>(IEnumerable<T> items) => items.ToArray() is { Length: > 0 } array ? new Bag<T>.Many(array) : null;

    /// <summary>The items of one bag, then those of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bag<T>? Join<T>(Bag<T>? first, Bag<T>? second) => second is null ? first : first is null ? second : Pair(first, second);

    /// <summary>The items in order.</summary>
    public static IReadOnlyList<T> Flatten<T>(Bag<T>? bag)
    {
        if (bag is null)
        {
            return [];
        }

        // Back to front, because lists make ropes that lean left and would fill the stack.
        List<T> items = [];
        var pending = new Stack<Bag<T>>();
        for (var next = bag; next is not null;)
        {
            if (next is Bag<T>.Pair pair)
            {
                pending.Push(pair.First);
                next = pair.Second;
                continue;
            }

            if (next is Bag<T>.One one)
            {
                items.Add(one.Item);
            }
            else
            {
                var many = ((Bag<T>.Many)next).Items;
                items.AddRange(many);
                items.Reverse(items.Count - many.Length, many.Length);
            }

            next = pending.Count > 0 ? pending.Pop() : null;
        }

        items.Reverse();
        return items.AsReadOnly();
    }

    private static Bag<T>.Pair Pair<T>(Bag<T> first, Bag<T> second) => new(first, second);
}
