using System.Collections.Concurrent;
using System.CommandLine;
using Driver;

namespace Python;

/// <summary>The command line: <c>check FILES…</c>.</summary>
/// <param name="streams">Where it writes.</param>
/// <param name="isTerminal">Whether somebody is watching standard error.</param>
public sealed class Cli(StandardStreams streams, bool isTerminal)
{
    /// <summary>A link to a folder could lead round in a circle.</summary>
    private static readonly EnumerationOptions Folders = new() { AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint };

    public static int Main(string[] args) =>
        StandardStreams.OnConsole(console => new Cli(console, !Console.IsErrorRedirected).Invoke(args));

    public int Invoke(params string[] args)
    {
        var paths = new Argument<string[]>("files")
        {
            Description = "Files, or folders to search for *.py.",
            Arity = ArgumentArity.OneOrMore,
        };
        var check = new Command("check", "Print syntax errors, and warn of undefined names and unused imports.") { paths };
        check.SetAction(arguments => Check([.. arguments.GetRequiredValue(paths).SelectMany(FilesIn)]));
        var root = new RootCommand("A checker for Python 3.11, written as an attribute grammar.") { check };
        return root.Parse(args).Invoke(new InvocationConfiguration
        {
            Output = streams.Output,
            Error = streams.Error,
            ProcessTerminationTimeout = null,
        });
    }

    private static IEnumerable<string> FilesIn(string path) => Directory.Exists(path)
        ? Directory.EnumerateFiles(path, "*.py", new EnumerationOptions()).Order(StringComparer.Ordinal)
            .Concat(Directory.EnumerateDirectories(path, "*", Folders).Order(StringComparer.Ordinal).SelectMany(FilesIn))
        : [path];

    private int Check(List<string> files)
    {
        var progress = new Progress(streams.Error, files.Count, isTerminal);
        var (done, hasErrors) = (0, false);
        var oneByOne = Partitioner.Create(files, loadBalance: true);
        foreach (var report in oneByOne.AsParallel().AsOrdered().WithMergeOptions(ParallelMergeOptions.NotBuffered).Select(FileReport.Of))
        {
            if (report.Lines.Count > 0)
            {
                progress.Hide();
                streams.Error.WriteLine(string.Join(streams.Error.NewLine, report.Lines));
            }

            hasErrors |= report.HasErrors;
            progress.Show(++done);
        }

        progress.Hide();
        return hasErrors ? 1 : 0;
    }
}
