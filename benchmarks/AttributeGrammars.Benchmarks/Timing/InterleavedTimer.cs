using System.Diagnostics;

namespace Benchmarks.Timing;

/// <summary>Times rivals in turn, round after round, so that whatever disturbs the machine disturbs all alike.</summary>
/// <param name="forced">Replaces the schedule of every measurement.</param>
internal sealed class InterleavedTimer(Schedule? forced)
{
    /// <param name="schedule">How many rounds to run.</param>
    /// <param name="round">Runs each rival once, and notes its cost under its name.</param>
    public Results Measure(Schedule schedule, Action<Dictionary<string, Cost>> round)
    {
        var (rounds, seconds, warmUpRounds, warmUpSeconds) = forced ?? schedule;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
        Repeat(round, warmUpRounds, warmUpSeconds);
        return new(Repeat(round, rounds, seconds));
    }

    /// <summary>Gives the cost of one call of each rival, which is called so many times in its turn.</summary>
    public Results Measure<T>(Schedule schedule, int repeats, params (string Name, Func<T> Run)[] rivals) => Measure(schedule, costs =>
    {
        foreach (var (name, run) in rivals)
        {
            costs[name] = Cost.AfterCollecting(() => Call(run, repeats), isShort: true) / repeats;
        }
    });

    private static List<Dictionary<string, Cost>> Repeat(Action<Dictionary<string, Cost>> round, int count, double seconds)
    {
        List<Dictionary<string, Cost>> rounds = [];
        for (var clock = Stopwatch.StartNew(); rounds.Count < count || clock.Elapsed.TotalSeconds < seconds;)
        {
            rounds.Add([]);
            round(rounds[^1]);
        }

        return rounds;
    }

    private static void Call<T>(Func<T> rival, int repeats)
    {
        for (var i = 0; i < repeats; i++)
        {
            rival();
        }
    }
}
