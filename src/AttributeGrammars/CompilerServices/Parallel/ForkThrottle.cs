using System.Diagnostics;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Keeps a walk's offers few and large. With only a few open at a time, those are the ones nearest the root.
/// Nobody knows what a rule costs, so the measure of an offer is how long the work beside it took.
/// </summary>
internal struct ForkThrottle
{
    /// <summary>The offers that nobody has taken or withdrawn. The team counts them under its lock.</summary>
    public int Open;

    private const int MostOpen = 3;
    private const int MostOpenOnFirstDescent = 1024;
    private const int TriflesBeforePause = 16;
    private const int LongestPause = 1024;

    private static readonly long Trifle = Stopwatch.Frequency / 200_000;

    private bool isOnFirstDescent;
    private int trifles;

    /// <summary>All that is offered on the way down to the first leaf hangs from the leftmost path, and may be most of the tree.</summary>
    public static ForkThrottle ForFirstWalk => new() { isOnFirstDescent = true };

    public readonly bool HasRoom => Open < (isOnFirstDescent ? MostOpenOnFirstDescent : MostOpen);

    /// <summary>Notes the age of an offer at its join. Returns how many chances to fork to let pass.</summary>
    public int Joined(long age)
    {
        isOnFirstDescent = false;
        trifles = age < Trifle ? Math.Min(trifles + 1, LongestPause) : 0;
        return trifles < TriflesBeforePause ? 0 : trifles;
    }
}
