#if NET
using System.Diagnostics.CodeAnalysis;
#endif
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The lock that the runtime holds while it initializes a type, as one to be taken once. Among such locks it finds deadlock,
/// and lets the thread that would close the cycle go on (ECMA-335, II.10.5.3.3). No other lock takes part in that.
/// </summary>
internal sealed class InitializerLock
{
    /// <summary>Each lock is a type, which is never unloaded and takes about a kilobyte.</summary>
    private const int MostLocks = 16_384;

    private static int count;

    [ThreadStatic]
    private static Action? initializer;

    private readonly Type type = NewType();
    private volatile bool isHeld;

    /// <summary>Whether to make more. Compiled ahead of time, the runtime has no new types to give.</summary>
    public static bool IsAvailable => CanMakeTypes && Volatile.Read(ref count) < MostLocks;

#if NET
    private static bool CanMakeTypes => RuntimeFeature.IsDynamicCodeCompiled;
#else
    private static bool CanMakeTypes => true;
#endif

    /// <summary>Holds the lock during an action, which must not throw. Nobody may wait before that has begun.</summary>
    public void Hold(Action action)
    {
        initializer = () =>
        {
            (initializer, isHeld) = (null, true);
            action();
            isHeld = false;
        };
        Wait();
    }

    /// <summary>Waits until it is free. False, at once, if its holder waits for this thread.</summary>
#if NET
    [UnconditionalSuppressMessage("Trimming", "IL2059", Justification = "The type is named here, and keeps its static constructor.")]
#endif
    public bool Wait()
    {
        RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        return !isHeld;
    }

#if NET
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "No lock is made unless IsAvailable.")]
#endif
    private static Type NewType()
    {
        var number = typeof(object);
        for (var bits = Interlocked.Increment(ref count); bits > 0; bits /= 2)
        {
            number = typeof(IDigit<,>).MakeGenericType(number, bits % 2 == 0 ? typeof(object) : typeof(string));
        }

        return typeof(Initialized<>).MakeGenericType(number);
    }

    private static class Initialized<TNumber>
    {
        static Initialized() => initializer?.Invoke();
    }

    private interface IDigit<TOthers, TBit>;
}
