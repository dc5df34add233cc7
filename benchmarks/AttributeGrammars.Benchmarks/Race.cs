using System.Diagnostics;

namespace Benchmarks;

/// <summary>Times rivals in turn, over many short rounds, so that whatever disturbs the machine disturbs all alike.</summary>
internal sealed class Race
{
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Length = TimeSpan.FromSeconds(2);

    private readonly List<double[]> rounds = [];

    /// <param name="repeats">How often each rival runs in its turn.</param>
    public Race(int repeats, params Func<long>[] rivals)
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp;)
        {
            Round();
        }

        for (var clock = Stopwatch.StartNew(); clock.Elapsed < Length || rounds.Count < 15;)
        {
            rounds.Add(Round());
        }

        double[] Round() => [.. rivals.Select(rival => Time(rival, repeats))];
    }

    public double Nanoseconds(int rival) => Median(round => round[rival]);

    public double Ratio(int rival, int to) => Median(round => round[rival] / round[to]);

    private static double Time(Func<long> rival, int repeats)
    {
        // Nobody pays for another's garbage.
        GC.Collect(0);
        var start = Stopwatch.GetTimestamp();
        for (var i = 0; i < repeats; i++)
        {
            rival();
        }

        return Stopwatch.GetElapsedTime(start).TotalNanoseconds / repeats;
    }

    private double Median(Func<double[], double> figure) => rounds.Select(figure).Order().ElementAt(rounds.Count / 2);
}
