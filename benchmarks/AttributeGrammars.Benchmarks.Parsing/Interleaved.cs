using System.Diagnostics;

namespace ParsingBenchmarks;

/// <summary>Times the parsers in turn, in many short rounds, so that a busy machine disturbs all alike. Prints medians.</summary>
internal static class Interleaved
{
    private const int Rounds = 300;
    private const int CharactersPerRound = 60_000;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(3);

    /// <param name="names">Beginnings of the names of the contests to run. All, if there are none.</param>
    public static void Run(string[] names)
    {
        Contest[] contests = [new JsonParsing(), new ExpressionParsing(), new BlockParsing()];
        foreach (var contest in contests.Where(c => names.Length == 0 || names.Any(name => c.GetType().Name.StartsWith(name, StringComparison.OrdinalIgnoreCase))))
        {
            Measure(contest, size: 20);
            Measure(contest, size: 5_000);
        }
    }

    private static void Measure(Contest contest, int size)
    {
        contest.Size = size;
        contest.Prepare();
        var (parsers, repeats) = (contest.Parsers, 1 + (CharactersPerRound / contest.Text.Length));
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp;)
        {
            Round();
        }

        var rounds = Enumerable.Range(0, Rounds).Select(_ => Round()).ToList();
        var results = parsers.Select((parser, i) => $"{parser.Name} {Median(round => round[i]):F1} µs ({Median(round => round[i] / round[0]):F2})");
        Console.WriteLine($"{contest.GetType().Name}, {contest.Text.Length} characters: {string.Join(", ", results)}");

        double[] Round() => [.. parsers.Select(parser => Time(parser.Parse, repeats))];

        double Median(Func<double[], double> figure) => rounds.Select(figure).Order().ElementAt(Rounds / 2);
    }

    private static double Time(Func<object> parse, int repeats)
    {
        // Nobody pays for another's garbage.
        GC.Collect(0);
        var start = Stopwatch.GetTimestamp();
        for (var i = 0; i < repeats; i++)
        {
            parse();
        }

        return Stopwatch.GetElapsedTime(start).TotalMicroseconds / repeats;
    }
}
