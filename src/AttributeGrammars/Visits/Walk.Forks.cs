using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

// A walk's part in parallel evaluation: when it offers visits to other threads, and how it makes those that it takes.
public sealed partial class Walk
{
    internal ForkThrottle Throttle;

    private const int MostForksBetweenLooks = 256;

    private long forksToPass;
    private ParallelOptions? options;
    private int startTick;
    private int forksBetweenLooks;

    /// <summary>Whether to offer the next independent visit to other threads.</summary>
    public bool WantsFork
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => --forksToPass < 0 && Reconsider();
    }

    /// <summary>Null while the walk is alone.</summary>
    internal Team? Team { get; private set; }

    /// <summary>The offer that this walk has taken from another.</summary>
    internal Fork? Taken { get; private set; }

    /// <summary>Which task's regions this walk evaluates.</summary>
    internal int TaskNumber { get; set; }

    /// <summary>Whether the coarse clock has ticked since the walk began. It costs far less than the fine one.</summary>
    internal bool HasTicked => Environment.TickCount != startTick;

    /// <summary>Offers a visit, which this walk must join later.</summary>
    public Fork<T> Fork<T>(Func<Walk, T> visit)
    {
        var fork = new Fork<T>(visit, this, expansions.Innermost);
        Team!.Offer(fork);
        return fork;
    }

    /// <summary>Throws if the evaluation was cancelled, or has failed on another thread.</summary>
    public void ThrowIfStopped()
    {
        options?.CancellationToken.ThrowIfCancellationRequested();
        if (Team is { IsStopped: true })
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>Lets the walk form a team later, if it turns out to last.</summary>
    internal void BeginParallel(ParallelOptions options, bool mayFork)
    {
        (this.options, startTick) = (options, Environment.TickCount);
        forksToPass = mayFork ? forksBetweenLooks = 64 : long.MaxValue;
    }

    internal Team FormTeam()
    {
        JoinTeam(new(root!, Stamp, options!));
        Throttle = ForkThrottle.ForFirstWalk;
        return Team!;
    }

    /// <summary>Sends every entry into a node the slow way, which looks for cancellation.</summary>
    internal void ForbidPlainEntry() => plainStampIfInheriting = plainStampIfShareable = NoPlainEntry;

    internal void LeaveTeam() => (Team, forksToPass) = (null, long.MaxValue);

    /// <summary>Goes on as a new, sequential walk.</summary>
    internal void Restart()
    {
        Reset(NextStamp());
        Interlocked.MemoryBarrier();
        ThrowIfStopped();
    }

    internal void EndParallel() => (Team, options, Taken, forksToPass) = (null, null, null, long.MaxValue);

    internal void Joined(Fork fork) => forksToPass = Throttle.Joined(fork.OfferedAt);

    /// <summary>Makes a visit that another walk has offered, on this thread.</summary>
    internal static void Make(Fork fork, Team team)
    {
        using var walk = Begin(OfThisThread, team.Root, isFirstRead: false, team.Stamp);

        // After a failure, the walk that formed the team cleans up.
        walk.Complete();
        (walk.options, walk.Throttle) = (team.Options, default);
        (walk.Taken, walk.TaskNumber) = (fork, fork.TaskNumber);
        walk.expansions.Resume(fork.Expansions);
        walk.JoinTeam(team);
        try
        {
            fork.Run(walk);
        }
        finally
        {
            walk.EndParallel();
        }
    }

    private void JoinTeam(Team team)
    {
        AllowForDepth();
        (Team, forksToPass) = (team, 0);
        ForbidPlainEntry();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Reconsider()
    {
        if (Team is null && !HasTicked)
        {
            forksToPass = forksBetweenLooks = Math.Min(forksBetweenLooks * 4, MostForksBetweenLooks);
            return false;
        }

        _ = Team ?? FormTeam();
        forksToPass = 0;
        return Throttle.HasRoom;
    }
}
