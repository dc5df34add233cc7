using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Benchmarks;

/// <summary>Lets the baselines prefetch as generated code does. Few passes written by hand do, so PREFETCH=0 turns it off.</summary>
internal static class Ahead
{
    private const int Lead = 12 * 1024;

    // The optimizing JIT takes this for a constant.
    private static readonly bool IsOn = Sse.IsSupported && Environment.GetEnvironmentVariable("PREFETCH") != "0";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Of(object node) => OfField(ref Unsafe.As<StrongBox<byte>>(node).Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void OfField<T>(ref T field)
    {
        if (IsOn)
        {
            Sse.Prefetch0((byte*)Unsafe.AsPointer(ref field) + Lead);
        }
    }
}
