using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Runs <c>EvaluateInParallel</c> for one type. After many evaluations that were over at once, it starts the next alone,
/// and calls for other threads only if that one lasts; so small trees pay next to nothing.
/// </summary>
/// <typeparam name="TInput">The root and its inherited values.</typeparam>
/// <param name="hasEffects">Whether the grammar has any.</param>
/// <param name="visits">Makes every visit to the root.</param>
/// <param name="symbol">The root's symbol, for its table of regions.</param>
/// <param name="regionVisits">Makes every visit for one task's regions. Null if the grammar's trees have but one.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ParallelEvaluator<TInput>(
    bool hasEffects, Action<Walk, TInput> visits, int symbol = 0, Action<Walk, TaskMap, TInput>? regionVisits = null)
{
    /// <summary>After so many short runs in a row, the trees are taken to be too small to gain from other threads.</summary>
    private const int ShortRunsToStartAlone = 16;

    /// <summary>How many runs do without regions once finding them has cost more than it saves.</summary>
    private const int RunsWithoutRegions = 16;

    private readonly ParallelOptions defaults = new();
    private readonly long shortRun = Stopwatch.Frequency / 2_000;

    // Hints. A race on them costs time at worst.
    private int shortRuns;
    private int costlyMaps;
    private int regionsPause;
    private bool offersSufficed;

    /// <summary>Evaluates a tree.</summary>
    public void Evaluate(IScheduledNode root, TInput input, ParallelOptions? options)
    {
        options ??= defaults;
        options.CancellationToken.ThrowIfCancellationRequested();
        using var walk = Walk.Begin(root);
        try
        {
            // An outflow hears only its own thread.
            var mayFork = options.MaxDegreeOfParallelism != 1 && Outflow.Of(root) is null;
            walk.BeginParallel(options, mayFork);
            var token = options.CancellationToken;
            using (token.CanBeCanceled ? token.Register(static walk => ((Walk)walk!).ForbidPlainEntry(), walk) : default)
            {
                if (Attempt(walk, input, startsInTeam: mayFork && shortRuns < ShortRunsToStartAlone) is { } failure)
                {
                    Repeat(walk, input, failure);
                }

                walk.ThrowIfStopped();
            }
        }
        finally
        {
            walk.EndParallel();
        }

        if (hasEffects)
        {
            walk.RunEffects();
        }

        walk.Complete();
    }

    /// <summary>Returns what went wrong in a team, where it may not be what a sequential walk would meet first.</summary>
    private Exception? Attempt(Walk walk, TInput input, bool startsInTeam)
    {
        try
        {
            if (!startsInTeam || !TryRegions(walk, walk.FormTeam(), input))
            {
                visits(walk, input);
            }

            Learn(walk);
            return null;
        }
        catch (Exception exception) when (walk.Team is { } team)
        {
            team.Stop();
            return team.Failure ?? exception;
        }
        finally
        {
            if (walk.Team is { } team)
            {
                team.Stop();
                walk.LeaveTeam();
            }
        }
    }

    /// <summary>Rules are pure, so evaluating again, alone, finds the exception that comes first in the sequential order.</summary>
    private void Repeat(Walk walk, TInput input, Exception failure)
    {
        walk.Restart();
        visits(walk, input);

        // A rule that fails only beside others isn't thread-safe, and its author must hear of it.
        if (failure is not EvaluationException)
        {
            ExceptionDispatchInfo.Capture(failure).Throw();
        }
    }

    private void Learn(Walk walk)
    {
        if (walk.Team is { } team)
        {
            shortRuns = team.Age < shortRun ? Math.Min(shortRuns + 1, ShortRunsToStartAlone) : 0;
            offersSufficed = !team.HasRegions && shortRuns == 0 && team.WasBusy;
        }
        else if (shortRuns == ShortRunsToStartAlone && walk.HasTicked)
        {
            shortRuns--;
        }
    }

    private bool TryRegions(Walk walk, Team team, TInput input)
    {
        if (regionVisits is null || offersSufficed || (regionsPause > 0 && regionsPause-- > 0))
        {
            return false;
        }

        var map = RegionMap.Of(team.Root, symbol, Team.SizeFor(team.Options), walk);
        var preparation = team.Age;
        if (map is not null)
        {
            team.HasRegions = true;
            map.Evaluate(walk, (task, root) => regionVisits(task, root, input));
        }
        else
        {
            visits(walk, input);
        }

        // Where rules are cheap, finding the regions takes longer than it saves.
        // Once may be chance, such as a garbage collection or the first compilation.
        costlyMaps = team.Age > shortRun && preparation > team.Age / 3 ? costlyMaps + 1 : 0;
        regionsPause = costlyMaps > 1 ? RunsWithoutRegions : 0;
        return true;
    }
}
