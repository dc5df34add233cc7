namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Says which rules of a component must run again, none of them twice. Those of fixed points do, since their equality stops a change
/// from spreading. A plain attribute just loses its value, and runs only if it is read again.
/// </summary>
internal sealed class Sweep(Estimates estimates, RuleRuns runs, Readers readers)
{
    private readonly OrderedQueue due = new();
    private readonly List<RunId> postponed = [];
    private int head;

    /// <summary>The number of the last run before the sweep.</summary>
    private long lastRun;

    /// <summary>Starts anew.</summary>
    /// <param name="head">What the component was entered by. It must end up with a value.</param>
    public void Begin(int head)
    {
        (this.head, lastRun) = (head, runs.LastNumber);
        due.Clear();
        postponed.Clear();
    }

    /// <summary>The next estimate to run. Null if the sweep is over, and the list then holds what is left for the next.</summary>
    /// <param name="outdated">Runs that have read a value which has changed since.</param>
    /// <param name="start">Where those of this component begin.</param>
    public int? Next(List<RunId> outdated, int start)
    {
        while (outdated.Count > start)
        {
            var run = runs.DependantOf(outdated[^1]);
            outdated.RemoveAt(outdated.Count - 1);
            Note(run, outdated);
        }

        while (due.Take() is { } number)
        {
            ref var next = ref estimates[number];
            if (next.Result.Number > lastRun)
            {
                continue;
            }

            if (number == head || readers.AnyCounts(next.Readers))
            {
                return number;
            }

            // What it was read for may no longer be needed.
            runs.End(next.Result);
            next.Result = default;
        }

        outdated.AddRange(postponed);
        return null;
    }

    private void Note(RunId run, List<RunId> outdated)
    {
        if (runs.IsOver(run))
        {
            return;
        }

        if (run.Number > lastRun)
        {
            postponed.Add(run);
            return;
        }

        var number = runs[run].Estimate;
        ref var estimate = ref estimates[number];
        if (!estimate.IsFixpoint)
        {
            runs.End(run);
            estimate.Result = default;
            readers.Release(ref estimate.Readers, outdated);
        }

        if (estimate.IsFixpoint || number == head)
        {
            due.Add(estimate.Order, number);
        }
    }
}
