namespace AttributeGrammars.CompilerServices;

// Keeps the stack shallow on a long cycle, by solving it in pieces.
internal sealed partial class Solver
{
    /// <summary>How many runs may be nested before a cycle is cut.</summary>
    private const int LongestDescent = 256;

    /// <summary>More than the number of estimates.</summary>
    private const long OrdersPerDescent = 1L << 31;

    /// <summary>Stand-ins for the runs that have been put off, to keep the stack shallow.</summary>
    private readonly Stack<(RunId Run, int Estimate)> cuts = new();

    /// <summary>The number of the outermost run, while a cycle may be cut: before the first sweep, unless a cut rule throws.</summary>
    private long? cutsBelongTo;

    /// <summary>How many runs are under way whose rules had started before the solver took over.</summary>
    private int depth;

    /// <summary>
    /// An instance that was running when the solver took over is on the cycle, so its readers may have its bottom.
    /// Its rule runs later, from the outermost run's place on the stack.
    /// </summary>
    private bool IsToBeCut(in Estimate estimate) =>
        depth >= LongestDescent && estimate is { IsFixpoint: true, HasValue: false, Instance.State: Memo.Started, Tree.HasFailed: false };

    private void Cut(int number, ref Estimate estimate, long outermost)
    {
        estimate.Result = runs.Begin(number, outer: default);
        provisional.Add(estimate.Result);
        cuts.Push((estimate.Result, number));
        low = Math.Min(low, outermost);
    }

    private void RunCuts(int head, Start start)
    {
        while (cuts.Count > 0)
        {
            // What lies beyond a cut is read by all that has run so far, so sweeps must take it first.
            var (standIn, estimate) = cuts.Pop();
            lastOrder -= OrdersPerDescent;
            if (estimates[estimate].Result == standIn)
            {
                TryRunAgain(estimate, head, start);
            }
        }

        cutsBelongTo = null;
    }
}
