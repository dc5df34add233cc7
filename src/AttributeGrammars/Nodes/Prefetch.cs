using System.Runtime.CompilerServices;
#if NET
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
#endif

namespace AttributeGrammars.CompilerServices;

/// <summary>Hides the time that a large tree's nodes take to come from memory.</summary>
internal static class Prefetch
{
    /// <summary>Far enough to take in a parent before its first leaf is reached, and well within the first-level cache.</summary>
    private const int Lead = 12 * 1024;

    /// <summary>Some tens of frames, and of nodes, on the way back up.</summary>
    private const int StackLead = 6 * 1024;
    private const int AncestorLead = 4 * 1024;

    private const int CacheLine = 64;

    /// <summary>Asks for the start of an object that a loop will come to. After an edit, such loops hop through all the heap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Object(object? value)
    {
#if NET
        Lines((byte*)Unsafe.As<object?, nint>(ref value), count: 2);
#endif
    }

    /// <summary>Asks for the first items of a list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Items<T>(List<T> list)
    {
#if NET
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref MemoryMarshal.GetReference(CollectionsMarshal.AsSpan(list))));
        }
#endif
    }

    /// <summary>Asks for a few characters of a text, which need not have them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Characters(string text, int index)
    {
#if NET
        Lines((byte*)Unsafe.As<string, nint>(ref text) + ((nint)index * sizeof(char)), count: 3);
#endif
    }

    /// <summary>
    /// Asks the processor for what lies some way past a node's field. Constructors take their children, so a tree lies in memory
    /// leaves first and left to right, and the collector keeps that order. It is only a hint: any address is harmless.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Past<T>(ref T field)
    {
#if NET
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((byte*)Unsafe.AsPointer(ref field) + Lead);
        }
#endif
    }

    /// <summary>Asks for the lines after that one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void FurtherPast<T>(ref T field, int lines)
    {
#if NET
        Lines((byte*)Unsafe.AsPointer(ref field) + Lead + CacheLine, lines);
#endif
    }

    /// <summary>Asks for the fields of a node, without touching it. Should the collector move it meanwhile, nothing is lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Node(object? node)
    {
#if NET
        Lines((byte*)Unsafe.As<object?, nint>(ref node), count: 3);
#endif
    }

    /// <summary>Asks for the nodes and the frames that a deep recursion will come back to. They have long left the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SkipLocalsInit]
    public static unsafe void Above<T>(ref T field)
    {
#if NET
        if (Sse.IsSupported)
        {
            // Few visits have a frame of more than three lines.
            byte onStack;
            Sse.Prefetch0(&onStack + StackLead);
            Sse.Prefetch0(&onStack + (StackLead + CacheLine));
            Sse.Prefetch0(&onStack + (StackLead + (2 * CacheLine)));
            Sse.Prefetch0((byte*)Unsafe.AsPointer(ref field) + AncestorLead);
        }
#endif
    }

#if NET
    /// <summary>Asks for one to three lines. There is no loop, so that a constant count leaves only the hints.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Lines(byte* first, int count)
    {
        if (!Sse.IsSupported)
        {
            return;
        }

        Sse.Prefetch0(first);
        if (count > 1)
        {
            Sse.Prefetch0(first + CacheLine);
        }

        if (count > 2)
        {
            Sse.Prefetch0(first + (2 * CacheLine));
        }
    }
#endif
}
