namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Finds least fixed points. As rules run, it finds the strongly connected components of what they read, by Tarjan's low links.
/// The first instance of a component runs it round after round, until each value that was assumed is confirmed, and then stores them all.
/// It also takes over a rule that was started before, since it alone knows what is really running.
/// </summary>
internal sealed class Solver(DemandContext context)
{
    private const long None = long.MaxValue;

    private readonly Dictionary<object, Estimate> estimates = [];
    private readonly List<Estimate> running = [];

    /// <summary>The instances that have a value for this round only, in the order in which they finished.</summary>
    private readonly List<Estimate> provisional = [];

    private long lastRun;
    private long innermostFixpoint;

    /// <summary>The earliest unfinished run that the rule now running depends on.</summary>
    private long low = None;

    public T Read<T>(AttributeInstance<T> instance)
    {
        if (!estimates.TryGetValue(instance, out var found))
        {
            found = estimates[instance] = new Estimate<T>(instance);
        }

        var estimate = (Estimate<T>)found;
        if (estimate.Computed != 0)
        {
            low = Math.Min(low, estimate.Computed);
            return estimate.Value;
        }

        if (estimate.Running != 0 && estimate.Fixpoint is { } fixpoint)
        {
            return Assume(estimate, fixpoint);
        }

        // A plain attribute may run inside itself if a fixed point lies between, for that one will end the descent.
        return estimate.Running > innermostFixpoint ? throw Cycle(estimate) : Iterate(estimate);
    }

    private EvaluationException Cycle(Estimate head) =>
        DemandFailures.Cycle([.. running.Skip(running.LastIndexOf(head)).Append(head).Select(estimate => estimate.Instance)]);

    private T Assume<T>(Estimate<T> estimate, Fixpoint<T> fixpoint)
    {
        if (!estimate.HasValue)
        {
            // A bottom that reads its own attribute has nothing to assume.
            if (estimate.WasAssumed)
            {
                throw Cycle(estimate);
            }

            estimate.WasAssumed = true;
            var bottom = fixpoint.Bottom(estimate.Node);
            context.AwaitSubstitutes();
            (estimate.Value, estimate.HasValue) = (bottom, true);
        }

        estimate.WasAssumed = true;
        low = Math.Min(low, estimate.Running);
        return estimate.Value;
    }

    private T Iterate<T>(Estimate<T> estimate)
    {
        var (outerLow, outerRun, outerFixpoint, start) = (low, estimate.Running, innermostFixpoint, provisional.Count);
        var run = estimate.Running = ++lastRun;
        innermostFixpoint = estimate.Fixpoint is null ? outerFixpoint : run;
        running.Add(estimate);
        var hasFailed = true;
        try
        {
            for (var round = 1; ; round++)
            {
                RunOnce(estimate, run);
                if (low < run || Settle(start, round))
                {
                    hasFailed = false;
                    return estimate.Value;
                }
            }
        }
        finally
        {
            context.AwaitSubstitutes();
            if (hasFailed)
            {
                Discard(start);
            }

            running.RemoveAt(running.Count - 1);
            (low, estimate.Running, innermostFixpoint) = (low < run ? Math.Min(low, outerLow) : outerLow, outerRun, outerFixpoint);
        }
    }

    private void RunOnce<T>(Estimate<T> estimate, long run)
    {
        (low, estimate.WasAssumed) = (None, false);
        var value = estimate.RunRule();
        context.AwaitSubstitutes();
        var hasChanged = estimate.WasAssumed && !estimate.Fixpoint!.AreEqual(estimate.Node, estimate.Value, value);
        context.AwaitSubstitutes();
        estimate.Unsettled = hasChanged ? estimate.Fixpoint!.MaxIterations : null;
        (estimate.Value, estimate.HasValue, estimate.Computed) = (value, true, run);
        provisional.Add(estimate);
    }

    /// <summary>Ends a round of the component that starts at this place in the log. True if it was the last.</summary>
    private bool Settle(int start, int round)
    {
        var size = provisional.Count - start;
        var unsettled = provisional.FindLastIndex(provisional.Count - 1, size, static estimate => estimate.Unsettled is not null);
        if (unsettled < 0)
        {
            Commit(start);
            return true;
        }

        if (provisional[unsettled] is { Unsettled: { } limit, Instance: var instance } && round >= limit)
        {
            throw DemandFailures.Diverges(instance, limit);
        }

        Discard(start);
        return false;
    }

    private void Commit(int start)
    {
        for (var i = start; i < provisional.Count; i++)
        {
            provisional[i].Commit(context);
            estimates.Remove(provisional[i].Instance);
        }

        Discard(start);
    }

    /// <summary>Makes the instances run again when they are next read. A fixed point will then start from its last value.</summary>
    private void Discard(int start)
    {
        for (var i = start; i < provisional.Count; i++)
        {
            provisional[i].Computed = 0;
        }

        provisional.RemoveRange(start, provisional.Count - start);
    }
}
