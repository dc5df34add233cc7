using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Hides the time that a large tree's nodes take to come from memory.</summary>
internal static class Prefetch
{
    /// <summary>Far enough to take in a parent before its first leaf is reached, and well within the first-level cache.</summary>
    private const int Lead = 12 * 1024;

    /// <summary>
    /// Asks the processor for what lies some way past a node's field. Constructors take their children, so a tree lies in memory
    /// leaves first and left to right, and the collector keeps that order. It is only a hint: any address is harmless.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Past<T>(ref T field)
    {
#if NET
        if (System.Runtime.Intrinsics.X86.Sse.IsSupported)
        {
            System.Runtime.Intrinsics.X86.Sse.Prefetch0((byte*)Unsafe.AsPointer(ref field) + Lead);
        }
#endif
    }
}
