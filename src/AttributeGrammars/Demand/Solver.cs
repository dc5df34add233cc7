using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Finds least fixed points. It takes over when a read meets a rule that was started before, since it alone knows what is really running.
/// As rules run, it finds the strongly connected components of what they read, by Tarjan's low links.
/// The first instance of a component then reruns those rules whose inputs have changed, until none has, and stores all the values.
/// </summary>
/// <remarks>It allocates nothing for an instance, a run or a component: see <see cref="Arena{T}"/>.</remarks>
internal sealed partial class Solver
{
    private const long None = long.MaxValue;

    private readonly DemandContext context;
    private readonly NodeEquality equality;
    private readonly Estimates estimates = new();
    private readonly RuleRuns runs = new();
    private readonly Readers readers;
    private readonly Stack<Sweep> idleSweeps = new();

    /// <summary>The runs whose values are not yet final, in the order in which they began.</summary>
    private readonly List<RunId> provisional = [];

    /// <summary>The runs that have read a value which has changed since.</summary>
    private readonly List<RunId> outdated = [];

    /// <summary>The trees in which a rule on a cycle builds a computed child, and so new nodes each time.</summary>
    private HashSet<LinkedTree?>? rebuilt;

    private RunId innermost;
    private int? diverged;
    private long lastOrder;
    private long innermostFixpoint;
    private long lastTree;
    private long lastStamp;

    /// <summary>The earliest unfinished run that the rule now running depends on.</summary>
    private long low = None;

    public Solver(DemandContext context)
    {
        (this.context, readers) = (context, new(runs));

        // What the rules build and evaluate is new in each run, and would never be the same node twice.
        equality = new(evaluation => evaluation switch
        {
            LinkedTree tree => tree.Number <= lastTree && rebuilt?.Contains(tree) != true,
            long state => state is not (0 or NodeState.Counted) && NodeState.StampOf(state) <= lastStamp,
            _ => false,
        });
    }

    /// <summary>Comes before the outermost read.</summary>
    public void Restart()
    {
        (lastTree, lastStamp) = (LinkedTree.LastNumber, Walk.LastStamp);
        (rebuilt, diverged, lastOrder, low, cutsBelongTo) = (null, null, 0, None, runs.LastNumber + 1);
        cuts.Clear();
        estimates.Restart();
        runs.Restart();
        readers.Restart();
        outdated.Clear();
    }

    public T Read<TKey, T>(TypedMemo<TKey, T> memo, in AttributeInstance instance)
    {
        ThrowIfOnCycle();
        var number = estimates.FindOrAdd(memo, instance);
        ref var estimate = ref estimates[number];
        if (estimate.Result.Exists)
        {
            low = Math.Min(low, estimate.Result.Number);
        }
        else if (estimate is { Running.Exists: true, IsFixpoint: true })
        {
            Assume(ref estimate, memo);
            low = Math.Min(low, estimate.Running.Number);
        }
        else if (estimate.Running.Number > innermostFixpoint)
        {
            // A plain attribute may run inside itself if a fixed point lies between, for that one will end the descent.
            throw Cycle(estimate);
        }
        else if (cutsBelongTo is { } outermost && IsToBeCut(estimate))
        {
            Assume(ref estimate, memo);
            Cut(number, ref estimate, outermost);
        }
        else
        {
            Solve(number);
        }

        if (innermost.Exists && (estimate.Result.Exists || estimate.Running.Exists))
        {
            readers.Add(ref estimate.Readers, innermost);
        }

        return ((EstimatedValues<TKey, T>)estimate.Values)[estimate];
    }

    /// <summary>Says that the running rule has linked a computed child.</summary>
    public void NoteExpansion()
    {
        if (innermost.Exists)
        {
            runs[innermost].HasExpanded = true;
        }
    }

    /// <summary>Whether the running rule's attribute has this node as its value so far. As a computed child it is linked already.</summary>
    public bool IsPresentValue(INode node) =>
        innermost.Exists && EstimateOf(innermost) is { IsFixpoint: true, HasValue: true } estimate && estimate.Values.Holds(estimate, node);

    private ref Estimate EstimateOf(RunId run) => ref estimates[runs[run].Estimate];

    private void ThrowIfOnCycle()
    {
        if (innermost.Exists && runs[innermost].Cycle is { } cycle)
        {
            throw CyclePath.AfterCatch(cycle);
        }
    }

    private EvaluationException Cycle(in Estimate head)
    {
        List<RunId> path = [innermost];
        while (path[^1] != head.Running)
        {
            path.Add(runs.OuterOf(path[^1]));
        }

        path.Reverse();
        var cycle = context.LastCycle = new(path.ConvertAll(run => EstimateOf(run).Instance));
        foreach (var run in path)
        {
            runs[run].Cycle = cycle;

            // The same rule may be running outside the solver too. Under a fixed point, the cycle may be one of approximations alone.
            ref var state = ref EstimateOf(run).Instance.State;
            if (innermostFixpoint == 0 && state == Memo.Started)
            {
                state = Memo.Circular;
            }
        }

        return cycle.Failure();
    }

