namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Finds least fixed points. As rules run, it finds the strongly connected components of what they read, by Tarjan's low links.
/// The first instance of a component then reruns those rules whose inputs have changed, until none has, and stores all the values.
/// It also takes over a rule that was started before, since it alone knows what is really running.
/// </summary>
internal sealed class Solver
{
    private const long None = long.MaxValue;

    private readonly DemandContext context;
    private readonly NodeEquality equality;
    private readonly Dictionary<AttributeInstance, Estimate> estimates = [];
    private readonly List<RuleRun> running = [];

    /// <summary>The runs whose values are not yet final, in the order in which they began.</summary>
    private readonly List<RuleRun> provisional = [];

    /// <summary>The runs that have read a value which has changed since.</summary>
    private readonly List<RuleRun> outdated = [];

    /// <summary>The trees in which a rule on a cycle builds a computed child, and so new nodes each time.</summary>
    private HashSet<LinkedTree?>? rebuilt;

    private Estimate? diverged;
    private long lastRun;
    private long lastOrder;
    private long innermostFixpoint;

    /// <summary>The earliest unfinished run that the rule now running depends on.</summary>
    private long low = None;

    public Solver(DemandContext context)
    {
        // What the rules build and evaluate is new in each run, and would never be the same node twice.
        var (lastTree, lastStamp) = (LinkedTree.LastNumber, Walk.LastStamp);
        this.context = context;
        equality = new(evaluation => evaluation switch
        {
            LinkedTree tree => tree.Number <= lastTree && rebuilt?.Contains(tree) != true,
            long state => state != 0 && NodeState.StampOf(state) <= lastStamp,
            _ => false,
        });
    }

    private RuleRun? Innermost => running.Count > 0 ? running[^1] : null;

    public T Read<T>(AttributeInstance<T> instance)
    {
        var reader = Innermost;
        ThrowIfOnCycle(reader);
        if (!estimates.TryGetValue(instance, out var found))
        {
            found = estimates[instance] = new Estimate<T>(instance);
        }

        var estimate = (Estimate<T>)found;
        if (estimate.Result is { } result)
        {
            low = Math.Min(low, result.Number);
        }
        else if (estimate is { Running: { } run, Fixpoint: not null })
        {
            Assume(estimate, instance);
            low = Math.Min(low, run.Number);
        }
        else if (estimate.Running?.Number > innermostFixpoint)
        {
            // A plain attribute may run inside itself if a fixed point lies between, for that one will end the descent.
            throw Cycle(estimate);
        }
        else
        {
            Solve(estimate);
        }

        if (reader is not null && (estimate.Result ?? estimate.Running) is not null)
        {
            estimate.AddReader(reader);
        }

        return estimate.Value;
    }

    /// <summary>Says that the running rule has linked a computed child.</summary>
    public void NoteExpansion() => Innermost?.HasExpanded = true;

    /// <summary>Whether the running rule's attribute has this node as its value so far. As a computed child it is linked already.</summary>
    public bool IsPresentValue(INode node) => Innermost?.Estimate.Holds(node) == true;

    private static void ThrowIfOnCycle(RuleRun? run)
    {
        if (run?.Cycle is { } cycle)
        {
            throw CyclePath.AfterCatch(cycle);
        }
    }

    private EvaluationException Cycle(Estimate head)
    {
        var runs = running.Skip(running.LastIndexOf(head.Running!)).ToList();
        var cycle = context.LastCycle = new(runs.ConvertAll(run => run.Estimate.Instance));
        foreach (var run in runs)
        {
            run.Cycle = cycle;

            // The same rule may be running outside the solver too. Under a fixed point, the cycle may be one of approximations alone.
            if (innermostFixpoint == 0 && run.Estimate.Instance.State == Memo.Started)
            {
                run.Estimate.Instance.State = Memo.Circular;
            }
        }

        return cycle.Failure();
    }

    private void Assume<T>(Estimate<T> estimate, AttributeInstance<T> instance)
    {
        if (estimate.HasValue)
        {
            return;
        }

        // A bottom that reads its own attribute has nothing to assume.
        if (estimate.IsStarting)
        {
            throw Cycle(estimate);
        }

        estimate.IsStarting = true;
        try
        {
            var bottom = estimate.Fixpoint!.Bottom(instance);
            context.AwaitSubstitutes();
            (estimate.Value, estimate.HasValue) = (bottom, true);
        }
        finally
        {
            estimate.IsStarting = false;
        }
    }

