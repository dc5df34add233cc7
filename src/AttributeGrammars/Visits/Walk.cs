using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>One evaluation of a tree by visits. Each thread reuses its walks, so evaluating allocates nothing.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class Walk : IDisposable
{
    /// <summary>Zero while the walk isn't running.</summary>
    internal long Stamp;

    /// <summary>The state of a node that this walk has finished.</summary>
    internal long Finished;

    /// <summary>Less than any state, so that no node is entered by a plain store.</summary>
    private const long NoPlainEntry = -1;

    /// <summary>How many nested walks a thread keeps for reuse.</summary>
    private const int KeptNesting = 16;

    /// <summary>So many take some hundreds of megabytes.</summary>
    private const int MostNesting = 250_000;

    private static long lastStamp;

    [ThreadStatic]
    private static Walk? innermost;

    private readonly Walk? outer;
    private readonly int nesting;
    private Walk? inner;
    private IScheduledNode? root;

    /// <summary>A node that inherits is entered by a plain store if its state is below this: the stamp, or in a team none.</summary>
    private long plainStampIfInheriting;

    /// <summary>The same for a node that needs nothing, which a first read too must lock against other threads.</summary>
    private long plainStampIfShareable;

    private StackGuard stack;
    private OpenExpansions expansions;
    private Phase phase;
    private bool hasForgotten;

    private Walk(Walk? outer)
    {
        (this.outer, nesting) = (outer, outer is null ? 0 : outer.nesting + 1);
        Waiter = outer?.Waiter ?? new();
        stack.Reset();
        RunningWalks.Register(this);
    }

    private enum Phase
    {
        Visits,
        Effects,
        Complete,
    }

    /// <summary>Whether a visit must move to a new stack.</summary>
    public bool IsDeep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => CallStack.Position < stack.Limit && !TryLowerLimit();
    }

    /// <summary>This thread's innermost walk. Between evaluations, one that never runs.</summary>
    internal static Walk? Current => innermost;

    /// <summary>The same, made if the thread has none.</summary>
    internal static Walk OfThisThread => innermost ??= new(null);

    /// <summary>The stamp of the walk that began last.</summary>
    internal static long LastStamp => Volatile.Read(ref lastStamp);

    /// <summary>Shared by the walks that are nested in one another.</summary>
    internal Waiter Waiter { get; }

    /// <summary>Whether subtrees that have values keep them.</summary>
    internal bool IsFirstRead { get; private set; }

    internal Walk? Outer => outer;

    /// <summary>The stamp of the last walk that began inside this one.</summary>
    internal long LastNestedStamp { get; private set; }

    /// <summary>Starts a walk that computes everything anew.</summary>
    public static Walk Begin(IScheduledNode root)
    {
        Outflow.Of(root)?.Restart();
        return Begin(root, isFirstRead: false);
    }

    /// <summary>Does what a getter must when the value isn't there: evaluates the node, waits for another thread, or throws.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Demand(IScheduledNode node, string attribute)
    {
        for (long bits; ((bits = Volatile.Read(ref node.State)) & NodeState.Done) == 0;)
        {
            if (innermost is { Team: { } team } && NodeState.StampOf(node.State) == innermost.Stamp)
            {
                // Regions finish no node until the end, and only grammars whose reads are all scheduled have them.
                if (team.HasRegions)
                {
                    return;
                }

                throw Failures.Unscheduled(node, attribute);
            }

            var descriptor = node.Describe();
            if ((!descriptor.NeedsNothing || (bits & NodeState.Awaited) == 0) && RunningWalks.OwnerOf(bits) is { } owner)
            {
                if (!NodeLocks.TryWait(OfThisThread, owner, node, bits))
                {
                    throw Failures.Unscheduled(node, attribute);
                }
            }
            else if (descriptor.NeedsNothing)
            {
                ReadFirst(node, attribute);
            }
            else if (!(bits is 0 or NodeState.Counted && GivenValues.TryEvaluate(node)) && Volatile.Read(ref node.State) == bits)
            {
                var needs = descriptor.Needs(", ");
                var isInRunningWalk = innermost is { Stamp: > 0 } && innermost.Reaches(node);
                throw isInRunningWalk ? Failures.Unscheduled(node, attribute) : Failures.Unevaluated(node, attribute, needs);
            }
        }
    }

    /// <summary>Stamps a child before its first visit, so that its parent can expose what it inherits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Await(ref long state)
    {
        var known = state;
        if (known < plainStampIfInheriting)
        {
            state = Stamp | NodeState.Awaited;
        }
        else if (known < Stamp)
        {
            NodeState.Swap(ref state, known, Stamp | NodeState.Awaited);
        }
    }

    /// <summary>Starts the first visit to a node that needs inherited values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(ref long state, IScheduledNode node)
    {
        if (!NodeState.TryStamp(ref state, plainStampIfInheriting))
        {
            NodeLocks.EnterInheriting(this, node);
        }
    }

    /// <summary>Starts the first visit to a node that needs nothing, and so may be shared. False if it has its values already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryEnter(ref long state, IScheduledNode node) =>
        NodeState.TryStamp(ref state, plainStampIfShareable) || NodeLocks.EnterShareable(this, node, again: false);

    /// <summary>Like <see cref="TryEnter"/>, for a node that doesn't keep its results and must be evaluated at each place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EnterAnew(ref long state, IScheduledNode node)
    {
        if (!NodeState.TryStamp(ref state, plainStampIfShareable))
        {
            NodeLocks.EnterShareable(this, node, again: true);
        }
    }

    /// <summary>Starts a visit after the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SuppressMessage("Performance", "CA1822:Mark members as static", Justification = "Generated code calls it like the others.")]
    public void Revisit(ref long state) => Prefetch.Past(ref state);

    /// <summary>Ends the last visit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(ref long state) => Volatile.Write(ref state, Finished);

    /// <summary>Ends the last visit, if that recurses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave(ref long state)
    {
        Ascend(ref state);
        Finish(ref state);
    }

    /// <summary>Ends any other visit that recurses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SuppressMessage("Performance", "CA1822:Mark members as static", Justification = "Generated code calls it like the others.")]
    public void Ascend(ref long state) => Prefetch.Above(ref state);

    /// <summary>Makes a visit on a new stack.</summary>
    public void OnNewStack(Action visit) => OnNewStack(() =>
    {
        visit();
        return 0;
    });

    /// <summary>Makes a visit that has results on a new stack.</summary>
    public T OnNewStack<T>(Func<T> visit) => stack.OnNewStack(() =>
    {
        innermost = this;
        try
        {
            return visit();
        }
        finally
        {
            innermost = null;
        }
    });

    /// <summary>Whether this walk has not yet left its stamp in a node's field, which it now does.</summary>
    public bool MeetsFirst(ref long stamp)
    {
        var isFirst = stamp != Stamp;
        stamp = Stamp;
        return isFirst;
    }

    /// <summary>Comes before a visit to a computed child.</summary>
    /// <param name="parent">The node that computed it.</param>
    /// <param name="children">The child, or the list that it is in.</param>
    /// <param name="name">Its production and name.</param>
    /// <param name="maxDepth">The grammar's <see cref="GrammarAttribute.MaxExpansionDepth"/>.</param>
    /// <param name="maxNodes">Its <see cref="GrammarAttribute.MaxExpansionNodes"/>.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void EnterExpansion(object parent, object? children, string name, int maxDepth, int maxNodes) =>
        expansions.Enter(parent, children, name, maxDepth, maxNodes);

    /// <summary>Comes after a visit to a computed child.</summary>
    public void LeaveExpansion() => expansions.Leave();

    /// <summary>Runs the effects that haven't run yet: children before their parent, left to right.</summary>
    public void RunEffects()
    {
        phase = Phase.Effects;
        Traversal.Run(root!, static entry => TryTakeEffects(entry), static node => node.RunEffects());
    }

    /// <summary>Takes the contributions that leave the root. Only a test may want them.</summary>
    /// <param name="collection">The collection's type and name.</param>
    /// <param name="bag">The items.</param>
    public void Drop<T>(string collection, Bag<T>? bag)
    {
        if (bag is not null && Outflow.Of(root) is { } outflow && outflow.Collection == collection)
        {
            outflow.Add(bag);
        }
    }

    /// <summary>Says that the walk has succeeded.</summary>
    public void Complete() => phase = Phase.Complete;

    /// <summary>Ends the walk. If it has failed, what it computed is forgotten.</summary>
    public void Dispose()
    {
        try
        {
            if (ActiveUpdate is { } active)
            {
                active.End(hasFailed: phase != Phase.Complete);
            }
            else if (phase != Phase.Complete)
            {
                Forgetting.AfterFailure(this, root!, keepFinished: IsFirstRead && phase == Phase.Visits);
                GivenValues.Forget(root!);
            }
        }
        finally
        {
            Volatile.Write(ref Stamp, 0);
            root = null;
            innermost = outer;
            if (nesting == KeptNesting)
            {
                inner = null;
            }
        }
    }

    /// <summary>Makes unreadable the values from before this walk, and those around it, that they are going to replace.</summary>
    public void ForgetEarlierValues()
    {
        for (var walk = this; walk is { Stamp: > 0, hasForgotten: false }; walk = walk.outer)
        {
            // An update keeps earlier values, and its getters know which of them hold.
            if (walk.Team is not { HasForgotten: true } && walk is not { ActiveUpdate: not null, IsFirstRead: true })
            {
                Forgetting.EarlierValues(walk, walk.root!);
                walk.Team?.HasForgotten = true;
            }

            walk.hasForgotten = true;
        }
    }

    /// <summary>Rules may nest first reads to any depth with no visit that recurses, so each nested one looks at the stack.</summary>
    private static void ReadFirst(IScheduledNode node, string attribute)
    {
        if (innermost is { nesting: > 0 } outer && !outer.stack.HasRoom())
        {
            outer.DemandOnNewStack(node, attribute);
            return;
        }

        using var walk = Begin(node, isFirstRead: true);
        node.VisitAll(walk);
    }

    private static Walk Begin(IScheduledNode root, bool isFirstRead)
    {
        var (outer, bits) = (OfThisThread, Volatile.Read(ref root.State));
        if (outer.nesting > KeptNesting && (outer.nesting > MostNesting || CallStack.IsAtEnd()))
        {
            throw Failures.EndlessNesting(root);
        }

        if (bits != 0 && (outer.Stamp != 0 || (bits & NodeState.Done) == 0))
        {
            NodeLocks.CheckRoot(outer, root, bits);
        }

        return Begin(outer, root, isFirstRead, outer.LastNestedStamp = NextStamp());
    }

    private static Walk Begin(Walk outer, IScheduledNode root, bool isFirstRead, long stamp)
    {
        var walk = innermost = outer.inner ??= new(outer);
        (walk.root, walk.IsFirstRead) = (root, isFirstRead);
        walk.Reset(stamp);
        return walk;
    }

    private static long NextStamp() => Interlocked.Add(ref lastStamp, NodeState.Flags + 1);

    /// <summary>Marks a finished node's effects as run. False if it isn't to run them, or another thread does.</summary>
    private static bool TryTakeEffects(ChildEntry entry)
    {
        if (entry is not { Role: not ChildRole.Part, Node: IScheduledNode node })
        {
            return false;
        }

        ref var state = ref node.State;
        var bits = Volatile.Read(ref state);
        var areDue = (bits & (NodeState.EffectsRun | NodeState.Done)) == NodeState.Done;
        return areDue && NodeState.Swap(ref state, bits, bits | NodeState.EffectsRun);
    }

    /// <summary>Says that the nodes which the walk finishes from now on may have subtrees of any depth.</summary>
    internal void AllowForDepth() => Finished &= ~NodeState.Shallow;

    private void DemandOnNewStack(IScheduledNode node, string attribute) => OnNewStack(() => Demand(node, attribute));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryLowerLimit()
    {
        var isFirstStride = stack.Limit == ~(nuint)0;
        var hasRoom = stack.TryLowerLimit();
        if (!isFirstStride || !hasRoom)
        {
            AllowForDepth();
        }

        return hasRoom;
    }

    private void Reset(long stamp)
    {
        (Stamp, plainStampIfInheriting, Finished) = (stamp, stamp, stamp | NodeState.Done | NodeState.Shallow);
        plainStampIfShareable = IsFirstRead ? NoPlainEntry : stamp;
        (phase, hasForgotten, forksToPass) = (Phase.Visits, false, long.MaxValue);
        expansions.Reset();
        stack.Reset();
    }

    private bool Reaches(INode node)
    {
        var seen = new HashSet<INode>(NodeIdentity.Instance);
        Traversal.Run(root!, entry => seen.Add(entry.Node));
        return seen.Contains(node);
    }
}