    private void Assume<TKey, T>(ref Estimate estimate, TypedMemo<TKey, T> memo)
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
            var bottom = memo.FixpointOf(estimate.Instance.Node)!.Bottom(estimate.Instance);
            context.AwaitSubstitutes();
            (((EstimatedValues<TKey, T>)estimate.Values)[estimate], estimate.HasValue) = (bottom, true);
        }
        finally
        {
            estimate.IsStarting = false;
        }
    }

    private void Solve(int estimate)
    {
        var (outerLow, first, start) = (low, runs.LastNumber + 1, new Start(provisional.Count, outdated.Count));
        var hasFailed = true;
        low = None;
        try
        {
            Run(estimate);
            if (!innermost.Exists)
            {
                RunCuts(estimate, start);
            }

            if (low >= first && outdated.Count > start.Outdated)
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
                Fail(start, dependsOnOuter: low < first);
            }

            low = low < first ? Math.Min(low, outerLow) : outerLow;
        }
    }

    private void Run(int number)
    {
        ref var estimate = ref estimates[number];
        var (outerRun, outerFixpoint, outerDepth) = (estimate.Running, innermostFixpoint, depth);
        Begin(number, ref estimate);
        try
        {
            estimate.Values.RunRule(estimate);
            context.AwaitSubstitutes();
            Finish(number, ref estimate);
        }
        finally
        {
            context.AwaitSubstitutes();
            (innermost, estimate.Running, innermostFixpoint, depth) = (runs.OuterOf(innermost), outerRun, outerFixpoint, outerDepth);
        }
    }

    // This and the next are kept out of the frame that every level of a recursion has.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Begin(int number, ref Estimate estimate)
    {
        innermost = estimate.Running = runs.Begin(number, innermost);
        innermostFixpoint = estimate.IsFixpoint ? innermost.Number : innermostFixpoint;
        runs.End(estimate.Result);
        provisional.Add(innermost);
        depth += estimate.Instance.State == Memo.Started ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Finish(int number, ref Estimate estimate)
    {
        ThrowIfOnCycle();
        if (runs[innermost].HasExpanded && low != None)
        {
            (rebuilt ??= []).Add(estimate.Instance.Node.LinkedTree);
        }

        var hasChanged = estimate.IsFixpoint && readers.AnyCounts(estimate.Readers) && !estimate.Values.IsUnchanged(estimate, equality);
        estimate.Values.TakeValue(estimate);
        if (hasChanged)
        {
            readers.Release(ref estimate.Readers, outdated);
            diverged ??= ++estimate.Changes >= estimate.MaxIterations ? number : null;
        }

        (estimate.HasValue, estimate.Result) = (true, innermost);
        estimate.Order = estimate.Order == 0 ? ++lastOrder : estimate.Order;
    }

    /// <summary>Brings the component to its fixed point, under the values that are assumed further out.</summary>
    private void Settle(int head, Start start)
    {
        var sweep = idleSweeps.Count > 0 ? idleSweeps.Pop() : new(estimates, runs, readers);
        for (var size = provisional.Count - start.Provisional; outdated.Count > start.Outdated;)
        {
            sweep.Begin(head);
            while (sweep.Next(outdated, start.Outdated) is { } due && TryRunAgain(due, head, start))
            {
            }

            if (provisional.Count - start.Provisional > 2 * size)
            {
                ReleaseReplacedRuns(start);
                size = provisional.Count - start.Provisional;
            }
        }

        idleSweeps.Push(sweep);
    }

    private void ReleaseReplacedRuns(Start start)
    {
        var end = start.Provisional;
        for (var i = end; i < provisional.Count; i++)
        {
            if (runs.Counts(provisional[i]))
            {
                provisional[end++] = provisional[i];
            }
            else
            {
                runs.Release(provisional[i]);
            }
        }

        provisional.RemoveRange(end, provisional.Count - end);
    }

    /// <summary>False if the component has begun anew.</summary>
    private bool TryRunAgain(int due, int head, Start start)
    {
        if (diverged is { } endless)
        {
            diverged = null;
            throw DemandFailures.Diverges(estimates[endless].Instance, estimates[endless].MaxIterations);
        }

        try
        {
            Run(due);
            return true;
        }
        catch (Exception) when (due != head)
        {
            // No rule asked for this run. If one needs it, that will get the exception, and may catch it.
            cutsBelongTo = null;
            Discard(start, catcher: default);
        }

        Run(head);
        return false;
    }

    private void Commit(Start start)
    {
        for (var i = start.Provisional; i < provisional.Count; i++)
        {
            ref var estimate = ref EstimateOf(provisional[i]);
            if (estimate.Result == provisional[i])
            {
                estimates.Commit(estimate, context);
            }
        }

        Discard(start, catcher: default);
    }

    private void Fail(Start start, bool dependsOnOuter)
    {
        // If the exception came from an approximation that has grown since, the rule that catches it must try again.
        var mayPass = dependsOnOuter && outdated.Count > start.Outdated;
        Discard(start, innermost);
        if (mayPass)
        {
            outdated.Add(innermost);
        }
    }

    /// <summary>Makes the instances run again when they are next read. A fixed point will then start from its last value.</summary>
    private void Discard(Start start, RunId catcher)
    {
        for (var i = start.Provisional; i < provisional.Count; i++)
        {
            ref var run = ref runs[provisional[i]];
            ref var estimate = ref estimates[run.Estimate];
            (run.Catcher, run.IsOver, estimate.Result) = (run.Catcher.Exists ? run.Catcher : catcher, true, default);
            readers.Release(ref estimate.Readers, null);
            if (!run.Catcher.Exists)
            {
                runs.Release(provisional[i]);
            }
        }

        provisional.RemoveRange(start.Provisional, provisional.Count - start.Provisional);
        outdated.RemoveRange(start.Outdated, outdated.Count - start.Outdated);
    }

    /// <summary>Where a component begins in the two lists.</summary>
    private readonly record struct Start(int Provisional, int Outdated);
}