    private void Solve(Estimate estimate)
    {
        var (outerLow, first, start) = (low, lastRun + 1, new Start(provisional.Count, outdated.Count));
        var hasFailed = true;
        low = None;
        try
        {
            Run(estimate);
            if (low >= first)
            {
                Settle(estimate, start);
            }

            // A rule that ran again may have read something further out.
            if (low >= first)
            {
                Commit(start);
            }

            hasFailed = false;
        }
        finally
        {
            context.AwaitSubstitutes();
            if (hasFailed)
            {
                // If the exception came from an approximation that has grown since, the rule that catches it must try again.
                var mayPass = low < first && outdated.Count > start.Outdated;
                Discard(start, Innermost);
                if (mayPass)
                {
                    outdated.Add(Innermost!);
                }
            }

            low = low < first ? Math.Min(low, outerLow) : outerLow;
        }
    }

    private void Run(Estimate estimate)
    {
        var (outerRun, outerFixpoint) = (estimate.Running, innermostFixpoint);
        var run = estimate.Running = new(estimate, ++lastRun);
        innermostFixpoint = estimate.MaxIterations is null ? outerFixpoint : run.Number;
        estimate.Result?.IsOver = true;
        provisional.Add(run);
        running.Add(run);
        try
        {
            estimate.RunRule();
            context.AwaitSubstitutes();
            Finish(run);
        }
        finally
        {
            context.AwaitSubstitutes();
            running.RemoveAt(running.Count - 1);
            (estimate.Running, innermostFixpoint) = (outerRun, outerFixpoint);
        }
    }

    private void Finish(RuleRun run)
    {
        ThrowIfOnCycle(run);
        var estimate = run.Estimate;
        if (run.HasExpanded && low != None)
        {
            (rebuilt ??= []).Add(estimate.Instance.Node.LinkedTree);
        }

        if (estimate.TakeValue(equality))
        {
            estimate.ReleaseReaders(outdated);
            diverged ??= ++estimate.Changes >= estimate.MaxIterations ? estimate : null;
        }

        estimate.Result = run;
        estimate.Order = estimate.Order == 0 ? ++lastOrder : estimate.Order;
    }

    /// <summary>Brings the component to its fixed point, under the values that are assumed further out.</summary>
    private void Settle(Estimate head, Start start)
    {
        for (var size = provisional.Count - start.Provisional; outdated.Count > start.Outdated;)
        {
            var sweep = new Sweep(head, lastRun);
            while (sweep.Next(outdated, start.Outdated) is { } due && TryRunAgain(due, head, start))
            {
            }

            if (provisional.Count - start.Provisional > 2 * size)
            {
                var current = provisional.Skip(start.Provisional).Where(static run => run.Counts).ToList();
                provisional.RemoveRange(start.Provisional, provisional.Count - start.Provisional);
                provisional.AddRange(current);
                size = current.Count;
            }
        }
    }

    /// <summary>False if the component has begun anew.</summary>
    private bool TryRunAgain(Estimate due, Estimate head, Start start)
    {
        if (diverged is { } endless)
        {
            diverged = null;
            throw DemandFailures.Diverges(endless.Instance, endless.MaxIterations!.Value);
        }

        try
        {
            Run(due);
            return true;
        }
        catch (Exception) when (due != head)
        {
            // No rule asked for this run. If one needs it, that will get the exception, and may catch it.
            Discard(start, catcher: null);
        }

        Run(head);
        return false;
    }

    private void Commit(Start start)
    {
        for (var i = start.Provisional; i < provisional.Count; i++)
        {
            if (provisional[i] is { Estimate: var estimate } run && estimate.Result == run)
            {
                estimate.Commit(context);
                estimates.Remove(estimate.Instance);
            }
        }

        Discard(start, catcher: null);
    }

    /// <summary>Makes the instances run again when they are next read. A fixed point will then start from its last value.</summary>
    private void Discard(Start start, RuleRun? catcher)
    {
        for (var i = start.Provisional; i < provisional.Count; i++)
        {
            var run = provisional[i];
            (run.Catcher, run.IsOver, run.Estimate.Result) = (run.Catcher ?? catcher, true, null);
            run.Estimate.ReleaseReaders(null);
        }

        provisional.RemoveRange(start.Provisional, provisional.Count - start.Provisional);
        outdated.RemoveRange(start.Outdated, outdated.Count - start.Outdated);
    }

    /// <summary>Where a component begins in the two lists.</summary>
    private readonly record struct Start(int Provisional, int Outdated);
}
