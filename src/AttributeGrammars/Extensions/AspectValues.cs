using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// One aspect's values in one tree, by the numbers of its nodes. So a node needs no object of its own for them, and a new evaluation
/// starts with none. Nodes that are linked later get chunks, because a running rule holds a reference into the rows.
/// </summary>
/// <typeparam name="TValues">The aspect's fields for one node.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000:Do not declare static members on generic types", Justification = "The type names the aspect.")]
public sealed class AspectValues<TValues>
    where TValues : struct
{
    private const int ChunkBits = 7;
    private const int ChunkMask = (1 << ChunkBits) - 1;

    private static readonly int Id = Aspects.NewId();

    /// <summary>Stands for a node that has no row yet. Nothing writes to it.</summary>
    private static readonly TValues[] Unknown = new TValues[1];

    private readonly TValues[] rows;
    private TValues[]?[]? chunks;

    private AspectValues(LinkedTree tree) => rows = new TValues[tree.LastNode + 1];

    /// <summary>A node's row, to read what is known. It needs no lock.</summary>
    /// <param name="node">The node.</param>
    /// <param name="tree">Its tree, or null if it has no row yet, so that <see cref="Memo.TryStart"/> refuses.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref TValues Find(NodeNumber node, out LinkedTree? tree)
    {
        tree = node.Tree;
        if (tree is { AspectTables: { } tables } && (uint)Id < (uint)tables.Length && Cast(tables[Id]) is { rows: var rows } table)
        {
            if ((uint)node.Value < (uint)rows.Length)
            {
                return ref rows[node.Value];
            }

            var later = node.Value - rows.Length;
            if (table.chunks is { } chunks && later >> ChunkBits < chunks.Length && chunks[later >> ChunkBits] is { } chunk)
            {
                return ref chunk[later & ChunkMask];
            }
        }

        tree = null;
        return ref Unknown[0];
    }

    /// <summary>A node's row, which is added if need be. The caller may work in the node's tree.</summary>
    public static ref TValues Of(IExtensibleNode node)
    {
        var number = node.Number;
        var tree = number.Tree!;
        var table = Cast(Holding(ref tree.AspectTables, Id)[Id] ??= new AspectValues<TValues>(tree))!;
        var later = number.Value - table.rows.Length;
        if (later < 0)
        {
            return ref table.rows[number.Value];
        }

        var chunk = Holding(ref table.chunks, later >> ChunkBits)[later >> ChunkBits] ??= new TValues[ChunkMask + 1];
        return ref chunk[later & ChunkMask];
    }

    private static T?[] Holding<T>(ref T?[]? array, int index)
        where T : class
    {
        if (array is null || index >= array.Length)
        {
            var larger = new T?[(2 * index) + 1];
            array?.CopyTo(larger, 0);
            Volatile.Write(ref array, larger);
        }

        return array!;
    }

#if NET
    private static AspectValues<TValues>? Cast(object? table) => Unsafe.As<AspectValues<TValues>>(table);
#else
    private static AspectValues<TValues>? Cast(object? table) => (AspectValues<TValues>?)table;
#endif
}
