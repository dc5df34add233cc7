namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Says which rules of a component must run again, none of them twice. Those of fixed points do, since their equality stops a change
/// from spreading. A plain attribute just loses its value, and runs only if it is read again.
/// </summary>
/// <param name="head">What the component was entered by. It must end up with a value.</param>
/// <param name="lastRun">The number of the last run before the sweep.</param>
internal sealed class Sweep(Estimate head, long lastRun)
{
    private static readonly Comparer<Estimate> ByOrder = Comparer<Estimate>.Create(static (one, other) => one.Order.CompareTo(other.Order));

    private readonly SortedSet<Estimate> due = new(ByOrder);
    private readonly List<RuleRun> postponed = [];

    /// <summary>The next instance to run. Null if the sweep is over, and the list then holds what is left for the next.</summary>
    /// <param name="outdated">Runs that have read a value which has changed since.</param>
    /// <param name="start">Where those of this component begin.</param>
    public Estimate? Next(List<RuleRun> outdated, int start)
    {
        while (outdated.Count > start)
        {
            var run = outdated[^1].Dependant;
            outdated.RemoveAt(outdated.Count - 1);
            Note(run, outdated);
        }

        while (due.Min is { } next)
        {
            due.Remove(next);
            if (next.Result?.Number > lastRun)
            {
                continue;
            }

            if (next == head || next.HasReaders)
            {
                return next;
            }

            // What it was read for may no longer be needed.
            next.Result?.IsOver = true;
            next.Result = null;
        }

        outdated.AddRange(postponed);
        return null;
    }

    private void Note(RuleRun run, List<RuleRun> outdated)
    {
        if (run.IsOver)
        {
            return;
        }

        if (run.Number > lastRun)
        {
            postponed.Add(run);
            return;
        }

        var estimate = run.Estimate;
        if (estimate.MaxIterations is null)
        {
            (run.IsOver, estimate.Result) = (true, null);
            estimate.ReleaseReaders(outdated);
        }

        if (estimate.MaxIterations is not null || estimate == head)
        {
            due.Add(estimate);
        }
    }
}
