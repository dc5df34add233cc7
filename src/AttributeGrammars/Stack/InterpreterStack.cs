using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The stack on which WebAssembly's interpreter keeps its frames. It grows upwards, and the runtime's own test doesn't see it fill.
/// </summary>
internal static class InterpreterStack
{
    /// <summary>
    /// It has 1 MB, and there is no other stack to move to. The rest is for the host's frames, the deepest rule and the exception.
    /// </summary>
    public const int Room = 896 * 1024;

    private static readonly bool GrowsUpwards = IsBelowNextFrame();

    /// <summary>In a 64-bit process this is a constant, so that a visit's look at the stack stays one comparison.</summary>
    public static bool IsInUse
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IntPtr.Size == 4 && GrowsUpwards;
    }

    private static unsafe bool IsBelowNextFrame()
    {
        byte here;
        return IsBelowThisFrame(&here);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static unsafe bool IsBelowThisFrame(byte* address)
    {
        byte here;
        return address < &here;
    }
}
