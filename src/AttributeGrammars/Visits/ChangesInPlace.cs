using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// When nodes were invalidated, in the stamps of walks. An invalidation marks only the nodes above it at that time, and one update
/// clears the marks. An older root, or a subtree that is put back, has missed it.
/// </summary>
internal static class ChangesInPlace
{
    private static readonly ConditionalWeakTable<IIncrementalNode, StrongBox<long>> ClearedAt = new();

    private static int knownInvalidations;
    private static long firstStampAfter;

    /// <summary>Comes when an update has its stamp.</summary>
    public static void CatchUp()
    {
        if (Places.Invalidations != Volatile.Read(ref knownInvalidations))
        {
            lock (ClearedAt)
            {
                var invalidations = Places.Invalidations;
                Volatile.Write(ref firstStampAfter, Walk.LastStamp);
                Volatile.Write(ref knownInvalidations, invalidations);
            }
        }
    }

    /// <summary>Whether another root has had nodes from below this one, and any node has been invalidated since its last visit.</summary>
    public static bool MayHaveMissedOne(long state, ref NodePlace place) =>
        !place.Has(PlaceMarks.Settled) && (state & NodeState.Done) != 0 && state < Volatile.Read(ref firstStampAfter);

    /// <summary>Whether a node was invalidated after a walk that left this state.</summary>
    public static bool HasChangedSince(IIncrementalNode node, long state) =>
        node.Place.Has(PlaceMarks.WasInvalidated) && ClearedAt.TryGetValue(node, out var stamp) && state < stamp.Value;

    /// <summary>Ends the time in which an invalidated node counts as a changed value for everyone.</summary>
    public static void Clear(IIncrementalNode node, long stamp)
    {
        // No visit comes to a part that stands in no computed child, so those are looked for.
        if (node.Describe().HasParts)
        {
            ClearBelow(node, stamp);
        }
        else
        {
            TryClear(node, stamp);
        }
    }

    private static void ClearBelow(IIncrementalNode top, long stamp) =>
        Traversal.Run(top, entry => entry.Node is IIncrementalNode node && TryClear(node, stamp));

    private static bool TryClear(IIncrementalNode node, long stamp)
    {
        if (!node.Place.Has(PlaceMarks.Invalidated))
        {
            return false;
        }

        ClearedAt.GetValue(node, static _ => new()).Value = stamp;
        node.Place.Marks = (node.Place.Marks & ~PlaceMarks.Invalidated) | PlaceMarks.WasInvalidated;
        return true;
    }
}
