using System.CommandLine;
using System.Globalization;
using Benchmarks.Build;
using Benchmarks.Changes;
using Benchmarks.Extensions;
using Benchmarks.Lazy;
using Benchmarks.OnDemand;
using Benchmarks.Parallelism;
using Benchmarks.Parsing;
using Benchmarks.Static;
using Benchmarks.WholePrograms;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

var rounds = new Option<int?>("--rounds")
{
    Description = "Measure so many rounds, after half as many to warm up, instead of the suite's own number.",
    Recursive = true,
};
rounds.Validators.Add(given =>
{
    if (given.Tokens is [{ Value: ['-' or '0', ..] }])
    {
        given.AddError("--rounds must be at least 1.");
    }
});

var root = new RootCommand("The measurements of docs/performance.md.")
{
    rounds,
    Suite("static", "Static evaluation against passes written by hand.", StaticSuite.Tables),
    Suite("parallel", "EvaluateInParallel against Evaluate.", [("trees", ParallelSuite.Print)]),
    Suite("on-demand", "On-demand evaluation against memoized properties.", OnDemandSuite.Tables),
    Suite("lazy", "Attributes that are computed when they are read.", LazySuite.Tables),
    Suite("extensions", "A grammar in several assemblies against the same in one.", [("trees", ExtensionSuite.Print)]),
    Suite(
        "changes",
        "Tree.Replace, and edits in incremental grammars.",
        [("replace", ReplaceTable.Print), ("edits", EditTable.Print), ("keystrokes", KeystrokeTable.Print), ("memory", KeystrokeTable.PrintMemory)]),
    Suite("server", "Oberon-0's language server, through the protocol.", [("latency", ServerSuite.Print), ("memory", ServerSuite.PrintMemory)]),
    Suite("parsing", "Generated parsers against hand-written ones and Parlot.", ParsingSuite.Tables),
    Suite("oberon0", "Checking 100,000 lines of Oberon-0, in modules of three sizes.", [("shapes", Oberon0Suite.Print)]),
    Suite("processes", "The samples as whole processes, against gcc.", [("samples", ProcessSuite.Print)]),
    BuildCommand.Create(TimerFor),
};
return root.Parse(args).Invoke(new InvocationConfiguration { ProcessTerminationTimeout = null });

InterleavedTimer TimerFor(ParseResult arguments) => new(arguments.GetValue(rounds) is { } count ? Schedule.Exactly(count) : null);

Command Suite(string name, string description, (string Name, Action<InterleavedTimer> Print)[] tables)
{
    var chosen = new Argument<string[]>("tables") { Description = "Which tables to print. All, if none is named." };
    chosen.AcceptOnlyFromAmong([.. tables.Select(table => table.Name)]);
    var command = new Command(name, description) { chosen };
    command.SetAction(arguments =>
    {
        var names = arguments.GetValue(chosen) ?? [];
        foreach (var table in tables.Where(table => names.Length == 0 || names.Contains(table.Name)))
        {
            Console.WriteLine($"\n{table.Name}");
            table.Print(TimerFor(arguments));
        }
    });
    return command;
}
