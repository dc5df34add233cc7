using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Lets recursion go as deep as memory allows, by going on in another thread when the stack runs low.</summary>
internal static class CallStack
{
    /// <summary>How far recursion may go after <see cref="HasRoom"/> before it must ask again. The runtime promises at least 64 KB.</summary>
    public const int Stride = 16 * 1024;

    /// <summary>The address of the top of the stack, which grows downwards.</summary>
    public static unsafe nuint Position
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        [SkipLocalsInit]
        get
        {
            byte here;
            return (nuint)(&here);
        }
    }

    public static bool HasRoom()
    {
#if NET
        return RuntimeHelpers.TryEnsureSufficientExecutionStack();
#else
        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return true;
        }
        catch (InsufficientExecutionStackException)
        {
            return false;
        }
#endif
    }

    /// <summary>Runs the rest on a fresh stack while this thread waits. An exception passes through as it is.</summary>
    public static void Continue(Action rest) => SpareStack.Take().Run(rest);
}
