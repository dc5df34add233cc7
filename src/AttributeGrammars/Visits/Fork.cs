using System.ComponentModel;
using System.Diagnostics;

namespace AttributeGrammars.CompilerServices;

/// <summary>A visit on offer to other threads. If none takes it, the walk that offered it makes it after all.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Fork
{
    internal volatile bool IsDone;

    private readonly Fork? parent;

    private protected Fork(Walk owner, (int, ExpansionSize) expansions)
    {
        (Owner, parent, TaskNumber, Expansions) = (owner, owner.Taken, owner.TaskNumber, expansions);
        ListNode = new(this);
    }

    internal Walk Owner { get; }

    internal int TaskNumber { get; }

    internal (int Depth, ExpansionSize Size) Expansions { get; }

    /// <summary>In the team's list while it is on offer.</summary>
    internal LinkedListNode<Fork> ListNode { get; }

    internal long OfferedAt { get; } = Stopwatch.GetTimestamp();

    internal long Age => Stopwatch.GetTimestamp() - OfferedAt;

    internal bool IsPartOf(Fork whole)
    {
        var ancestor = parent;
        while (ancestor is not null && ancestor != whole)
        {
            ancestor = ancestor.parent;
        }

        return ancestor is not null;
    }

    internal abstract void Run(Walk walk);
}

/// <summary>A visit on offer, and its results.</summary>
/// <typeparam name="T">What the visit returns.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Fork<T> : Fork
{
    private readonly Func<Walk, T> visit;
    private T result = default!;

    internal Fork(Func<Walk, T> visit, Walk owner, (int, ExpansionSize) expansions)
        : base(owner, expansions) => this.visit = visit;

    /// <summary>The visit's results, whoever makes it.</summary>
    public T Join()
    {
        Owner.Joined(this);
        if (Owner.Team!.Withdraw(this))
        {
            return visit(Owner);
        }

        Owner.Team.WaitFor(this);
        Owner.ThrowIfStopped();
        return result;
    }

    internal override void Run(Walk walk) => result = visit(walk);
}
