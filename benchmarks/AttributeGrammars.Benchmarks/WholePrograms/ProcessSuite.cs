using System.Diagnostics;
using System.Globalization;

namespace Benchmarks.WholePrograms;

/// <summary>The samples as their users run them, start-up included, beside gcc's front end. It needs gcc and GNU time.</summary>
internal static class ProcessSuite
{
    private const int Procedures = 15_000;
    private const int Assignments = 15;
    private const int Conditionals = 60_000;
    private const string Gcc = "gcc -fsyntax-only";

    private static readonly Schedule Schedule = new(Rounds: 9, WarmUpRounds: 1);

    public static void Print(InterleavedTimer timer)
    {
        var folder = Directory.CreateTempSubdirectory("programs");
        try
        {
            (string Name, string[] Command)[] rivals =
            [
                (Gcc, ["gcc", "-fsyntax-only", Write("big.c", InC())]),
                ("Oberon0 check", [Sample("Oberon0"), "check", Write("big.ob", InOberon())]),
                ("MiniLanguage run", [Sample("MiniLanguage"), "run", Write("big.mini", InMiniLanguage())]),
            ];
            var results = timer.Measure(Schedule, costs => Array.ForEach(rivals, rival => costs[rival.Name] = Run(rival.Command)));
            Table.Header("Command", "Time, s", "÷ gcc", "Peak memory, MB", "÷ gcc");
            foreach (var (name, _) in rivals)
            {
                var (cost, ratio) = (results[name], results.Ratio(name, Gcc));
                Table.Row(name, $"{cost.Clock / 1e9:F2}", $"{ratio.Clock:F2}", $"{cost.Bytes / (1 << 20):F0}", $"{ratio.Bytes:F2}");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        string Write(string name, string text)
        {
            var path = Path.Combine(folder.FullName, name);
            File.WriteAllText(path, text);
            return path;
        }
    }

    private static string Sample(string name) => Path.Combine(AppContext.BaseDirectory, name);

    /// <summary>Its bytes are the most that were resident.</summary>
    private static Cost Run(string[] command)
    {
        var start = new ProcessStartInfo("time", ["-f", "%M", .. command]) { RedirectStandardOutput = true, RedirectStandardError = true };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var report = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? new(clock.Elapsed.TotalNanoseconds, double.NaN, 1024 * double.Parse(report, CultureInfo.InvariantCulture))
            : throw new InvalidOperationException($"{command[0]} has failed: {report}");
    }

    private static string InOberon() => $"MODULE Big;\n{Lines(Procedures, i => $"""
        PROCEDURE P{i}(a, b: INTEGER);
        VAR i, x, y: INTEGER;
        BEGIN
        {Lines(Assignments, _ => "  x := (a + i) * b - y;")}
        END P{i};

        """)}\nEND Big.";

    private static string InC() => Lines(Procedures, i => $$"""
        void P{{i}}(long a, long b)
        {
          long i, x, y;
        {{Lines(Assignments, _ => "  x = (a + i) * b - y;")}}
        }

        """);

    private static string InMiniLanguage() => $"""
        BEGIN INTEGER a, b, c, n; a := 1; n := 2;
        {Lines(Conditionals, _ => "IF a THEN BEGIN INTEGER t; t := a + n; b := b + t * 2 END ELSE c := c + 1;")}
        END.
        """;

    private static string Lines(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(0, count).Select(line));
}
