using System.Diagnostics;
using Python;

namespace Benchmarks.Parsing;

/// <summary>The top-level files of Python's standard library, read by the sample and by Python's own parser.</summary>
internal static class PythonParsing
{
    private const string Sample = "Module.Parse";
    private const string Peer = "ast.parse";

    /// <summary>Prints its files, then parses them all for each line that it is sent. It holds their texts, as we do.</summary>
    private const string Script = """
        import ast, glob, os, sys, sysconfig, tokenize, warnings
        warnings.simplefilter("ignore")
        paths = sorted(glob.glob(os.path.join(sysconfig.get_path("stdlib"), "*.py")))
        texts = [tokenize.open(path).read() for path in paths]
        print(*paths, sep="\t", flush=True)
        for _ in sys.stdin:
            for text in texts:
                ast.parse(text)
            print(flush=True)
        """;

    private static readonly Schedule Schedule = new(Rounds: 9, WarmUpRounds: 4);

    public static void Print(InterleavedTimer timer)
    {
        var start = new ProcessStartInfo("python3", ["-c", Script]) { RedirectStandardInput = true, RedirectStandardOutput = true };
        using var python = Process.Start(start)!;
        var files = python.StandardOutput.ReadLine()!.Split('\t').Select(File.ReadAllBytes).ToList();
        var (texts, bytes) = (files.ConvertAll(SourceEncoding.Decode), files.Sum(file => file.Length));
        var results = timer.Measure(Schedule, costs =>
        {
            costs[Peer] = Cost.AfterCollecting(AskPython);
            costs[Sample] = Cost.AfterCollecting(() => texts.ForEach(text => Module.Parse(text)));
        });
        python.StandardInput.Close();
        Table.Header("Files", "Bytes", "Parser", "MB/s", $"Times as fast as {Peer}");
        foreach (var name in new[] { Peer, Sample })
        {
            Table.Row($"{files.Count}", $"{bytes:N0}", name, $"{bytes * 1e3 / results[name].Clock:F1}", $"{results.Ratio(Peer, name).Clock:F1}");
        }

        void AskPython()
        {
            python.StandardInput.WriteLine();
            _ = python.StandardOutput.ReadLine() ?? throw new InvalidOperationException("Python stopped.");
        }
    }
}
