using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>An attribute's value for one list of arguments. A node's rows form a chain while they are few, and then an index.</summary>
/// <typeparam name="TKey">An <see cref="Argument{T}"/>, or a tuple of them.</typeparam>
/// <typeparam name="T">The type of the value.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public class Row<TKey, T>
    where TKey : struct, IEquatable<TKey>
{
    private const byte LongestChain = 12;

    private Row<TKey, T>? next;
    private byte state;
    private T value = default!;

    private Row(TKey key, Row<TKey, T>? next) => (Key, this.next) = (key, next);

    /// <summary>How far the value has come.</summary>
    public ref byte State => ref state;

    /// <summary>The value, once it is known.</summary>
    public ref T Value => ref value;

    internal TKey Key { get; }

    /// <summary>Its number among what an incremental tree records.</summary>
    internal ref int Vertex => ref ((Recorded)this).Number;

    /// <summary>
    /// What its running rule counts against <see cref="CallDepth"/>. An endless recursion asks some node for ever more arguments,
    /// so only the rows of an index count, and a recursion that just follows a deep tree has no limit.
    /// </summary>
    internal byte Calls { get; private init; }

    /// <summary>Marks the rule as started, if nothing stands in the way of just running it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryStart(LinkedTree tree)
    {
        if (!tree.IsInWindow || state != Memo.Unknown)
        {
            return false;
        }

        state = Memo.Started;
        tree.OpenCalls += Calls;
        return true;
    }

    /// <summary>Ends the run that <see cref="TryStart"/> began, and returns the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Finish(T result, LinkedTree tree)
    {
        tree.OpenCalls -= Calls;
        return Memo.Finish(result, ref state, ref value);
    }

    /// <summary>Finds or adds a row.</summary>
    /// <param name="count">How many rows the chain has; more than it may have, if there is an index. Zero makes the table empty.</param>
    /// <param name="first">The table.</param>
    /// <param name="key">The arguments.</param>
    /// <param name="isRecorded">Whether the tree is incremental.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Row<TKey, T> Find(ref byte count, ref Row<TKey, T>? first, TKey key, bool isRecorded = false)
    {
        if (count >= LongestChain)
        {
            return FindInIndex(ref count, ref first, key, isRecorded);
        }

        var chain = count == 0 ? null : first;
        for (var row = chain; row is not null; row = row.next)
        {
            if (row.Key.Equals(key))
            {
                return row;
            }
        }

        count++;
        return first = isRecorded ? new Recorded(key, chain) : new Row<TKey, T>(key, chain);
    }

    internal void RemoveFrom(ref byte count, ref Row<TKey, T>? first)
    {
        if (first is Index index)
        {
            index.Rows.Remove(Key);
            return;
        }

        ref var link = ref first;
        while (link != this)
        {
            link = ref link!.next;
        }

        link = next;
        count--;
    }

    private static Row<TKey, T> FindInIndex(ref byte count, ref Row<TKey, T>? first, TKey key, bool isRecorded)
    {
        if (count == LongestChain)
        {
            (first, count) = (new Index(first), LongestChain + 1);
        }

        var rows = ((Index)first!).Rows;
        return rows.TryGetValue(key, out var row)
            ? row
            : rows[key] = isRecorded ? new Recorded(key, null) { Calls = 1 } : new Row<TKey, T>(key, null) { Calls = 1 };
    }

    private sealed class Recorded(TKey key, Row<TKey, T>? next) : Row<TKey, T>(key, next), IRecordedRow
    {
        public int Number;

        public Memo? Memo { get; set; }
    }

    private sealed class Index : Row<TKey, T>
    {
        public Index(Row<TKey, T>? chain)
            : base(default, null)
        {
            for (var row = chain; row is not null; row = row.next)
            {
                Rows[row.Key] = row;
            }
        }

        public Dictionary<TKey, Row<TKey, T>> Rows { get; } = [];
    }
}
