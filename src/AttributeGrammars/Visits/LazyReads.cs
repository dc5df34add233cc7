using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Runs the rules of a static grammar that wait for a read: on any thread, at any depth, and long after the walk.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LazyReads
{
    /// <summary>
    /// A remembered value has a second field, for its progress: null at first, then the <see cref="Waiter"/> that computes it, then this.
    /// If its rule has seen a span or the like, the <see cref="LazyObservations"/> stand in place of this.
    /// </summary>
    private static readonly object Known = new();

    /// <summary>Whether a rule must move to a new stack.</summary>
    public static bool IsDeep => Walk.OfThisThread.IsDeep;

    /// <summary>Runs a rule on a new stack.</summary>
    public static T OnNewStack<T>(Func<T> rule) => Walk.OfThisThread.OnNewStack(rule);

    /// <summary>Whether the value is there. Any thread may then read it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsKnown(ref object? progress) => Volatile.Read(ref progress) == Known;

    /// <summary>Runs a rule and remembers its value, or waits for the thread that does.</summary>
    /// <param name="node">The node.</param>
    /// <param name="attribute">The attribute's name.</param>
    /// <param name="value">The field for the value.</param>
    /// <param name="progressOf">Gives the field for its progress.</param>
    /// <param name="rule">Runs the rule.</param>
    public static T Compute<TNode, T>(TNode node, string attribute, ref T value, FieldOf<TNode, object?> progressOf, Func<TNode, T> rule)
        where TNode : class => Compute(node, attribute, ref value, progressOf, rule, seen: null);

    /// <summary>The same in an incremental grammar, where a value lasts only while what its rule has seen still holds.</summary>
    /// <param name="node">The node.</param>
    /// <param name="attribute">The attribute's name.</param>
    /// <param name="value">The field for the value.</param>
    /// <param name="progressOf">Gives the field for its progress.</param>
    /// <param name="rule">Runs the rule.</param>
    /// <param name="mayReadUnseen">Whether the compiler could not follow all of its reads.</param>
    public static T ComputeAndObserve<TNode, T>(
        TNode node, string attribute, ref T value, FieldOf<TNode, object?> progressOf, Func<TNode, T> rule, bool mayReadUnseen)
        where TNode : class, IIncrementalNode
    {
        // In a traced grammar, an update leaves the reason in place of a value that it forgets.
        var earlier = Volatile.Read(ref progressOf(node));
        var reason = earlier is LazyObservations observations && !observations.Holds() ? observations.Change : earlier as string;
        if (reason is not null)
        {
            Interlocked.CompareExchange(ref progressOf(node), null, earlier);
        }

        var seen = new LazyObservations(node, mayReadUnseen) { Reason = reason };
        return Compute(node, attribute, ref value, progressOf, owner => seen.Watch(owner, rule), seen);
    }

    /// <summary>Throws if a child now has the values of another evaluation than its parent.</summary>
    /// <param name="parent">The parent's state.</param>
    /// <param name="state">The child's.</param>
    /// <param name="child">The child.</param>
    /// <param name="attribute">The production and the attribute whose rule reads it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckChild(long parent, long state, IScheduledNode child, string attribute)
    {
        if (parent != state)
        {
            CheckStranger(parent, child, attribute);
        }
    }

    /// <summary>The same for each element of a list.</summary>
    /// <param name="parent">The parent's state.</param>
    /// <param name="children">The list.</param>
    /// <param name="attribute">The production and the attribute whose rule reads it.</param>
    public static void CheckChildren(long parent, IReadOnlyList<IScheduledNode> children, string attribute)
    {
        for (var i = 0; i < children.Count; i++)
        {
            CheckChild(parent, children[i].State, children[i], attribute);
        }
    }

    /// <summary>
    /// Whether a walk has begun since a list was last checked. A rule that reads one element of many must not pay for all at each read.
    /// </summary>
    /// <param name="checkedAt">The <see cref="Walk.LastStamp"/> at that check.</param>
    /// <param name="now">What to store there after the next.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MustCheckAgain(long checkedAt, out long now) => (now = Walk.LastStamp) != checkedAt;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Compute<TNode, T>(
        TNode node, string attribute, ref T value, FieldOf<TNode, object?> progressOf, Func<TNode, T> rule, LazyObservations? seen)
        where TNode : class
    {
        var walk = Walk.OfThisThread;
        ref var progress = ref progressOf(node);
        while (Interlocked.CompareExchange(ref progress, walk.Waiter, null) is { } other)
        {
            if (other == Known)
            {
                return value;
            }

            if (other is LazyObservations observations)
            {
                Observations.Note(observations);
                return value;
            }

            if (!walk.Waiter.TrySpinUntilFree(new Computation<TNode>(node, progressOf)))
            {
                throw LazyFailures.Cycle(node, attribute);
            }
        }

        object? outcome = null;
        try
        {
            value = walk.IsDeep ? OnNewStack(node, rule) : rule(node);
            outcome = seen is { IsEmpty: false } ? seen : Known;
            return value;
        }
        catch (EvaluationException exception) when (LazyFailures.ExtendCycle(exception, node, attribute))
        {
            throw;
        }
        finally
        {
            Volatile.Write(ref progress, outcome);
        }
    }

    private static T OnNewStack<TNode, T>(TNode node, Func<TNode, T> rule) => OnNewStack(() => rule(node));

    /// <summary>A node that needs nothing has the same values in every tree.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void CheckStranger(long parent, IScheduledNode child, string attribute)
    {
        if (NodeState.StampOf(parent ^ child.State) != 0 && !child.Describe().NeedsNothing)
        {
            throw LazyFailures.ChildTaken(child, attribute);
        }
    }

    private sealed class Computation<TNode>(TNode node, FieldOf<TNode, object?> progressOf) : IExclusive
    {
        public Waiter? Owner => Volatile.Read(ref progressOf(node)) as Waiter;
    }
}
