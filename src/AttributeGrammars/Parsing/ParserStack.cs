using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// A stack whose top items lie in one array. It grows by segments, which overlap, so a deep one takes little more than its items,
/// where doubling would take up to four times as much. For generated code only.
/// </summary>
/// <typeparam name="T">An item.</typeparam>
/// <param name="reach">How far below the top a step may read or pop.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1051:Do not declare visible instance fields", Justification = "Parsers use them in their inner loop.")]
[SuppressMessage("Naming", "CA1711:Identifiers should not have incorrect suffix", Justification = "It is a stack.")]
public struct ParserStack<T>(int reach)
{
    /// <summary>The top segment.</summary>
    public T[] Items = [];

    /// <summary>An index below which the top is too close to the start of its segment: <see cref="Retreat"/> is then due.</summary>
    public int Floor = int.MinValue;

    private const int FirstLength = 8;
    private const int SegmentLength = 1024;

    private int top = -1;
    private Segment? segment;

    private readonly int Overlap => 2 * reach;

    /// <summary>The item with so many above it.</summary>
    public readonly ref T this[int depth]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Items[top - depth];
    }

    /// <summary>Adds an item, which the caller must fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Push()
    {
        if (++top == Items.Length)
        {
            top = Advance(top);
        }

        return ref Items[top];
    }

    /// <summary>Removes items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pop(int count)
    {
        if ((top -= count) < Floor)
        {
            top = Retreat(top);
        }
    }

    /// <summary>Makes room for an item just past the end of <see cref="Items"/>, and gives its new index.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Advance(int index)
    {
        if (index < SegmentLength || index / 16 < reach)
        {
            Array.Resize(ref Items, Math.Max(2 * index, FirstLength));
            return index;
        }

        segment ??= new Segment(Items, below: null);
        segment = segment.Above ??= new Segment(new T[index], segment);
        Array.Copy(Items, index - Overlap, segment.Items, 0, Overlap);
        (Items, Floor) = (segment.Items, reach);
        return Overlap;
    }

    /// <summary>Goes back to the segment below, and gives the new index of the top item.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Retreat(int index)
    {
        segment = segment!.Below!;
        var overlapStart = Items.Length - Overlap;
        Array.Copy(Items, 0, segment.Items, overlapStart, index + 1);
        (Items, Floor) = (segment.Items, segment.Below is null ? int.MinValue : reach);
        return overlapStart + index;
    }

    private sealed class Segment(T[] items, Segment? below)
    {
        public T[] Items => items;

        public Segment? Below => below;

        /// <summary>Kept for the next time that the stack gets so deep.</summary>
        public Segment? Above { get; set; }
    }
}
