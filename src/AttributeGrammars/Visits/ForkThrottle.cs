using System.Diagnostics;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Keeps a walk's offers few and large. With only a few open at a time, those are the ones nearest the root.
/// Nobody knows what a rule costs, so the clock decides how often offers may be made.
/// </summary>
internal struct ForkThrottle
{
    /// <summary>The offers that nobody has taken or withdrawn. The team counts them under its lock.</summary>
    public int Open;

    private const int MostOpen = 3;

    /// <summary>So a sequence that is written as left recursion offers only this many of its last items.</summary>
    private const int MostOpenOnFirstDescent = 1024;

    private const int LongestPause = 1023;

    /// <summary>About ten times what an offer costs.</summary>
    private static readonly long FairInterval = Stopwatch.Frequency / 500_000;

    private bool isOnFirstDescent;
    private long lastJoin;
    private int pause;

    /// <summary>All that is offered on the way down to the first leaf hangs from the leftmost path, and may be most of the tree.</summary>
    public static ForkThrottle ForFirstWalk => new() { isOnFirstDescent = true };

    public readonly bool HasRoom => Open < (isOnFirstDescent ? MostOpenOnFirstDescent : MostOpen);

    /// <summary>
    /// Notes a join. Returns how many chances to fork to let pass: none after a large offer, as the next may be as large.
    /// </summary>
    public int Joined(long offeredAt)
    {
        var now = Stopwatch.GetTimestamp();
        pause = now - lastJoin < FairInterval ? Math.Min((pause * 2) + 1, LongestPause) : pause / 2;
        (isOnFirstDescent, lastJoin) = (false, now);
        return now - offeredAt > FairInterval * 10 ? 0 : pause;
    }
}
