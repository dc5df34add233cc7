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

    /// <summary>A node that inherits can be entered by a plain store if its state is below this: the stamp, or in a team none.</summary>
    internal long Unmet;

    /// <summary>The same for a node that needs nothing, which a first read too must claim against other threads.</summary>
    internal long Uncontested;

    /// <summary>The state of a node that this walk has finished.</summary>
    internal long Finished;

    private const long Contested = -1;
    private const int SpareStrides = 2;

    private static long lastStamp;

    [ThreadStatic]
    private static Walk? innermost;

    private readonly Walk? outer;
    private Walk? inner;
    private IScheduledNode? root;
    private nuint stackLimit;
    private int spareStridesUsed;
    private bool hasMoved;
    private int expansions;
    private Phase phase;
    private bool hasForgotten;

    private Walk(Walk? outer)
    {
        this.outer = outer;
        Lane = outer?.Lane ?? new();
        Lane.Register(this);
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
        get => CallStack.Position < stackLimit && !ExtendStack();
    }

    /// <summary>This thread's innermost walk. Between evaluations, one that never runs.</summary>
    internal static Walk? Current => innermost;

    internal Lane Lane { get; }

    /// <summary>Whether subtrees that have values keep them.</summary>
    internal bool IsFirstRead { get; private set; }

    internal Walk? Outer => outer;

    /// <summary>Starts a walk that computes everything anew.</summary>
    public static Walk Begin(IScheduledNode root) => Begin(root, isFirstRead: false);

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

            var needs = node.Needs;
            if ((needs is not null || (bits & NodeState.Awaited) == 0) && Lane.OwnerOf(bits) is { } owner)
            {
                if (!(innermost ??= new(null)).Lane.WaitFor(owner, node, bits))
                {
                    throw Failures.Unscheduled(node, attribute);
                }
            }
            else if (needs is null)
            {
                using var walk = Begin(node, isFirstRead: true);
                node.Start(walk);
            }
            else if (Volatile.Read(ref node.State) == bits)
            {
                throw innermost is { Stamp: > 0 } && innermost.Reaches(node) ? Failures.Unscheduled(node, attribute) : Failures.Unevaluated(node, attribute, needs);
            }
        }
    }

    /// <summary>Stamps a child before its first visit, so that its parent can expose what it inherits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Await(ref long state)
    {
        var known = state;
        if (known < Unmet)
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
        if (!NodeState.TryStamp(ref state, Unmet))
        {
            Claims.EnterStamped(this, node);
        }
    }

    /// <summary>Starts the first visit to a node that needs nothing, and so may be shared. False if it has its values already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryEnter(ref long state, IScheduledNode node) => NodeState.TryStamp(ref state, Uncontested) || Claims.Claim(this, node, again: false);

    /// <summary>Like <see cref="TryEnter"/>, for a node that doesn't keep its results and must be evaluated at each place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EnterAnew(ref long state, IScheduledNode node)
    {
        if (!NodeState.TryStamp(ref state, Uncontested))
        {
            Claims.Claim(this, node, again: true);
        }
    }

    /// <summary>Starts a visit after the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SuppressMessage("Performance", "CA1822:Mark members as static", Justification = "Generated code calls it like the others.")]
    public void Revisit(ref long state) => Heap.FetchPast(ref state);

    /// <summary>Ends the last visit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(ref long state) => Volatile.Write(ref state, Finished);

    /// <summary>Makes a visit on a new stack.</summary>
    public void OnNewStack(Action visit)
    {
        var (limit, used) = (stackLimit, spareStridesUsed);
        try
        {
            ResetStack();
            CallStack.Continue(() =>
            {
                innermost = this;
                try
                {
                    visit();
                }
                finally
                {
                    innermost = null;
                }
            });
        }
        finally
        {
            (stackLimit, spareStridesUsed, hasMoved) = (limit, used, true);
        }
    }

    /// <summary>Makes a visit that has results on a new stack.</summary>
    public T OnNewStack<T>(Func<T> visit)
    {
        T result = default!;
        OnNewStack(() => { result = visit(); });
        return result;
    }

    /// <summary>Whether this walk has not yet left its stamp in a node's field, which it now does.</summary>
    public bool MeetsFirst(ref long stamp)
    {
        var isFirst = stamp != Stamp;
        stamp = Stamp;
        return isFirst;
    }

    /// <summary>Comes before a visit to a computed child.</summary>
    public void EnterExpansion(string child, int limit)
    {
        if (++expansions > limit)
        {
            throw Failures.EndlessExpansion(child, limit);
        }
    }

    /// <summary>Comes after a visit to a computed child.</summary>
    public void LeaveExpansion() => expansions--;

    /// <summary>Runs the effects that haven't run yet: children before their parent, left to right.</summary>
    public void RunEffects()
    {
        phase = Phase.Effects;
        Traversal.Run(root!, static entry => entry is { Role: not ChildRole.Part, Node: IScheduledNode node } && ClaimEffects(ref node.State), static node => node.RunEffects());
    }

    /// <summary>Says that the walk has succeeded.</summary>
    public void Complete() => phase = Phase.Complete;

    /// <summary>Ends the walk. If it has failed, what it computed is forgotten.</summary>
    public void Dispose()
    {
        try
        {
            if (phase != Phase.Complete)
            {
                Forgetting.AfterFailure(this, root!, keepFinished: IsFirstRead && phase == Phase.Visits);
            }
        }
        finally
        {
            Volatile.Write(ref Stamp, 0);
            root = null;
            innermost = outer;
        }
    }

    /// <summary>Makes unreadable the values from before this walk, and those around it, that they are going to replace.</summary>
    public void ForgetEarlierValues()
    {
        for (var walk = this; walk is { Stamp: > 0, hasForgotten: false }; walk = walk.outer)
        {
            if (walk.Team is not { HasForgotten: true })
            {
                Forgetting.EarlierValues(walk, walk.root!);
                walk.Team?.HasForgotten = true;
            }

            walk.hasForgotten = true;
        }
    }

    private static Walk Begin(IScheduledNode root, bool isFirstRead) => Begin(root, isFirstRead, NextStamp());

    private static Walk Begin(IScheduledNode root, bool isFirstRead, long stamp)
    {
        var outer = innermost ??= new(null);
        var walk = innermost = outer.inner ??= new(outer);
        (walk.root, walk.IsFirstRead) = (root, isFirstRead);
        walk.Reset(stamp);
        return walk;
    }

    private static long NextStamp() => Interlocked.Add(ref lastStamp, NodeState.Flags + 1);

    private static bool ClaimEffects(ref long state) =>
        Volatile.Read(ref state) is var bits && (bits & (NodeState.EffectsRun | NodeState.Done)) == NodeState.Done && NodeState.Swap(ref state, bits, bits | NodeState.EffectsRun);

    private void Reset(long stamp)
    {
        (Stamp, Unmet, Finished) = (stamp, stamp, stamp | NodeState.Done);
        Uncontested = IsFirstRead ? Contested : stamp;
        (phase, expansions, hasForgotten, forksToPass) = (Phase.Visits, 0, false, long.MaxValue);
        ResetStack();
    }

    private bool Reaches(INode node)
    {
        var seen = new HashSet<INode>(NodeIdentity.Instance);
        Traversal.Run(root!, entry => seen.Add(entry.Node));
        return seen.Contains(node);
    }

    private void ResetStack() => (stackLimit, spareStridesUsed, hasMoved) = (~(nuint)0, 0, false);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool ExtendStack()
    {
        if (!CallStack.HasRoom())
        {
            // A long list that lies just at the limit would start a thread for each element. Use some of the reserve instead.
            if (!hasMoved || spareStridesUsed == SpareStrides || CallStack.Position + CallStack.Stride < stackLimit)
            {
                return false;
            }

            (hasMoved, spareStridesUsed) = (false, spareStridesUsed + 1);
        }

        stackLimit = CallStack.Position - CallStack.Stride;
        return true;
    }
}
