using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>What the getters of an incremental grammar do in place of <see cref="Memo"/>'s steps.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RecordedReads
{
    /// <summary>Whether the value is there and right. This notes the read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsKnown(ref byte state, LinkedTree? tree, ref int vertex) =>
        Memo.IsKnown(ref state) && tree is not null && Recorded(tree).TryRead(vertex) && Memo.IsKnown(ref state);

    /// <summary>The same for some arguments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsKnown<TKey, T>(Row<TKey, T> row, LinkedTree? tree)
        where TKey : struct, IEquatable<TKey> => IsKnown(ref row.State, tree, ref row.Vertex);

    /// <summary>The row for some arguments, if nothing stands in the way of just using the node's table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Row<TKey, T>? Find<TKey, T>(ref byte state, ref Row<TKey, T>? table, LinkedTree? tree, TKey key)
        where TKey : struct, IEquatable<TKey> =>
        tree is { IsInWindow: true } ? Row<TKey, T>.Find(ref state, ref table, key, isRecorded: true) : null;

    /// <summary>Marks a rule as started, if it has never run and nothing stands in the way of just running it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryStart(
        IRecordedNode node, LinkedTree? tree, ref RecordedLinks links, ref byte state, ref int vertex, Memo memo, out Run run)
    {
        if (tree is null || !Recorded(tree).TryBegin(node, ref links, ref vertex, memo))
        {
            run = default;
            return false;
        }

        (state, run) = (Memo.Started, new(Recorded(tree), vertex));
        return true;
    }

    /// <summary>The same for some arguments.</summary>
    public static bool TryStart<TKey, T>(
        IRecordedNode node, LinkedTree tree, ref RecordedLinks links, Row<TKey, T> row, Memo memo, out Run run)
        where TKey : struct, IEquatable<TKey>
    {
        if (!Recorded(tree).TryBegin(node, ref links, ref row.Vertex, row))
        {
            run = default;
            return false;
        }

        (((IRecordedRow)row).Memo, row.State, run) = (memo, Memo.Started, new(Recorded(tree), row.Vertex));
        tree.OpenCalls += row.Calls;
        Recorded(tree).NoteArguments(memo);
        return true;
    }

    /// <summary>What defines a node's inherited attributes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TSource Source<TSource>(ref RecordedLinks links, IRecordedNode node)
        where TSource : class => Memo.Source<TSource>(links.Above ?? Attach(node), node);

    /// <summary>Runs one of a node's effects if it is due.</summary>
    public static void Do(IRecordedNode node, int position, Action effect) =>
        (node.LinkedTree as RecordedTree)?.RunEffect(node, position, effect);

    private static object Attach(IRecordedNode node) =>
        (node.LinkedTree as RecordedTree)?.Attach(node) ?? throw DemandFailures.Unplaced(node);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static RecordedTree Recorded(LinkedTree tree) =>
#if NET
        Unsafe.As<RecordedTree>(tree);
#else
        (RecordedTree)tree;
#endif

    /// <summary>A rule that has been started.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public readonly struct Run
    {
        private readonly RecordedTree tree;
        private readonly int vertex;
        private readonly int firstRead;

        internal Run(RecordedTree tree, int vertex) => (this.tree, this.vertex, firstRead) = (tree, vertex, tree.ReadCount);

        /// <summary>Ends it, and returns the value.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Finish<T>(T value, ref byte state, ref T field)
        {
            tree.End(vertex, firstRead);
            return Memo.Finish(value, ref state, ref field);
        }

        /// <summary>The same for some arguments.</summary>
        public T Finish<TKey, T>(T value, Row<TKey, T> row)
            where TKey : struct, IEquatable<TKey>
        {
            tree.End(vertex, firstRead);
            return row.Finish(value, tree);
        }
    }
}
