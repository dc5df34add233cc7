using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Works on the one word that evaluation adds to a node: the stamp of the last walk that reached it, and below that some flags.
/// Stamps only grow, so one comparison tells a node that this walk hasn't met, and nothing is reset between walks.
/// The word is a plain <c>long</c> because the runtime packs a struct field less tightly.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NodeState
{
    /// <summary>Every attribute has its value.</summary>
    internal const long Done = 1;

    /// <summary>The walk has stamped the node but not yet entered it.</summary>
    internal const long Awaited = 2;

    internal const long EffectsRun = 4;

    /// <summary>The whole state of a node that no walk has reached, once it has been counted as part of a computed child.</summary>
    internal const long Counted = EffectsRun;

    /// <summary>On an incremental node that isn't done: the update has skipped one of its visits.</summary>
    internal const long HasSkipped = EffectsRun;

    /// <summary>The node is done, and the visits of its whole subtree took no more than one stride of the stack.</summary>
    internal const long Shallow = 1 << 12;

    /// <summary>The four above, and nine for attributes that are read through their getters before the node is done.</summary>
    internal const long Flags = (1 << 13) - 1;

    /// <summary>Those nine.</summary>
    internal const long Exposed = Flags & ~(Done | Awaited | EffectsRun | Shallow);

    /// <summary>The stamp alone, for attributes that are read early and have no flag left.</summary>
    public static long StampOf(long state) => state & ~Flags;

    /// <summary>Whether the node is done, or has the attribute with this flag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ref long state, int flag) => (Volatile.Read(ref state) & (Done | (long)flag)) != 0;

    /// <summary>Whether the node is done, and lazy rules can recurse through its subtree with no look at the stack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsShallow(ref long state) => (Volatile.Read(ref state) & Shallow) != 0;

    /// <summary>Whether the node is done, or has the attribute that was last set under this stamp.</summary>
    public static bool HasSince(ref long state, long stamp) => Has(ref state, 0) || (stamp != 0 && stamp == StampOf(state));

    /// <summary>Makes sure that values from an earlier evaluation aren't read by a rule of the present one. Always true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Refresh(ref long state)
    {
        if (Walk.Current is { } walk && state < walk.Stamp)
        {
            walk.ForgetEarlierValues();
        }

        return true;
    }

    /// <summary>Lets the getter with this flag give its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Expose(ref long state, int flag) => Volatile.Write(ref state, state | (long)flag);

    /// <summary>Whether the walk with this stamp has stamped the node, and not yet entered it.</summary>
    internal static bool IsAwaitedBy(long state, long stamp) => (state & (~Flags | Awaited)) == (stamp | Awaited);

    internal static bool Swap(ref long state, long expected, long wanted) =>
        Interlocked.CompareExchange(ref state, wanted, expected) == expected;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool TryStamp(ref long state, long stamp)
    {
        Prefetch.Past(ref state);
        if (state >= stamp)
        {
            return false;
        }

        state = stamp;
        return true;
    }
}
