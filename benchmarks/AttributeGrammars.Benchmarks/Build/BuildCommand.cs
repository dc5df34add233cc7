using System.CommandLine;
using System.Diagnostics;

namespace Benchmarks.Build;

/// <summary>The arguments of the build suite.</summary>
internal static class BuildCommand
{
    private const string TieredPgo = "DOTNET_TieredPGO";

    public static Command Create(Func<ParseResult, InterleavedTimer> timerFor)
    {
        var folder = new Argument<DirectoryInfo>("folder")
        {
            Description = "C# files to measure instead of the made-up grammar of 170 productions.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        folder.AcceptExistingOnly();
        var scale = new Option<bool>("--scale") { Description = "Compare with a made-up grammar of 1,700 productions." };
        var write = new Option<DirectoryInfo>("--write") { Description = "Only write the grammar's files into this folder." };
        var command = new Command("build", "What the generator and the analyzer cost a build and an editor.") { folder, scale, write };
        command.SetAction(arguments =>
        {
            // Without instrumentation, code reaches its final tier within the warm-up, as it has in a compiler server that is in use.
            if (Environment.GetEnvironmentVariable(TieredPgo) is null)
            {
                return RestartWithoutPgo();
            }

            var grammar = arguments.GetValue(folder) is { } source ? Read(source) : new LargeGrammar(1).Files;
            if (grammar.Count == 0)
            {
                Console.Error.WriteLine("The folder has no C# files.");
                return 1;
            }

            if (arguments.GetValue(write) is { } target)
            {
                Write(grammar, target);
            }
            else if (arguments.GetValue(scale))
            {
                BuildSuite.PrintScaling(timerFor(arguments), grammar, new LargeGrammar(10).Files);
            }
            else
            {
                BuildSuite.Print(timerFor(arguments), grammar);
            }

            return 0;
        });
        return command;
    }

    /// <summary>The runtime reads this setting only at its start, and the other suites need the default.</summary>
    private static int RestartWithoutPgo()
    {
        var start = new ProcessStartInfo("dotnet", Environment.GetCommandLineArgs()) { Environment = { [TieredPgo] = "0" } };
        using var process = Process.Start(start)!;
        process.WaitForExit();
        return process.ExitCode;
    }

    private static List<string> Read(DirectoryInfo folder) =>
        [.. Directory.GetFiles(folder.FullName, "*.cs").Order(StringComparer.Ordinal).Select(File.ReadAllText)];

    private static void Write(IReadOnlyList<string> files, DirectoryInfo folder)
    {
        folder.Create();
        foreach (var (index, text) in files.Index())
        {
            File.WriteAllText(Path.Combine(folder.FullName, $"File{index}.cs"), text);
        }
    }
}
