using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The one word that evaluation adds to a node: the stamp of the last walk that reached it, and below that some flags.
/// Stamps only grow, so one comparison tells a node that this walk hasn't met, and nothing is reset between walks.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Usage", "CA2231:Overload operator equals", Justification = "Only records compare it, through IEquatable.")]
public struct NodeState : IEquatable<NodeState>
{
    /// <summary>Every attribute has its value.</summary>
    internal const long Done = 1;

    /// <summary>The walk has stamped the node but not yet entered it.</summary>
    internal const long Awaited = 2;

    internal const long EffectsRun = 4;

    /// <summary>The three above, and nine for attributes that are read through their getters before the node is done.</summary>
    internal const long Flags = (1 << 12) - 1;

    internal long Bits;

    /// <summary>The stamp alone, for attributes that are read early and have no flag left.</summary>
    public readonly long Stamp => Bits & ~Flags;

    /// <summary>Whether the node is done, or has the attribute with this flag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int flag) => (Volatile.Read(ref Bits) & (Done | (long)flag)) != 0;

    /// <summary>Whether the node is done, or has the attribute that was last set under this <see cref="Stamp"/>.</summary>
    public bool HasSince(long stamp) => Has(0) || (stamp != 0 && stamp == Stamp);

    /// <summary>Makes sure that values from an earlier evaluation aren't read by a rule of the present one. Always true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Refresh()
    {
        if (Walk.Current is { } walk && Bits < walk.Stamp)
        {
            walk.ForgetEarlierValues();
        }

        return true;
    }

    /// <summary>Lets the getter with this flag give its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expose(int flag) => Volatile.Write(ref Bits, Bits | (long)flag);

    /// <summary>Stamps a child before its first visit, so that its parent can expose what it inherits.</summary>
    public void Await(Walk walk)
    {
        if (Bits < walk.Unmet)
        {
            Bits = walk.Stamp | Awaited;
        }
        else if (Bits is var bits && bits < walk.Stamp)
        {
            Swap(bits, walk.Stamp | Awaited);
        }
    }

    /// <summary>Starts the first visit to a node that needs inherited values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(Walk walk, IScheduledNode node)
    {
        var stamp = walk.Unmet;
        if (Bits < stamp)
        {
            Bits = stamp;
        }
        else
        {
            Claims.EnterStamped(walk, node);
        }
    }

    /// <summary>Starts the first visit to a node that needs nothing, and so may be shared. False if it has its values already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryEnter(Walk walk, IScheduledNode node)
    {
        if (Bits < walk.Uncontested)
        {
            Bits = walk.Uncontested;
            return true;
        }

        return Claims.Claim(walk, node, again: false);
    }

    /// <summary>Like <see cref="TryEnter"/>, for a node that doesn't keep its results and must be evaluated at each place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EnterAnew(Walk walk, IScheduledNode node)
    {
        if (Bits < walk.Uncontested)
        {
            Bits = walk.Uncontested;
        }
        else
        {
            Claims.Claim(walk, node, again: true);
        }
    }

    /// <summary>Ends the last visit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(Walk walk) => Volatile.Write(ref Bits, walk.Finished);

    /// <summary>Always true: a record's equality ignores evaluation.</summary>
    public readonly bool Equals(NodeState other) => true;

    /// <inheritdoc/>
    public override readonly bool Equals(object? obj) => obj is NodeState;

    /// <inheritdoc/>
    public override readonly int GetHashCode() => 0;

    internal bool Swap(long expected, long wanted) => Interlocked.CompareExchange(ref Bits, wanted, expected) == expected;
}
