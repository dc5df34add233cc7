using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>The pass that tells each node of a subtree its place and its region, and forgets its values. It runs no rule.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Linker
{
    private readonly Session session = Session.Current;
    private readonly nuint stackLimit = CallStack.Position - (CallStack.Stride / 2);
    private readonly Region region;

    /// <summary>A region that nodes may be taken from, because this pass or its caller has locked it.</summary>
    private Region? source;
    private HashSet<Region>? locked;
    private Stack<IDemandNode>? deferred;
    private List<Region>? unfinished;

    private Linker(Region region, int depth, Region? source) => (this.region, Depth, this.source) = (region, depth, source);

    /// <summary>How many computed children the nodes lie in.</summary>
    public int Depth { get; }

    /// <summary>Whether a node must leave its children to <see cref="Defer"/>.</summary>
    public bool IsDeep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => CallStack.Position < stackLimit;
    }

    /// <summary>Starts an evaluation in which everything is computed anew.</summary>
    /// <param name="root">The top of the subtree.</param>
    /// <param name="given">What defines its inherited attributes.</param>
    public static void Evaluate(IDemandNode root, object? given) => Start(new(root, given, keepsValues: false), null);

    /// <summary>Links a computed child and returns it.</summary>
    /// <param name="parent">The node that computed it.</param>
    /// <param name="node">The child, or null for an absent one.</param>
    /// <param name="child">Its position in the parent's production.</param>
    /// <param name="name">Its production and name.</param>
    /// <param name="depth">The parent's <see cref="Depth"/>.</param>
    /// <param name="limit">The greatest depth allowed.</param>
    public static T Expand<T>(IDemandNode parent, T node, int child, string name, int depth, int limit)
        where T : class, IDemandNode?
    {
        if (node is not null)
        {
            new Linker(parent.Region!, depth < limit ? depth + 1 : throw Failures.EndlessExpansion(name, limit), null).Run(node, parent, child);
        }

        return node!;
    }

    /// <summary>Takes a node that needs inherited values.</summary>
    /// <param name="node">The node.</param>
    /// <param name="itsRegion">Its field.</param>
    /// <param name="hasMoved">Whether its parent is another than before.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Adopt(IDemandNode node, ref Region? itsRegion, bool hasMoved)
    {
        Heap.FetchPast(ref itsRegion);
        if (itsRegion is { } old && (old != source || hasMoved))
        {
            TakeOver(node, hasMoved);
        }

        itsRegion = region;
    }

    /// <summary>Takes a node that needs nothing, and so may be shared. False if it stays as it is.</summary>
    /// <param name="node">The node.</param>
    /// <param name="itsRegion">Its field.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Claim(IDemandNode node, ref Region? itsRegion)
    {
        Heap.FetchPast(ref itsRegion);
        return (itsRegion is null && Interlocked.CompareExchange(ref itsRegion, region, null) is null) || Reclaim(node, ref itsRegion);
    }

    /// <summary>Links the node's children later, from a shallow stack.</summary>
    public void Defer(IDemandNode node) => (deferred ??= new()).Push(node);

    internal static void FirstRead(IDemandNode root) => Start(new(root, null, keepsValues: true), null);

    /// <summary>Links a stale region's tree again. The caller holds its lock.</summary>
    internal static void Restore(Region stale) =>
        Start(new(stale.Root, stale.Given, stale.KeepsValues || stale.IsLinked) { HasEagerWork = stale.HasEagerWork }, stale);

    private static void Start(Region region, Region? source)
    {
        using var hold = Session.Current.Take(region);
        new Linker(region, 0, source).Run(region.Root, region.Given, 0);
        try
        {
            if (region.HasEagerWork)
            {
                EagerWork.Do(region);
                region.HasEagerWork = false;
            }
        }
        finally
        {
            region.IsStale |= region.HasEagerWork;
        }
    }

    private void Run(IDemandNode top, object? above, int child)
    {
        session.AwaitGuests();
        var isComplete = false;
        try
        {
            top.Link(this, above, child);
            while (deferred is { Count: > 0 })
            {
                deferred.Pop().LinkChildren(this);
            }

            isComplete = region.IsLinked = true;
        }
        finally
        {
            region.IsStale |= !isComplete;
            ReleaseLocks();
        }

        // Whoever has read the root may go on to read any node below it, also one that another thread is still linking.
        unfinished?.ForEach(static other => Session.Current.Take(other).Dispose());
    }

    private void ReleaseLocks()
    {
        if (locked is not null)
        {
            foreach (var other in locked)
            {
                other.Release();
            }
        }
    }

    private void TakeOver(IDemandNode node, bool hasMoved)
    {
        Region old;
        do
        {
            old = node.Region!;
            if (old == region || !TryLock(old))
            {
                throw IsEvaluationRoot(node) ? Failures.Reentered(node) : DemandFailures.Shared(node);
            }
        }
        while (node.Region != old);

        // Its old parent would go on to read values that belong to the new place.
        old.IsStale |= hasMoved;
    }

    private bool Reclaim(IDemandNode node, ref Region? itsRegion)
    {
        while (true)
        {
            var old = Volatile.Read(ref itsRegion)!;
            var isRecent = old.Number > region.Number && !IsEvaluationRoot(node);
            if (old == region || (!old.IsStale && (region.KeepsValues || isRecent)))
            {
                if (old != region && !old.IsLinked)
                {
                    (unfinished ??= []).Add(old);
                }

                return false;
            }

            if (!TryLock(old))
            {
                return IsEvaluationRoot(node) && !region.KeepsValues ? throw Failures.Reentered(node) : false;
            }

            if (itsRegion == old)
            {
                old.IsStale |= ReferenceEquals(node, old.Root);
                itsRegion = region;
                return true;
            }
        }
    }

    private bool IsEvaluationRoot(IDemandNode node) => Depth == 0 && ReferenceEquals(node, region.Root) && node.Region != region;

    /// <summary>False if rules are running in the region and wait for this pass.</summary>
    private bool TryLock(Region other)
    {
        if (other != source && locked?.Contains(other) != true)
        {
            var access = other.Acquire(session, mayBeGuest: true);
            if (access == Access.Guest)
            {
                session.LeaveHost();
            }

            if (access != Access.Acquired)
            {
                return false;
            }

            (locked ??= []).Add(other);
        }

        source ??= other;
        return true;
    }
}
